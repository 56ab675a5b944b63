package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.fr.FrFrames.MAX_LAG;
import static io.speechbeam.codec.internal.fr.FrFrames.MIN_LAG;
import static io.speechbeam.codec.internal.fr.FrFrames.SUBFRAME_SAMPLES;

/** Chooses a subframe's long-term lag and gain (GSM 06.10 clause 5.2.11). */
final class LagSearch {
  /** Table 5.3a, Q15: the highest gain that gets each code. */
  private static final int[] GAIN_THRESHOLDS = {6554, 16384, 26214};

  private static final int LAGS = MAX_LAG - MIN_LAG + 1;

  private static final int LAGS_AT_ONCE = 10;

  private final long[] target = new long[SUBFRAME_SAMPLES];
  private final long[] pairs = new long[MAX_LAG];

  /** By lag, from the longest down. */
  private final int[] correlations = new int[LAGS];

  private int lag;
  private int gainCode;

  /** Matches the subframe at {@code from} in the residual with the past before {@code now}. */
  void search(int[] residual, int from, int[] past, int now) {
    int shift = Math.max(0, 6 - headroom16(Peaks.bitsOf(residual, from, SUBFRAME_SAMPLES)));
    for (int i = 0; i < SUBFRAME_SAMPLES; i++) {
      target[i] = residual[from + i] >> shift;
    }
    correlate(past, now - MAX_LAG);
    int best = 0;
    int bestLag = MIN_LAG;
    for (int candidate = MIN_LAG; candidate <= MAX_LAG; candidate++) {
      if (correlations[MAX_LAG - candidate] > best) {
        best = correlations[MAX_LAG - candidate];
        bestLag = candidate;
      }
    }
    lag = bestLag;
    gainCode = codeGain((2 * best) >> (6 - shift), energy(past, now - lag));
  }

  int lag() {
    return lag;
  }

  int gainCode() {
    return gainCode;
  }

  /**
   * The target is within 2^9 and the past within 2^15, so a sum is within 40 * 2^24, under 2^30.
   * Nothing saturates, and one 64-bit multiplication serves two lags, one in each half.
   */
  private void correlate(int[] past, int oldest) {
    long[] both = pairs;
    for (int i = 0; i < MAX_LAG - 1; i++) {
      both[i] = past[oldest + i] + ((long) past[oldest + i + 1] << 32);
    }
    for (int first = 0; first < LAGS - 1; first += LAGS_AT_ONCE) {
      correlateFrom(first);
    }
    int shortest = 0;
    for (int i = 0; i < SUBFRAME_SAMPLES; i++) {
      shortest += (int) target[i] * past[oldest + LAGS - 1 + i];
    }
    correlations[LAGS - 1] = shortest;
  }

  private void correlateFrom(int first) {
    long[] both = pairs;
    long[] samples = target;
    long a = 0;
    long b = 0;
    long c = 0;
    long d = 0;
    long e = 0;
    for (int i = 0; i < SUBFRAME_SAMPLES; i++) {
      long sample = samples[i];
      a += sample * both[first + i];
      b += sample * both[first + i + 2];
      c += sample * both[first + i + 4];
      d += sample * both[first + i + 6];
      e += sample * both[first + i + 8];
    }
    store(first, a);
    store(first + 2, b);
    store(first + 4, c);
    store(first + 6, d);
    store(first + 8, e);
  }

  private void store(int index, long sums) {
    correlations[index] = (int) sums;
    correlations[index + 1] = (int) ((sums - (int) sums) >> 32);
  }

  /** At most 2 * 40 * 2^24, which is under 2^31. */
  private static int energy(int[] past, int from) {
    int sum = 0;
    for (int i = from; i < from + SUBFRAME_SAMPLES; i++) {
      sum += (past[i] >> 3) * (past[i] >> 3);
    }
    return 2 * sum;
  }

  private static int codeGain(int correlation, int energy) {
    if (correlation <= 0) {
      return 0;
    }
    if (correlation >= energy) {
      return GAIN_THRESHOLDS.length;
    }
    int shift = headroom32(energy);
    int code = 0;
    for (int threshold : GAIN_THRESHOLDS) {
      code += correlation << shift >> 16 > times(energy << shift >> 16, threshold) ? 1 : 0;
    }
    return code;
  }
}
