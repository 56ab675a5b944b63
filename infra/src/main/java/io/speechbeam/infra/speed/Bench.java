package io.speechbeam.infra.speed;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A scratch folder, and whole processes timed by the wall clock. */
final class Bench implements AutoCloseable {
  /** Something that takes time. */
  @FunctionalInterface
  interface Run {
    double seconds() throws IOException, InterruptedException;
  }

  final Path root = Path.of(System.getProperty("speechbeam.root", "."));
  final Path launcher = root.resolve("speechbeam");
  private final Path scratch;
  private final int repeats;

  Bench(int repeats) throws IOException {
    this.scratch = Files.createTempDirectory("speechbeam-benchmark");
    this.repeats = repeats;
  }

  Path file(String name) {
    return scratch.resolve(name);
  }

  Path writeSpeech(String name, int seconds) throws IOException {
    short[] pcm = Corpus.speech(seconds);
    ByteBuffer bytes = ByteBuffer.allocate(2 * pcm.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asShortBuffer().put(pcm);
    return Files.write(file(name), bytes.array());
  }

  /** Runs a command, which must succeed, and returns its seconds. Lists are spliced in. */
  static double time(Object... words) throws IOException, InterruptedException {
    List<String> command =
        Stream.of(words)
            .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
            .map(String::valueOf)
            .toList();
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (process.waitFor() != 0) {
      throw new IOException(
          String.join(" ", command) + " ended with status " + process.exitValue());
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns a run that is timed for its first row, and gives those times again for later ones. */
  Run reused(Run run) {
    Deque<Double> times = new ArrayDeque<>();
    return () -> {
      times.add(times.size() < repeats ? run.seconds() : times.remove());
      return times.getLast();
    };
  }

  /** Runs the two in turn, and prints a row of their median times. */
  void compare(String work, String peerName, double target, Run ours, Run peer)
      throws IOException, InterruptedException {
    double[] ourTimes = new double[repeats];
    double[] peerTimes = new double[repeats];
    for (int i = 0; i < repeats; i++) {
      peerTimes[i] = peer.seconds();
      ourTimes[i] = ours.seconds();
    }
    double our = median(ourTimes);
    double their = median(peerTimes);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %s | %.2f | **%.2f** | %s |%n",
        work,
        our,
        peerName,
        their,
        their / our,
        target);
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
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
