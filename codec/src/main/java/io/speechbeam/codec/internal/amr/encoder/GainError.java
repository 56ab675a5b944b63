package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.analysis.Scaled;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;
import io.speechbeam.codec.internal.acelp.analysis.Sums;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * The weighted error of a subframe as a function of its pitch gain p and its code gain g (clause
 * 5.8.2): p² y·y - 2p x·y + g² z·z - 2g x·z + 2pg y·z, where g is a factor times the predicted
 * gain. Here x is the target, y the filtered adaptive vector and z the filtered code vector.
 */
final class GainError {
  static final int TERMS = 5;

  /** 2^31, less what the rounding of ten terms and of their halves can add. */
  static final long SAFE = (1L << 31) - (1 << 20);

  /** The code vector z is cut from Q12 to so many fraction bits, so that its energy fits. */
  private static final int CODE_BITS = 9;

  // The exponent that a doubled sum of products has before it is normalized: 16 for its upper half,
  // less one for the doubling, less the factors' fraction bits.
  private static final int WITH_CODE = 15 - CODE_BITS;
  private static final int CODE_ENERGY = 15 - 2 * CODE_BITS;

  private static final SignalKernels KERNELS = Kernels.active().analysis().signals();

  /** The five coefficients in Q31 after {@link #align}. */
  final int[] terms = new int[TERMS];

  /** The gain that suits the pitch gain of the search, after {@link #findBestCodeGain}. */
  final Scaled bestCodeGain = new Scaled();

  private final Scaled[] sums = {
    new Scaled(), new Scaled(), new Scaled(), new Scaled(), new Scaled()
  };
  private final int[] exponents = new int[TERMS];

  /** The filtered code vector z in Q9. */
  private final int[] code = new int[SUBFRAME];

  private int predictedExponent;
  private int predictedMantissa;

  /**
   * Measures the five sums.
   *
   * @param start what the standard adds to those with z: 1, or 0 at 4.75 and 7.95
   */
  void measure(Subframe subframe, int start) {
    KERNELS.scale(subframe.filteredCode, 0, 1, 0, 12 - CODE_BITS, code, 0);
    sums[0].set(subframe.adaptiveEnergy.mantissa, subframe.adaptiveEnergy.exponent);
    sums[1].set(subframe.adaptiveCorrelation.mantissa, subframe.adaptiveCorrelation.exponent + 1);
    sums[1].negate();
    sums[2].truncate(sum32(Sums.energy(code), start), CODE_ENERGY);
    // One more in the exponent is the factor 2 of a term.
    sums[3].truncate(Sums.dot(start, subframe.target, code), WITH_CODE + 1);
    sums[3].negate();
    sums[4].truncate(Sums.dot(start, subframe.filteredAdaptive, code), WITH_CODE + 1);
  }

  /** Divides the code vector's correlation with its own target by its energy. */
  void findBestCodeGain(Subframe subframe) {
    bestCodeGain.truncate(Sums.dot(0, subframe.codeTarget, code), WITH_CODE);
    if (bestCodeGain.mantissa <= 0) {
      bestCodeGain.set(0, 0);
    } else {
      // Half the numerator gives a quotient below 1, which is then Q14.
      bestCodeGain.set(
          fraction(bestCodeGain.mantissa >> 1, sums[2].mantissa),
          bestCodeGain.exponent - sums[2].exponent - 14);
    }
  }

  /** Sets the predicted gain from its base-2 logarithm in Q15. */
  void predict(int log2) {
    predictedExponent = log2 >> 15;
    predictedMantissa = AcelpMath.pow2(14, log2 & 0x7FFF);
  }

  int predictedExponent() {
    return predictedExponent;
  }

  /** Returns the predicted gain over 2^{@link #predictedExponent}, in Q14. */
  int predictedMantissa() {
    return predictedMantissa;
  }

  /** Returns the Q1 code gain of a factor with this many fraction bits. */
  int codeGain(int factor, int factorBits) {
    return scale32(2 * factor * predictedMantissa, predictedExponent + 2 - factorBits) >> 16;
  }

  /** Works out each term's scale for factors with this many fraction bits; returns the greatest. */
  int greatestExponent(int factorBits) {
    // The search multiplies the terms by p² in Q13, p in Q14, and g², g and pg, where g counts in
    // units of 2^code and each product of two drops 15 bits.
    int code = predictedExponent + 1 - factorBits;
    exponents[0] = sums[0].exponent - 13;
    exponents[1] = sums[1].exponent - 14;
    exponents[2] = sums[2].exponent + 15 + 2 * code;
    exponents[3] = sums[3].exponent + code;
    exponents[4] = sums[4].exponent + 1 + code;
    int greatest = exponents[0];
    for (int exponent : exponents) {
      greatest = Math.max(greatest, exponent);
    }
    return greatest;
  }

  /**
   * Returns a bound on the magnitude of the aligned terms that have a sign, 1 or -1, for gains up
   * to the given ones. Nothing saturates while that is below {@link #SAFE} for both signs.
   */
  long bound(int pitch, int factor, int sign) {
    long code = times(factor, predictedMantissa) + 1L;
    long bound = Math.max(sign * terms[0], 0) * ((((long) pitch * pitch) >> 15) + 1);
    bound += Math.max(sign * terms[1], 0) * (long) pitch;
    bound += Math.max(sign * terms[2], 0) * (((code * code) >> 15) + 1);
    bound += Math.max(sign * terms[3], 0) * code;
    bound += Math.max(sign * terms[4], 0) * (((code * pitch) >> 15) + 1);
    return bound >> 15;
  }

  /** Brings the terms to one scale, with a bit to spare beyond {@code greatestExponent}. */
  void align(int greatestExponent) {
    for (int i = 0; i < TERMS; i++) {
      terms[i] = (sums[i].mantissa << 16) >> Math.min(greatestExponent + 1 - exponents[i], 31);
    }
  }
}
