package io.speechbeam.infra.quality;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.Scorer;
import io.speechbeam.transforms.quality.internal.Comparison;
import io.speechbeam.transforms.quality.internal.Degraded;
import io.speechbeam.transforms.quality.internal.Intelligibility;
import io.speechbeam.transforms.quality.internal.SampleStore;
import io.speechbeam.transforms.storage.Faults;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Times the measures on two minutes of speech and its GSM full rate copy, by thread CPU time. */
public final class QualityBenchmark {
  private static final int SECONDS = 120;
  private static final int SAMPLES = SECONDS * Codec.SAMPLE_RATE;
  private static final int BLOCK = 1600;
  private static final int WARM_UPS = 3;
  private static final int RUNS = 5;
  private static final int IN_STEP = 13;
  private static final double STOI_TARGET = 0.002;

  private final short[] clean = new short[SAMPLES];
  private final short[] coded = new short[SAMPLES];
  private final SampleStore reference = new SampleStore();
  private final SampleStore degraded = new SampleStore();

  /** A piece of work that returns an ESTOI score, which is printed so that none of it is idle. */
  @FunctionalInterface
  private interface Work {
    double run() throws IOException;
  }

  private QualityBenchmark(List<String> inputs) throws IOException {
    try (SampleStore speech = new SampleStore();
        SourceOpener opener = new SourceOpener()) {
      for (SourceFile file : SourceFiles.find(inputs, ".")) {
        if (speech.length() < SAMPLES && !file.isHidden() && !file.isSidecar()) {
          try (Input input = opener.open(file)) {
            var streams = Formats.builtIn().open(input, ReadOptions.defaults()).streams();
            speech.append(streams.get(0).read());
          }
        }
      }
      if (speech.length() < SAMPLES) {
        throw new IOException("the benchmark needs " + SECONDS + " s of speech");
      }
      speech.read(0, clean, SAMPLES);
    }
    reference.append(clean, 0, SAMPLES);
    new Degraded(reference, Condition.parse("gsm").get(0), 1, "").next(coded, SAMPLES);
    degraded.append(coded, 0, SAMPLES);
  }

  /** Runs on the files or folders named; exits with 1 if STOI and ESTOI miss their target. */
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
    double stoi = median("STOI and ESTOI", this::intelligibility);
    median("all measures", () -> allMeasures(1));
    once(
        "all measures, for each of " + IN_STEP + " conditions",
        IN_STEP,
        () -> allMeasures(IN_STEP));
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    once("one hour with alignment, in a heap of " + heap + " MB", 3600 / SECONDS, this::hour);
    System.out.printf(
        Locale.ROOT,
        "STOI and ESTOI %s their target of %s%n",
        stoi < STOI_TARGET ? "meet" : "MISS",
        STOI_TARGET);
    return stoi < STOI_TARGET;
  }

  private double intelligibility() throws IOException {
    Intelligibility measures = new Intelligibility(reference.from(0), SAMPLES, 1);
    double[] x = new double[BLOCK];
    double[][] y = new double[1][BLOCK];
    for (int at = 0; at < SAMPLES; at += BLOCK) {
      for (int i = 0; i < BLOCK; i++) {
        x[i] = clean[at + i] / 32768.0;
        y[0][i] = coded[at + i] / 32768.0;
      }
      measures.accept(x, y, BLOCK);
    }
    if (!measures.finish()) {
      throw new IOException("the inputs hold no speech");
    }
    Map<Measure, Double> values = new EnumMap<>(Measure.class);
    measures.report(0, values);
    return values.getOrDefault(Measure.ESTOI, Double.NaN);
  }

  private double allMeasures(int signals) throws IOException {
    var copies = Stream.generate(() -> degraded.from(0)).limit(signals).toList();
    return Comparison.of(reference, copies).get(0).get(Measure.ESTOI);
  }

  private double hour() throws IOException {
    try (Scorer scorer = new Scorer()) {
      for (int done = 0; done < 3600; done += SECONDS) {
        scorer.addReference(clean, 0, SAMPLES);
        scorer.addDegraded(coded, 0, SAMPLES);
      }
      return scorer.score(scorer.findDelay()).get(Measure.ESTOI);
    }
  }

  private static double median(String title, Work work) throws IOException {
    double[] costs = new double[WARM_UPS + RUNS];
    double estoi = 0;
    for (int run = 0; run < costs.length; run++) {
      double start = cpuSeconds();
      estoi = work.run();
      costs[run] = (cpuSeconds() - start) / SECONDS;
    }
    Arrays.sort(costs, WARM_UPS, costs.length);
    double cost = costs[WARM_UPS + RUNS / 2];
    print(title, cost, estoi);
    return cost;
  }

  private static void once(String title, int copies, Work work) throws IOException {
    double start = cpuSeconds();
    double estoi = work.run();
    print(title + " (one run)", (cpuSeconds() - start) / SECONDS / copies, estoi);
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private static void print(String title, double cost, double estoi) {
    System.out.printf(Locale.ROOT, "  %.5f  %-56s ESTOI %.4f%n", cost, title, estoi);
  }
}
