package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.acelp.GainTables;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * The scalar gain quantizers of EFR and 12.2 (clauses 5.6 and 5.8). It holds scratch space only.
 */
public final class ScalarGains {
  /** The limit of a pitch gain that has none. */
  public static final int UNLIMITED = Short.MAX_VALUE;

  private static final SignalKernels KERNELS = Kernels.active().analysis().signals();

  /** Neighbouring factors differ by 47 or more, so from this prediction on all gains differ. */
  static final int RISING_FROM = 32768 / 47 + 1;

  private final int[] halved = new int[SUBFRAME];
  private final Scaled correlation = new Scaled();
  private final Scaled energy = new Scaled();

  /** Makes a quantizer. */
  public ScalarGains() {}

  /** Returns the index of the Q14 pitch gain that is nearest among those up to a limit. */
  public static int nearestPitchGain(int gain, int limit) {
    int best = Integer.MAX_VALUE;
    for (int i = 0; i < GainTables.PITCH_GAINS && GainTables.pitchGain(i) <= limit; i++) {
      best = Math.min(best, Math.abs(gain - GainTables.pitchGain(i)) << 8 | i);
    }
    return best & 0xFF;
  }

  /** Quantizes a subframe's pitch gain, and returns its index. Only twelve fraction bits count. */
  public static int quantizePitchGain(Subframe subframe, int limit) {
    int index = nearestPitchGain(Math.min(subframe.pitchGain & ~3, limit), limit);
    subframe.pitchGain = GainTables.pitchGain(index) & ~3;
    return index;
  }

  /** Returns the Q0 gain of the filtered code vector that matches its target best. */
  public int bestCodeGain(Subframe subframe) {
    KERNELS.shiftRight(subframe.filteredCode, 0, 1, halved, 0);
    correlation.truncate(Sums.dot(1, subframe.codeTarget, halved), 0);
    if (correlation.mantissa <= 0) {
      return 0;
    }
    energy.truncate(Sums.energy(halved), 0);
    int quotient = fraction(correlation.mantissa >> 1, energy.mantissa);
    return scale16(quotient, correlation.exponent - energy.exponent - 5);
  }

  /** Returns the index of the factor that brings a Q4 prediction nearest to a Q0 gain. */
  public static int nearestCodeFactor(int gain, int predicted) {
    if (predicted < RISING_FROM) {
      return tryAllCodeFactors(gain, predicted);
    }
    int below = 0;
    for (int step = GainTables.CODE_FACTORS / 2; step > 0; step /= 2) {
      below += step & ((codeGain(below + step, predicted) - gain) >> 31);
    }
    int above = Math.min(below + 1, GainTables.CODE_FACTORS - 1);
    return below
        + ((codeGain(above, predicted) + codeGain(below, predicted) - 2 * gain) >>> 31)
            * (above - below);
  }

  static int tryAllCodeFactors(int gain, int predicted) {
    int best = Integer.MAX_VALUE;
    for (int i = 0; i < GainTables.CODE_FACTORS; i++) {
      int error = Math.min(Math.abs(gain - codeGain(i, predicted)), Short.MAX_VALUE);
      best = Math.min(best, error << 8 | i);
    }
    return best & 0xFF;
  }

  /** Returns the Q0 gain that a factor's index and a Q4 prediction give. */
  public static int codeGain(int index, int predicted) {
    return (GainTables.codeFactor(index) * predicted) >> 15;
  }
}
