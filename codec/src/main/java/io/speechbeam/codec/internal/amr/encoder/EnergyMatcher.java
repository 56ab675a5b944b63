package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.addTimes16;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.addTimes32;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;

import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.GainTables;
import io.speechbeam.codec.internal.acelp.analysis.Scaled;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;
import io.speechbeam.codec.internal.acelp.analysis.Sums;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * The second search of 7.95 for its code gain g (clause 5.8.2). Matching the waveform leaves
 * unvoiced speech too quiet, so this search also matches the excitation's energy to that of the LP
 * residual, with a balance α from {@link GainAdaptor}. With c the code vector, it minimizes (1 - α)
 * c·c (g - best g)² + (sqrt(α excitation energy) - sqrt(α residual energy))². It holds scratch
 * space only.
 */
final class EnergyMatcher {
  private static final SignalKernels KERNELS = Kernels.active().analysis().signals();

  /** A residual with less than this doubled energy counts as none. */
  private static final int LEAST_RESIDUAL = 400;

  /** The root of a half in Q15. */
  private static final int ROOT_HALF = 23170;

  // The exponent that a doubled sum of products has before it is normalized: 16 for its upper half,
  // less one for the doubling, less the factors' fraction bits. Excitations are Q0, code vectors
  // Q13.
  private static final int OF_EXCITATIONS = 15;
  private static final int OF_EXCITATION_AND_CODE = 15 - 13;
  private static final int OF_CODES = 15 - 2 * 13;

  /**
   * A factor times the predicted mantissa is the gain over 2^exponent with so many fraction bits.
   */
  private static final int GAIN_BITS = 10;

  /** The fraction bits of the ratio whose logarithm is the prediction gain. */
  private static final int RATIO_BITS = 27;

  private static final int ONE = 32768;

  private final Scaled residual = new Scaled();
  private final Scaled unpredicted = new Scaled();
  private final Scaled adaptive = new Scaled();
  private final Scaled cross = new Scaled();
  private final Scaled code = new Scaled();
  private final int[] difference = new int[SUBFRAME];

  /** Returns the long-term prediction gain as a base-2 logarithm in Q13. */
  int predictionGain(Subframe subframe) {
    int energy = Sums.energy(subframe.residual);
    residual.truncate(energy < LEAST_RESIDUAL ? 0 : energy, OF_EXCITATIONS);
    KERNELS.mix(subframe.adaptive, subframe.pitchGain, subframe.adaptive, 0, 14, difference, 0);
    KERNELS.subtractScaled(subframe.residual, difference, 1 << 14, difference);
    unpredicted.truncate(Sums.energy(difference), OF_EXCITATIONS);
    if (!hasResidual() || unpredicted.mantissa == 0) {
      return 0;
    }
    int quotient = fraction(residual.mantissa >> 1, unpredicted.mantissa);
    int ratio = scale32(quotient << 16, residual.exponent - unpredicted.exponent - 3);
    return roundHigh(scale32((AcelpMath.log2(ratio) - (RATIO_BITS << 15)) << 1, 13));
  }

  /** Returns whether the subframe of the last {@link #predictionGain} has a residual to match. */
  boolean hasResidual() {
    return residual.mantissa != 0;
  }

  /** Returns the index of the best factor among those that give less than twice the gain so far. */
  int search(Subframe subframe, int codeEnergy, GainError error, int balance) {
    adaptive.truncate(Sums.energy(subframe.adaptive), OF_EXCITATIONS);
    cross.truncate(Sums.dot(0, subframe.adaptive, subframe.code), OF_EXCITATION_AND_CODE);
    code.truncate(codeEnergy, OF_CODES);
    int pitch = subframe.pitchGain;
    int predicted = error.predictedExponent();
    // Each term has its own exponent, which makes up for the fraction bits of its factors: 14 in
    // the
    // pitch gain and GAIN_BITS in g. All are then shifted to the greatest, so that they can be
    // added.
    int weightedResidual = product(balance, residual.mantissa);
    int residualExponent = residual.exponent - AcelpMath.sqrtShift(weightedResidual) - 16;
    int adaptiveExponent = adaptive.exponent - 15;
    int crossExponent = cross.exponent + predicted - GAIN_BITS;
    int codeExponent = code.exponent + 2 * predicted - 7;
    int top =
        Math.max(
            Math.max(residualExponent, adaptiveExponent),
            Math.max(crossExponent, codeExponent + 1));

    // The excitation's energy is constant + linear g + square g².
    int constant =
        scale32(product(weigh(adaptive, balance), times(pitch, pitch)), adaptiveExponent - top);
    int linear = scale32(times(weigh(cross, balance), pitch) << 16, crossExponent - top);
    int square = scale32(weigh(code, balance) << 16, codeExponent - top);
    int waveform = scale32(times(ONE - balance, code.mantissa) << 16, codeExponent + 1 - top);
    int goal = root(weightedResidual, top - residualExponent);

    // The gain so far is Q1, so this is twice it.
    int limit = scale16(subframe.codeGain, GAIN_BITS - predicted);
    int ideal =
        scale16(error.bestCodeGain.mantissa, error.bestCodeGain.exponent - predicted + GAIN_BITS);
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int index = 0; index < GainTables.CODE_FACTORS; index++) {
      int gain = (GainTables.codeFactor(index) * error.predictedMantissa()) >> 15;
      if (gain >= limit) {
        break;
      }
      int energy = addTimes32(addTimes16(constant, linear, gain), square, 2 * gain * gain);
      int level = AcelpMath.normalizedSqrt(energy) >> (AcelpMath.sqrtShift(energy) >> 1);
      int excess = roundHigh(level - goal);
      int distance =
          addTimes32(product(excess, excess), waveform, product(gain - ideal, gain - ideal));
      if (distance < least) {
        least = distance;
        best = index;
      }
    }
    return best;
  }

  /** Returns 2α times a mantissa. α is a half at most, so the doubling keeps a bit of precision. */
  private static int weigh(Scaled energy, int balance) {
    return clip16((balance * energy.mantissa) >> 14);
  }

  /** Returns the normalized root of a value, less the root of 2^halvings. */
  private static int root(int value, int halvings) {
    int root = scale32(AcelpMath.normalizedSqrt(value), -(halvings >> 1));
    return (halvings & 1) == 0 ? root : times16(root, ROOT_HALF);
  }
}
