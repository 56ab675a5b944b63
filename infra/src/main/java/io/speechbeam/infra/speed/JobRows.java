package io.speechbeam.infra.speed;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Encoder;
import io.speechbeam.codec.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Whole {@code transcode} jobs on embedded Flink. */
final class JobRows {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final int FILE_SECONDS = 600;

  private final Bench bench;
  private final Table table;
  private final Path out;

  JobRows(Bench bench, Table table) throws IOException, InterruptedException {
    this.bench = bench;
    this.table = table;
    this.out = bench.file("out");
    bench.prepare("transcode");
  }

  private static Bench.Timing whole(double seconds) {
    return new Bench.Timing(seconds, Double.NaN);
  }

  private Bench.Timing transcode(Path input, List<String> options)
      throws IOException, InterruptedException {
    Bench.delete(out);
    return whole(
        Bench.time(bench.launcher, "transcode", input, "--output", out, "--to", "amr", options));
  }

  /** SoX encodes with DTX, and its compression level 7 is 12.2 kbit/s. */
  void prompts() throws IOException {
    List<String> arguments = new ArrayList<>();
    List<Path> prompts = Corpus.prompts();
    for (Path prompt : prompts) {
      arguments.addAll(
          List.of(prompt.toString(), "-C", "7", out + "/" + arguments.size() + ".amr-nb"));
    }
    Path list = Files.write(bench.file("sox-arguments"), arguments);
    Path listed = Files.write(bench.file("prompts"), prompts.stream().map(Path::toString).toList());
    table.addWhole(
        "`transcode` of " + prompts.size() + " prompts to AMR 12.2, DTX, on " + CORES + " cores",
        () -> transcode(Path.of("@" + listed), List.of("--dtx")),
        "`xargs -P" + CORES + " sox`",
        () -> {
          Bench.delete(out);
          Files.createDirectories(out);
          return whole(Bench.time("xargs", "-a", list, "-d", "\n", "-n4", "-P" + CORES, "sox"));
        });
  }

  /** Files of ten minutes, all links to one, against the bare encoder on that same speech. */
  void hours(int hours) throws IOException {
    Path folder = Files.createDirectories(bench.file("hours"));
    Path one = bench.speech(FILE_SECONDS / 60);
    int files = hours * 3600 / FILE_SECONDS;
    for (int i = 0; i < files; i++) {
      Files.createLink(folder.resolve(i + ".s16le"), one);
    }
    short[] speech = Corpus.speech(FILE_SECONDS);
    table.addWhole(
        "`transcode` of " + hours + " hours to AMR 12.2",
        () -> transcode(folder, List.of()),
        "our warm encoder times " + CORES + " cores",
        () -> whole(warmEncoderSeconds(speech) * files / CORES));
  }

  /** Returns the mean of twenty passes, after five that let the JVM compile. */
  private static double warmEncoderSeconds(short[] speech) {
    Encoder encoder = Codec.AMR.newEncoder();
    Frame frame = new Frame();
    short[] pcm = new short[Frame.SAMPLES];
    long start = 0;
    for (int pass = 0; pass < 25; pass++) {
      start = pass == 5 ? System.nanoTime() : start;
      for (int at = 0; at < speech.length; at += Frame.SAMPLES) {
        System.arraycopy(speech, at, pcm, 0, Frame.SAMPLES);
        encoder.encode(pcm, frame);
      }
    }
    return (System.nanoTime() - start) / 20e9;
  }
}
