package io.speechbeam.infra.gcs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/** Times {@code transcode} on very many small files. {@code infra/scale-benchmark} runs it. */
public final class ScaleBenchmark {
  private static final int FRAMES = 25;
  private static final int FILES_IN_A_FOLDER = 1000;
  private static final int LATENCY_MILLIS = 25;

  private final Path folder = Files.createTempDirectory("speechbeam-scale");

  private ScaleBenchmark() throws IOException {}

  /** Takes {@code disk HEAP COUNT...} or {@code cloud COUNT}. */
  public static void main(String[] arguments) throws Exception {
    ScaleBenchmark benchmark = new ScaleBenchmark();
    System.out.println("| job | wall time | summary |\n|---|--:|---|");
    try {
      if (arguments[0].equals("cloud")) {
        benchmark.cloud(Integer.parseInt(arguments[1]));
      }
      for (int i = 2; arguments[0].equals("disk") && i < arguments.length; i++) {
        benchmark.disk(arguments[1], Integer.parseInt(arguments[i]));
      }
    } finally {
      PathUtils.deleteDirectory(benchmark.folder);
    }
  }

  private static byte[] wav(int seed) throws IOException {
    EncoderSettings plain = EncoderSettings.defaults();
    byte[] wav =
        InMemory.write(
            Signals.encode(Signals.speech(seed, FRAMES), Codec.PCM, plain), "wav", plain);
    // It was written as to a pipe, so the sizes of the file and of its data are still open.
    return ByteBuffer.wrap(wav)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(4, wav.length - 8)
        .putInt(40, wav.length - 44)
        .array();
  }

  /** The files of a folder are links to one, which spares the disk and the wait for it. */
  private void disk(String heap, int count) throws Exception {
    Path in = folder.resolve("in-" + count);
    for (int i = 0; i < count; i++) {
      int first = i - i % FILES_IN_A_FOLDER;
      Path day = in.resolve("day-" + first / FILES_IN_A_FOLDER);
      if (i == first) {
        Files.write(Files.createDirectories(day).resolve(i + ".wav"), wav(i));
      } else {
        Files.createLink(day.resolve(i + ".wav"), day.resolve(first + ".wav"));
      }
    }
    String job = String.format(Locale.ROOT, "%,d files in %s", count, heap);
    for (String run : List.of("", ", again")) {
      time(job + run, "-Xmx" + heap, in.toString(), "--output=" + folder.resolve("out-" + count));
    }
  }

  private void cloud(int count) throws Exception {
    try (GcsServer server = new GcsServer()) {
      Map<String, byte[]> files = new TreeMap<>();
      byte[] wav = wav(1);
      IntStream.range(0, count)
          .forEach(i -> files.put(String.format(Locale.ROOT, "call-%07d.wav", i), wav));
      String list =
          files.keySet().stream()
              .map(name -> "gs://calls/in/" + name + "\n")
              .collect(Collectors.joining());
      server.buckets.pageSize = 1000;
      server.buckets.put("calls", "in/", files);
      server.buckets.put("calls", "", Map.of("list", list.getBytes(UTF_8)));
      for (int millis : new int[] {0, LATENCY_MILLIS}) {
        server.set(
            call -> {
              Thread.sleep(millis);
              return GcsServer.Fault.NONE;
            });
        for (String run : List.of("a folder", "the folder again", "again, as a list")) {
          server.calls.clear();
          String input = run.endsWith("list") ? "@gs://calls/list" : "gs://calls/in";
          time(
              String.format(Locale.ROOT, "%,d objects, %d ms added, %s", count, millis, run),
              "",
              input,
              "--output=gs://calls/out-" + millis,
              server.option());
          System.out.printf("| | | %,d requests |%n", server.calls.size());
        }
      }
    }
  }

  private void time(String job, String jvmOption, String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(System.getProperty("speechbeam.launcher"), "transcode", "--to=amr"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().merge("SPEECHBEAM_OPTS", jvmOption, (given, own) -> given + " " + own);
    long start = System.nanoTime();
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(job + ": transcode ended with status " + process.exitValue());
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f s | %s |%n",
        job,
        (System.nanoTime() - start) / 1e9,
        out.lines().findFirst().orElse(""));
  }
}
