package io.speechbeam.infra.speed;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A scratch folder, and whole processes timed by the wall clock. */
final class Bench implements AutoCloseable {
  /**
   * The seconds that a run took.
   *
   * @param hourly those for an hour of audio, at the pace of the run's second half; not a number if
   *     the output is too short to tell
   */
  record Timing(double whole, double hourly) {}

  /** Something to time. Rows that name the same run share its timings. */
  @FunctionalInterface
  interface Run {
    Timing time() throws IOException, InterruptedException;
  }

  /** The size that an output had reached at some time. */
  private record Progress(long nanos, long bytes) {}

  private static final int POLL_MILLIS = 3;

  final Path root = Path.of(System.getProperty("speechbeam.root", "."));
  final Path launcher = root.resolve("speechbeam");
  private final Path scratch;

  Bench() throws IOException {
    this.scratch = Files.createTempDirectory("speechbeam-benchmark");
  }

  Path file(String name) {
    return scratch.resolve(name);
  }

  /** Returns a file of 8 kHz speech, which is written on the first call. */
  Path speech(int minutes) throws IOException {
    Path file = file(minutes + "-minutes.s16le");
    if (!Files.exists(file)) {
      short[] pcm = Corpus.speech(60 * minutes);
      ByteBuffer bytes = ByteBuffer.allocate(2 * pcm.length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asShortBuffer().put(pcm);
      Files.write(file, bytes.array());
    }
    return file;
  }

  /** Has the launcher make the class-data cache of a command, and waits until it is done. */
  void prepare(String command) throws IOException, InterruptedException {
    time(launcher, command, "--help");
    File caches = root.resolve("pipelines/target/class-data").toFile();
    String[] unfinished;
    do {
      Thread.sleep(1000);
      unfinished = caches.list((folder, name) -> name.endsWith(".work"));
    } while (unfinished != null && unfinished.length > 0);
  }

  /** Runs a command, which must succeed, and returns its seconds. Lists are spliced in. */
  static double time(Object... words) throws IOException, InterruptedException {
    long start = System.nanoTime();
    expectSuccess(start(words), words);
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * Times a conversion on one core, and watches its output grow.
   *
   * @param output alone in its folder, which is emptied first; it may grow under another name
   * @param minutes the audio that is converted
   */
  static Timing convert(Path output, int minutes, Object... words)
      throws IOException, InterruptedException {
    Path folder = output.resolveSibling("");
    delete(folder);
    Files.createDirectories(folder);
    List<Progress> steps = new ArrayList<>();
    long start = System.nanoTime();
    Process process = start("taskset", "-c", "0", List.of(words));
    for (long known = 0; !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS); ) {
      long bytes = size(folder);
      if (bytes > known) {
        steps.add(new Progress(System.nanoTime(), bytes));
        known = bytes;
      }
    }
    double whole = (System.nanoTime() - start) / 1e9;
    expectSuccess(process, words);
    long total = Files.size(output);
    steps.removeIf(step -> 2 * step.bytes < total);
    if (steps.size() < 2) {
      return new Timing(whole, Double.NaN);
    }
    Progress first = steps.get(0);
    Progress last = steps.get(steps.size() - 1);
    double secondsPerByte = (last.nanos - first.nanos) / 1e9 / (last.bytes - first.bytes);
    return new Timing(whole, secondsPerByte * total * 60 / minutes);
  }

  private static long size(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }

  private static Process start(Object... words) throws IOException {
    return new ProcessBuilder(flatten(List.of(words)).toList())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private static Stream<String> flatten(Object word) {
    return word instanceof List<?> list
        ? list.stream().flatMap(Bench::flatten)
        : Stream.of(word.toString());
  }

  private static void expectSuccess(Process process, Object... words)
      throws IOException, InterruptedException {
    if (process.waitFor() != 0) {
      String command = String.join(" ", flatten(List.of(words)).toList());
      throw new IOException(command + " ended with status " + process.exitValue());
    }
  }

  static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    delete(scratch);
  }
}
