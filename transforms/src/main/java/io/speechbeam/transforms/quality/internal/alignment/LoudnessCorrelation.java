package io.speechbeam.transforms.quality.internal.alignment;

import io.speechbeam.codec.Codec;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * Finds a delay from how the loudness moves. It is coarse, but it works for a vocoder, which makes
 * a waveform of its own.
 */
final class LoudnessCorrelation {
  /** The loudness is taken every 4 ms, over 20 ms. */
  private static final int HOP = 32;

  private static final int WINDOW = 160;

  /** The first minute is enough. */
  private static final int LONGEST = 60 * Codec.SAMPLE_RATE;

  /** Unrelated sentences correlate less than this. */
  private static final double LEAST_CORRELATION = 0.85;

  private LoudnessCorrelation() {}

  /** Returns the delay, if the two rise and fall together at one. */
  static OptionalInt delay(Signal reference, Signal degraded) throws IOException {
    double[] x = loudness(reference);
    double[] y = loudness(degraded);
    OptionalInt best = OptionalInt.empty();
    double highest = LEAST_CORRELATION;
    for (int lag = -Aligner.MAX_DELAY / HOP; lag <= Aligner.MAX_DELAY / HOP; lag++) {
      double sum = 0;
      for (int i = Math.max(0, -lag); i < Math.min(x.length, y.length - lag); i++) {
        sum += x[i] * y[i + lag];
      }
      if (sum > highest) {
        highest = sum;
        best = OptionalInt.of(lag * HOP);
      }
    }
    return best;
  }

  /**
   * Returns the square root of the amplitude, which lets weak sounds count and background noise
   * hardly. It is scaled to a mean of 0 and a norm of 1.
   */
  private static double[] loudness(Signal signal) throws IOException {
    double[] values = new double[(int) Math.min(LONGEST, signal.length()) / HOP];
    short[] frame = new short[WINDOW];
    for (int i = 0; i < values.length; i++) {
      signal.read((long) i * HOP - WINDOW / 2, frame, WINDOW);
      for (int n = 1; n < WINDOW; n++) {
        values[i] += Math.abs(frame[n] - frame[n - 1]);
      }
      values[i] = Math.sqrt(values[i]);
    }
    double mean = Arrays.stream(values).average().orElse(0);
    double norm =
        Math.sqrt(Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum());
    return Arrays.stream(values).map(value -> norm == 0 ? 0 : (value - mean) / norm).toArray();
  }
}
