package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.CodeGainPredictor;
import io.speechbeam.codec.internal.amrwb.common.JointGainCodebook;
import io.speechbeam.codec.internal.amrwb.common.Mantissas;

/** Chooses the pair of gains with the least weighted error (G.722.2 clause 5.9). */
final class JointGainSearch implements StreamState {
  /** The entries that are tried. */
  private static final int RANGE = 64;

  // The entries at the end of each codebook that a guarded search leaves out.
  private static final int GUARDED_OF_64 = 16;
  private static final int GUARDED_OF_128 = 27;

  private static final int TERMS = 5;

  private final CodeGainPredictor predictor = new CodeGainPredictor();
  private final int[] exponents = new int[TERMS];
  private final int[] high = new int[TERMS];
  private final int[] low = new int[TERMS];
  private final int[] errors = new int[RANGE];

  /** The chosen Q14 pitch gain. */
  int pitchGain;

  /** The chosen Q16 code gain. */
  int codeGain;

  /**
   * Sets the terms of the error. Their exponents are as they multiply the kernel's products.
   *
   * @param scale the target's fractional bits
   * @param codeEnergy that of the unfiltered Q9 code vector
   */
  void prepare(int[] target, int scale, PitchTrial pitch, int[] filteredCode, int codeEnergy) {
    // Squares of Q9 have 18 fractional bits, and their mean 6 more; an energy is doubled.
    long octaves = AcelpMath.log2(codeEnergy) - (25L << 15);
    int decibels = (int) ((octaves * -CodeGainPredictor.DECIBELS_PER_OCTAVE) >> 15);
    predictor.predict(scale32(decibels + (CodeGainPredictor.MEAN >> 11), 11));
    int code = predictor.exponent() + scale;
    term(0, pitch.energy, -13);
    term(1, pitch.correlation, -13);
    high[1] = clip16(-high[1]);
    term(2, Blocks.energy(filteredCode), 2 * code - 3);
    int correlation = Blocks.dot(target, filteredCode);
    term(3, correlation, code - 8);
    high[3] = difference32(0, correlation << headroom32(correlation)) >> 16;
    term(4, Blocks.dot(pitch.filtered, filteredCode), code - 7);
    int greatest = Integer.MIN_VALUE;
    for (int exponent : exponents) {
      greatest = Math.max(greatest, exponent);
    }
    // With two bits to spare and pitch gains below 1.3, the five terms cannot overflow.
    for (int i = 0; i < TERMS; i++) {
      int aligned = scale32(high[i] << 16, exponents[i] - greatest - 2);
      high[i] = DoublePrecision.high(aligned);
      low[i] = DoublePrecision.low(aligned) >> 3;
    }
  }

  private void term(int number, int sum, int exponent) {
    high[number] = Mantissas.mantissa(sum);
    exponents[number] = Mantissas.exponent(sum) + exponent;
  }

  /** Chooses the gains and returns their index. A large codebook is tried around the best gain. */
  int choose(JointGainCodebook codebook, int bestPitchGain, boolean guarded) {
    int[] gains = codebook.pitchGains;
    int from = 0;
    int count = RANGE;
    if (gains.length > RANGE) {
      int end = gains.length - RANGE / 2 - (guarded ? GUARDED_OF_128 : 0);
      for (int i = RANGE / 2; i < end; i++) {
        from += (gains[i] - bestPitchGain) >>> 31;
      }
    } else if (guarded) {
      count -= GUARDED_OF_64;
    }
    Searches.KERNELS.gainErrors(
        gains, codebook.factors, from, predictor.mantissa(), high, low, errors);
    int index = from + Searches.least(errors, count);
    pitchGain = gains[index];
    codeGain = predictor.correct(codebook.factors[index]);
    return index;
  }

  @Override
  public void exchange(StateExchange state) {
    predictor.exchange(state);
  }
}
