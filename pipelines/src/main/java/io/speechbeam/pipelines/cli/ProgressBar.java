package io.speechbeam.pipelines.cli;

import java.io.Console;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** One line on a terminal that shows how far a job is. Elsewhere it shows nothing. */
public final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 20;
  private static final String ERASE_LINE = "\r\u001B[K";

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
  private boolean drawn;

  private ProgressBar(Probe probe) {
    this.probe = probe;
  }

  /** Starts drawing, if standard error is a terminal, until closed. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing stops the timer.
  public static ProgressBar start(Probe probe, long periodMillis) {
    ProgressBar bar = new ProgressBar(probe);
    if (onTerminal()) {
      bar.timer.scheduleWithFixedDelay(bar::draw, 0, periodMillis, TimeUnit.MILLISECONDS);
    }
    return bar;
  }

  /** The launcher knows about standard error; Java can only tell about input and output. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    String told = System.getProperty("speechbeam.terminal");
    Console console = told == null && Runtime.version().feature() < 22 ? System.console() : null;
    return Boolean.parseBoolean(told) || console != null;
  }

  private void draw() {
    try {
      Progress progress = probe.look();
      if (progress.share() == 0) {
        waitingUntil = System.nanoTime(); // The engine's start-up says nothing about its speed.
      }
      show(line(progress, (System.nanoTime() - waitingUntil) / 1e9));
    } catch (IOException e) {
      show("progress is unknown for the moment");
    }
  }

  private synchronized void show(String line) {
    if (!closed) {
      System.err.print(ERASE_LINE + line);
      System.err.flush();
      drawn = true;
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
    double audio = progress.samples() / 8000.0;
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
    if (drawn) {
      System.err.print(ERASE_LINE);
      System.err.flush();
    }
  }
}
