package io.speechbeam.transforms.quality.internal;

import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.Scores;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Span;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import io.speechbeam.transforms.quality.internal.signal.SpeechLevel;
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

  /** Scores one signal at 8 kHz that matches a part of the reference. */
  public static Scores of(Signal reference, Span part, Signal degraded) throws IOException {
    return of(reference, part, List.of(new Speech(degraded, null, 1))).get(0);
  }

  /** Scores the telephone band of speech that matches a part of the reference. */
  static List<Scores> of(Signal reference, Span part, List<Speech> degraded) throws IOException {
    int signals = degraded.size();
    long length = part.length();
    if (length < SHORTEST) {
      return Collections.nCopies(signals, TOO_SHORT);
    }
    Optional<SpeechLevel> level = SpeechLevel.of(reference);
    if (level.isEmpty()) {
      return Collections.nCopies(signals, SILENT);
    }
    try (Resources resources = new Resources()) {
      FrameMeasures frames = new FrameMeasures(signals, resources);
      Intelligibility intelligibility =
          new Intelligibility(reference.joined(List.of(part)), signals);
      short[] samples = new short[BLOCK];
      double[] x = new double[BLOCK];
      double[][] y = new double[signals][BLOCK];
      double[] silence = new double[BLOCK];
      double energy = 0;
      double[] noise = new double[signals];
      for (long done = 0; done < length; done += BLOCK) {
        int count = (int) Math.min(BLOCK, length - done);
        reference.read(part.start() + done, samples, count);
        Dsp.toUnit(samples, 1, x, count);
        energy += squaredDistance(x, silence, count);
        for (int i = 0; i < signals; i++) {
          degraded.get(i).narrow().read(done, samples, count);
          Dsp.toUnit(samples, degraded.get(i).gain(), y[i], count);
          noise[i] += squaredDistance(x, y[i], count);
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

  private static double squaredDistance(double[] x, double[] y, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return sum;
  }
}
