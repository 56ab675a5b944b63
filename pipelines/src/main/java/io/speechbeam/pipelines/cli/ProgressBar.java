package io.speechbeam.pipelines.cli;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Shows how far a job is: on a terminal as one line that is redrawn, elsewhere as a line now and
 * then.
 */
public final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 20;

  /** A log gets a line after this much work, and then ever more rarely, but at least this often. */
  private static final long FIRST_LINE_SECONDS = 20;

  private static final long MOST_SECONDS_BETWEEN_LINES = 300;
  private static final long LOG_PERIOD_MILLIS = 5000;

  /**
   * How far a job is.
   *
   * @param share of the work that is done, from 0 to 1
   */
  public record Progress(long filesDone, long files, long samples, double share) {}

  /** Looks at a running job. */
  @FunctionalInterface
  public interface Probe {
    /** Returns how far it is. */
    Progress look() throws IOException;
  }

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Probe probe;
  private long waitingUntil = System.nanoTime();
  private boolean closed;
  private final boolean terminal = onTerminal();
  private double nextLine = FIRST_LINE_SECONDS;

  private ProgressBar(Probe probe) {
    this.probe = probe;
  }

  /** Starts showing the progress, until closed. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing stops the timer.
  public static ProgressBar start(Probe probe, long periodMillis) {
    ProgressBar bar = new ProgressBar(probe);
    long period = bar.terminal ? periodMillis : Math.max(periodMillis, LOG_PERIOD_MILLIS);
    bar.timer.scheduleWithFixedDelay(
        bar::draw, bar.terminal ? 0 : period, period, TimeUnit.MILLISECONDS);
    return bar;
  }

  /** The launcher knows about standard error; Java can only tell about input and output. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    String told = System.getProperty("speechbeam.terminal");
    var console = told == null && Runtime.version().feature() < 22 ? System.console() : null;
    return Boolean.parseBoolean(told) || console != null;
  }

  private void draw() {
    try {
      Progress progress = probe.look();
      if (progress.share() == 0) {
        waitingUntil = System.nanoTime(); // The engine's start-up says nothing about its speed.
      }
      double seconds = (System.nanoTime() - waitingUntil) / 1e9;
      show(line(progress, seconds), seconds);
    } catch (IOException e) {
      show("progress is unknown for the moment", 0);
    }
  }

  private synchronized void show(String line, double seconds) {
    if (!closed && terminal) {
      Console.status(line);
    } else if (!closed && seconds >= nextLine) {
      System.err.println(line);
      nextLine =
          seconds + Math.min(MOST_SECONDS_BETWEEN_LINES, Math.max(FIRST_LINE_SECONDS, seconds / 5));
    }
  }

  static String line(Progress progress, double seconds) {
    double share = Math.min(1, progress.share());
    int filled = (int) (WIDTH * share);
    String bar = "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "]";
    String files =
        String.format(Locale.ROOT, " %,d/%,d files", progress.filesDone(), progress.files());
    if (share == 0 || seconds <= 0) {
      return bar + files + "  starting";
    }
    double audio = progress.samples() / (double) Codec.SAMPLE_RATE;
    return bar
        + files
        + String.format(Locale.ROOT, "  %,.2f h  %,.0fx", audio / 3600, audio / seconds)
        + "  "
        + Durations.clock(seconds * (1 - share) / share)
        + " left";
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.shutdown();
    Console.status("");
  }
}
