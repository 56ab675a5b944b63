package io.speechbeam.transforms.quality.internal;

import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.Scores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs all measures, over any number of degraded signals in step with their one reference. */
public final class Comparison {
  private static final int BLOCK = 1600;

  /** With fewer samples STOI cannot have one segment. */
  private static final int SHORTEST = 3277;

  private static final Scores TOO_SHORT = Scores.notScorable("less than 0.41 s of speech");
  private static final Scores SILENT = Scores.notScorable("the reference is silent");

  private Comparison() {}

  /** Scores the part that both signals cover when the degraded one is {@code delay} late. */
  public static Scores ofOverlap(Signal reference, Signal degraded, int delay) throws IOException {
    long start = Math.max(0, -(long) delay);
    long length = overlap(reference, degraded, delay);
    return score(reference, start, length, List.of(degraded.from(start + delay))).get(0);
  }

  /** Returns the number of samples that {@link #ofOverlap} compares. */
  public static long overlap(Signal reference, Signal degraded, int delay) {
    long end = Math.min(reference.length(), degraded.length() - delay);
    return Math.max(0, end + Math.min(0, delay));
  }

  /**
   * Scores signals that are aligned with the reference and at least as long. Where the reference is
   * not scorable they may be left unread.
   */
  public static List<Scores> of(Signal reference, List<? extends SampleSource> degraded)
      throws IOException {
    return score(reference, 0, reference.length(), degraded);
  }

  private static List<Scores> score(
      Signal reference, long start, long length, List<? extends SampleSource> degraded)
      throws IOException {
    int signals = degraded.size();
    if (length < SHORTEST) {
      return Collections.nCopies(signals, TOO_SHORT);
    }
    Optional<SpeechLevel> level = SpeechLevel.of(reference);
    if (level.isEmpty()) {
      return Collections.nCopies(signals, SILENT);
    }
    try (Resources resources = new Resources()) {
      FrameMeasures frames = new FrameMeasures(signals, resources);
      Intelligibility intelligibility = new Intelligibility(reference.from(start), length, signals);
      short[] clean = new short[BLOCK];
      short[] coded = new short[BLOCK];
      double[] x = new double[BLOCK];
      double[][] y = new double[signals][BLOCK];
      short[] silence = new short[BLOCK];
      double energy = 0;
      double[] noise = new double[signals];
      for (long done = 0; done < length; done += BLOCK) {
        int count = (int) Math.min(BLOCK, length - done);
        reference.read(start + done, clean, count);
        Dsp.toUnit(clean, x, count);
        energy += squaredDistance(clean, silence, count);
        for (int i = 0; i < signals; i++) {
          degraded.get(i).next(coded, count);
          Dsp.toUnit(coded, y[i], count);
          noise[i] += squaredDistance(clean, coded, count);
        }
        frames.accept(x, y, count);
        intelligibility.accept(x, y, count);
      }
      if (energy == 0 || !intelligibility.finish()) {
        return Collections.nCopies(signals, energy == 0 ? SILENT : TOO_SHORT);
      }
      List<Scores> scores = new ArrayList<>();
      for (int i = 0; i < signals; i++) {
        Map<Measure, Double> values = new EnumMap<>(Measure.class);
        values.put(Measure.SNR, 10 * StrictMath.log10(energy / noise[i]));
        frames.report(i, values);
        intelligibility.report(i, values);
        values.put(Measure.ACTIVE_LEVEL, level.get().dbov());
        values.put(Measure.ACTIVITY, level.get().activityPercent());
        scores.add(Scores.of(values));
      }
      return scores;
    }
  }

  private static double squaredDistance(short[] x, short[] y, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      long difference = (long) x[i] - y[i];
      sum += difference * difference;
    }
    return (double) sum;
  }
}
