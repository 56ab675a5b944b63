package io.speechbeam.transforms.quality.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.speechbeam.codec.format.Output;
import io.speechbeam.transforms.quality.ExternalMeasure;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.WavFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Runs the programs of {@link ExternalMeasure}s on one pair of signals. */
final class ScorerProcess {
  private static final int MAX_OUTPUT = 16 << 20;
  private static final int TAIL = 4096;
  private static final int QUOTED = 120;
  private static final int POLL_MS = 200;

  /** Scores and their differences must fit a summary. */
  private static final double LARGEST = 1e5;

  /** A number that is not part of a word, a version or a file's name. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)(?<![\\w./-])[-+]?(\\d+\\.?\\d*(e[-+]?\\d+)?|\\.\\d+|nan|inf(inity)?)(?![\\w/-]|\\.\\w)");

  private final Resources resources;
  private final Path reference;
  private final Path degraded;
  private final long seconds;

  /** A program gave no score. The message says why, for the user. */
  static final class NoScoreException extends Exception {
    private static final long serialVersionUID = 1;

    NoScoreException(String why) {
      super(why);
    }
  }

  /** Writes the two files, which last as long as the resources. */
  ScorerProcess(Signal original, Signal heard, Resources resources) throws IOException {
    this.resources = resources;
    Path folder = resources.temporaryFolder();
    reference = write(original, folder.resolve("reference.wav"));
    degraded = write(heard, folder.resolve("degraded.wav"));
    seconds = original.length() / original.rate();
  }

  double run(ExternalMeasure measure) throws IOException, NoScoreException {
    Path out = resources.temporaryFile();
    Path err = resources.temporaryFile();
    Process process;
    try {
      process =
          new ProcessBuilder(measure.arguments(reference.toString(), degraded.toString()))
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
    } catch (IOException e) {
      throw new NoScoreException(String.valueOf(e.getMessage()));
    }
    try {
      process.getOutputStream().close();
      await(process, measure.timeLimit().plusSeconds(seconds), out, err);
    } finally {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
    if (process.exitValue() != 0) {
      throw new NoScoreException(
          "it ended with status " + process.exitValue() + quoted(lastLine(err)));
    }
    return lastNumber(lastLine(out));
  }

  /** Reads the score from the last line of a program's output. */
  static double lastNumber(String line) throws NoScoreException {
    List<String> numbers = NUMBER.matcher(line).results().map(MatchResult::group).toList();
    if (numbers.isEmpty()) {
      throw new NoScoreException("the last line of its output has no number" + quoted(line));
    } else if (line.matches("(.*[^\\d.])?\\d+,\\d+[^\\d.]*")) {
      throw new NoScoreException("its number may have a decimal comma; use a point" + quoted(line));
    }
    String last = numbers.get(numbers.size() - 1);
    double score = last.matches("(?i).*n.*") ? Double.NaN : Double.parseDouble(last);
    if (!(Math.abs(score) <= LARGEST)) {
      throw new NoScoreException("its score is no number from -100000 to 100000" + quoted(line));
    }
    return score;
  }

  private static void await(Process process, Duration limit, Path out, Path err)
      throws IOException, NoScoreException {
    long start = System.nanoTime();
    try {
      while (!process.waitFor(POLL_MS, TimeUnit.MILLISECONDS)) {
        if (Duration.ofNanos(System.nanoTime() - start).compareTo(limit) > 0) {
          throw new NoScoreException("it was stopped after " + limit.toSeconds() + " s");
        } else if (Files.size(out) + Files.size(err) > MAX_OUTPUT) {
          throw new NoScoreException("it was stopped for printing more than 16 MB");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while a scorer ran");
    }
  }

  private static String lastLine(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      stream.skipNBytes(Math.max(0, Files.size(file) - TAIL));
      String text = new String(stream.readNBytes(TAIL), UTF_8).strip();
      return text.lines().reduce("", (earlier, later) -> later).strip();
    }
  }

  private static String quoted(String line) {
    return line.isEmpty() ? "" : ": " + line.substring(0, Math.min(QUOTED, line.length()));
  }

  private static Path write(Signal signal, Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path, CREATE, WRITE)) {
      WavFiles.write(signal, Output.of(file));
    }
    return path;
  }
}
