package io.speechbeam.infra.quality;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.transforms.channel.Channel;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.quality.Experiment;
import io.speechbeam.transforms.quality.FileComparison;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.Scorer;
import io.speechbeam.transforms.storage.Faults;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;

/** Times the measures on two minutes of speech and its GSM full rate copy, by thread CPU time. */
public final class QualityBenchmark {
  private static final int SECONDS = 120;
  private static final int SAMPLES = SECONDS * Codec.SAMPLE_RATE;
  private static final int WARM_UPS = 3;
  private static final int RUNS = 5;
  private static final double TARGET = 0.002;

  /** These cost next to nothing, so that what is timed is their scoring. */
  private static final List<Condition> CONDITIONS =
      Condition.parse("pcm,loss=1/2/3/4/5/6/7/8/9/10/11/12/13%");

  private final short[] clean = new short[SAMPLES];
  private final short[] coded = new short[SAMPLES];

  /** A piece of work that returns an ESTOI score, which is printed so that none of it is idle. */
  @FunctionalInterface
  private interface Work {
    double run() throws IOException;
  }

  private QualityBenchmark(List<String> inputs) throws IOException {
    ShortBuffer speech = ShortBuffer.wrap(clean);
    try (SourceOpener opener = new SourceOpener()) {
      for (SourceFile file : SourceFiles.find(inputs, ".")) {
        if (speech.hasRemaining() && !file.isHidden() && !file.isSidecar()) {
          try (Input input = opener.open(file)) {
            append(
                Formats.builtIn().open(input, ReadOptions.defaults()).streams().get(0).read(),
                speech);
          }
        }
      }
    }
    if (speech.hasRemaining()) {
      throw new IOException("the benchmark needs " + SECONDS + " s of speech");
    }
    Channel channel = Condition.parse("gsm").get(0).open(1, "");
    for (int at = 0; at < SAMPLES; at += Frame.SAMPLES) {
      short[] frame = Arrays.copyOfRange(clean, at, at + Frame.SAMPLES);
      channel.process(frame);
      System.arraycopy(frame, 0, coded, at, frame.length);
    }
  }

  private static void append(FrameReader reader, ShortBuffer speech) throws IOException {
    Transcoder decoder =
        new Transcoder(Codec.PCM, EncoderSettings.defaults().withOutputRate(Codec.SAMPLE_RATE));
    for (Frame frame = new Frame(); reader.read(frame); ) {
      Frame pcm = decoder.process(frame);
      speech.put(pcm.values(), 0, Math.min(pcm.size(), speech.remaining()));
    }
  }

  /** Runs on the files or folders named; exits with 1 if scoring misses its target. */
  public static void main(String[] arguments) {
    try {
      System.exit(new QualityBenchmark(List.of(arguments)).run() ? 0 : 1);
    } catch (IOException e) {
      System.err.println("quality-benchmark: " + Faults.line(e));
      System.exit(1);
    }
  }

  private boolean run() throws IOException {
    System.out.printf(
        Locale.ROOT,
        "CPU seconds for a second of audio, on Java %s; median of %d runs after %d to warm up%n",
        Runtime.version().feature(),
        RUNS,
        WARM_UPS);
    median("all measures of one pair", 1, this::onePair);
    Path reference = Files.createTempFile("speechbeam", ".s16le");
    Path degraded = Files.createTempFile("speechbeam", ".s16le");
    try {
      repeat(clean, 1, reference);
      int count = CONDITIONS.size();
      double each =
          median(
              "all measures, for each of " + count + " conditions", count, () -> study(reference));
      repeat(clean, 3600 / SECONDS - 1, reference);
      repeat(coded, 3600 / SECONDS, degraded);
      long heap = Runtime.getRuntime().maxMemory() >> 20;
      double start = cpuSeconds();
      double estoi = compare(reference, degraded);
      print(
          "compare of an hour, once, in a heap of " + heap + " MB",
          (cpuSeconds() - start) / 3600,
          estoi);
      String verdict = each < TARGET ? "meets" : "MISSES";
      System.out.printf(Locale.ROOT, "scoring a condition %s its target of %s%n", verdict, TARGET);
      return each < TARGET;
    } finally {
      Files.delete(reference);
      Files.delete(degraded);
    }
  }

  private double onePair() throws IOException {
    try (Scorer scorer = new Scorer()) {
      scorer.addReference(clean, 0, SAMPLES);
      scorer.addDegraded(coded, 0, SAMPLES);
      return scorer.score(0).get(Measure.ESTOI);
    }
  }

  private static double study(Path speech) throws IOException {
    SourceFile file = SourceFiles.find(List.of(speech.toString()), ".").get(0);
    try (SourceOpener opener = new SourceOpener()) {
      return Experiment.of(CONDITIONS, List.of())
          .score(file, Map.of(), opener)
          .get(0)
          .score()
          .getEstoi();
    }
  }

  private static double compare(Path reference, Path degraded) throws IOException {
    try (Input first = Input.of(reference);
        Input second = Input.of(degraded)) {
      return FileComparison.of(first, second, ReadOptions.defaults(), OptionalInt.empty())
          .scores()
          .get(Measure.ESTOI);
    }
  }

  private static void repeat(short[] samples, int times, Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asShortBuffer().put(samples);
    for (int i = 0; i < times; i++) {
      Files.write(file, bytes.array(), StandardOpenOption.APPEND);
    }
  }

  /** Times work that scores so many copies of the speech. */
  private static double median(String title, int copies, Work work) throws IOException {
    double[] costs = new double[WARM_UPS + RUNS];
    double estoi = 0;
    for (int run = 0; run < costs.length; run++) {
      double start = cpuSeconds();
      estoi = work.run();
      costs[run] = (cpuSeconds() - start) / SECONDS / copies;
    }
    Arrays.sort(costs, WARM_UPS, costs.length);
    double cost = costs[WARM_UPS + RUNS / 2];
    print(title, cost, estoi);
    return cost;
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private static void print(String title, double cost, double estoi) {
    System.out.printf(Locale.ROOT, "  %.5f  %-56s ESTOI %.4f%n", cost, title, estoi);
  }
}
