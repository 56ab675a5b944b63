package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.acelp.analysis.Unlimited;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.QuantizerKernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;
import java.util.Arrays;

/**
 * Chooses a subframe's gains (clause 3.9.2). With pitch gain p and code gain g, the error is
 *
 * <pre>c0 p² + c1 p + c2 g² + c3 g + c4 p g</pre>
 *
 * <p>plus a constant. The search finds the unquantized minimum, and then tries only the 4 entries
 * of the first codebook and the 8 of the second that lie around it.
 */
final class ConjugateGainSearch {
  private static final QuantizerKernels KERNELS = Kernels.active().analysis().quantizers();
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();

  private static final int TERMS = 5;
  private static final int TRIALS = 32;

  /** 1.2 in Q14. */
  private static final int MOST_PITCH_GAIN = 19661;

  // Taming holds the pitch gain to 0.95 (Q14) for the pulse search, to 0.94 (Q9) where the entries
  // are picked, and below 1 (Q14) in the end.
  private static final int TAMED_GAIN = 15564;
  private static final int TAMED_OPTIMUM = 481;
  private static final int UNTAMED_GAIN = 16383;

  // Each codebook's entries lie near a line: factor = slope × pitch gain + offset. The first line
  // has 31.13 (Q10) and 1.612 (Q20); the second has 0.481 (Q16) and 0.053 (Q20).
  private static final int FIRST_SLOPE = 31881;
  private static final int FIRST_OFFSET = 1690642;
  private static final int SECOND_SLOPE = 31548;
  private static final int SECOND_OFFSET = 55633;

  /** One over the second slope less the first: -0.0326 in Q19. */
  private static final int INVERSE_SPREAD = -17103;

  // Each threshold that the minimum passes along a line moves the trials on by an entry; Q14, Q15.
  private static final int[] FIRST_THRESHOLDS = {10808, 12374, 19778, 32567};
  private static final int[] SECOND_THRESHOLDS = {
    14087, 16188, 20274, 21321, 23525, 25232, 27873, 30542
  };
  private static final int SECOND_STARTS = SECOND_THRESHOLDS.length + 1;
  private static final int BLOCKS = (FIRST_THRESHOLDS.length + 1) * SECOND_STARTS;

  // For each block of trials: their indices, pitch gains and factors.
  private static final int[][] INDICES = new int[BLOCKS][TRIALS];
  private static final int[][] PITCH_GAINS = new int[BLOCKS][TRIALS];
  private static final int[][] FACTORS = new int[BLOCKS][TRIALS];

  static {
    for (int block = 0; block < BLOCKS; block++) {
      for (int i = 0; i < TRIALS; i++) {
        int index =
            ConjugateGains.index(block / SECOND_STARTS + i / 8, block % SECOND_STARTS + i % 8);
        INDICES[block][i] = index;
        PITCH_GAINS[block][i] = ConjugateGains.pitchGain(index);
        FACTORS[block][i] = ConjugateGains.factor(index);
      }
    }
  }

  // The coefficients as 16-bit mantissas, and how many bits of each are fractional.
  private final int[] mantissas = new int[TERMS];
  private final int[] points = new int[TERMS];

  /** The coefficients in Q31, each scaled to suit what it multiplies. */
  private final int[] terms = new int[TERMS];

  private final int[] errors = new int[TRIALS];
  private final int[] reduced = new int[SUBFRAME];

  /** The fractional bits of the last {@link #determinant}. */
  private int determinantPoint;

  /** Measures c0 and c1, and returns the Q14 pitch gain that is best without pulses (3.7.3). */
  int measureAdaptive(int[] target, int[] filtered, boolean tame) {
    int energy = Subframes.energy(filtered, 0);
    if (energy < Integer.MAX_VALUE) {
      normalize(0, energy + 1, -15);
    } else {
      normalize(0, Subframes.energy(reduce(filtered, 2), 0) | 1, -19);
    }
    if (SIGNALS.dot(target, 0, filtered, 0) == SignalKernels.TOO_LOUD
        && overflows(target, filtered)) {
      normalize(1, Correlations.dot(0, target, 0, reduce(filtered, 2), 0), -18);
    } else {
      normalize(1, Correlations.dot(0, target, 0, filtered, 0), -16);
    }
    int correlation = mantissas[1];
    mantissas[1] = clip16(-correlation);
    if (correlation <= 0) {
      // A past that does not help is given next to no weight.
      points[1] = 14;
      return 0;
    }
    int gain = scale16(fraction(correlation >> 1, mantissas[0]), points[0] - points[1] - 1);
    return Math.min(gain, tame ? TAMED_GAIN : MOST_PITCH_GAIN);
  }

  /** Returns the index of the best gains, after {@link #measureAdaptive} and the prediction. */
  int search(int[] target, int[] filtered, int[] filteredCode, ConjugateGains gains, boolean tame) {
    int[] code = reduce(filteredCode, 3);
    normalize(2, Subframes.energy(code, 0) | 1, 3);
    normalize(3, Correlations.dot(1, target, 0, code, 0), -7);
    normalize(4, Correlations.dot(1, filtered, 0, code, 0), -7);
    mantissas[3] = clip16(-mantissas[3]);

    int block = blockAroundMinimum(gains, tame);
    align(gains.predictedPoint());
    if (tame || !cannotSaturate()) {
      errorsSaturating(block, gains.predicted(), tame);
    } else {
      Arrays.fill(errors, 0);
      KERNELS.addGainErrors(PITCH_GAINS[block], FACTORS[block], gains.predicted(), terms, errors);
    }
    return INDICES[block][KERNELS.indexOfLeast(errors, TRIALS)];
  }

  private int[] reduce(int[] vector, int shift) {
    SIGNALS.scale(vector, 0, 1, 0, shift, reduced, 0);
    return reduced;
  }

  private void normalize(int term, int sum, int point) {
    int shift = headroom32(sum);
    mantissas[term] = roundHigh(sum << shift);
    points[term] = point + shift;
  }

  private static boolean overflows(int[] x, int[] y) {
    long sum = 0;
    boolean overflows = false;
    for (int n = 0; n < SUBFRAME; n++) {
      sum += 2L * x[n] * y[n];
      overflows |= sum != (int) sum || x[n] * y[n] == 1 << 30;
    }
    return overflows;
  }

  /** Solves for the minimum by Cramer's rule, and splits it into its parts along the two lines. */
  private int blockAroundMinimum(ConjugateGains gains, boolean tame) {
    int inverse = -fraction(0x4000, determinant(0, 2, 4, 4, -1, 0));
    int inversePoint = 29 - determinantPoint;
    int pitch = quotient(determinant(2, 1, 3, 4, 0, 1), inverse, inversePoint, 9);
    int code = quotient(determinant(0, 3, 1, 4, 0, 1), inverse, inversePoint, 2);
    pitch = tame ? Math.min(pitch, TAMED_OPTIMUM) : pitch;

    int predicted = scale32(gains.predicted(), 20 - gains.predictedPoint()) >> 16;
    int onLine = 2 * FIRST_SLOPE * pitch;
    int offFirst = difference32(code << 7, product(sum32(onLine, SECOND_OFFSET) >> 16, predicted));
    int tilted = product(times(difference32(onLine, FIRST_OFFSET) >> 16, predicted), SECOND_SLOPE);
    int offSecond = difference32(tilted, (FIRST_SLOPE * code) >> 2);
    return passed(FIRST_THRESHOLDS, offSecond, predicted, 2) * SECOND_STARTS
        + passed(SECOND_THRESHOLDS, offFirst, predicted, 4);
  }

  /**
   * Returns the mantissa of 2^(1 - point) ca cb - cc cd, and sets its point.
   *
   * @param guard the bits by which both products are shifted right first
   */
  private int determinant(int a, int b, int c, int d, int point, int guard) {
    int leftPoint = points[a] + points[b] + point;
    int rightPoint = points[c] + points[d] + 1;
    int common = Math.min(leftPoint, rightPoint) - guard;
    int difference =
        difference32(
            scale32(product(mantissas[a], mantissas[b]), common - leftPoint),
            scale32(product(mantissas[c], mantissas[d]), common - rightPoint));
    int shift = headroom32(difference);
    determinantPoint = common + shift - 16;
    return (difference << shift) >> 16;
  }

  /**
   * Multiplies the last determinant by an inverse, to 16 bits of which {@code point} are
   * fractional.
   */
  private int quotient(int determinant, int inverse, int inversePoint, int point) {
    return scale32(product(determinant, inverse), point + 15 - determinantPoint - inversePoint)
        >> 16;
  }

  private static int passed(int[] thresholds, int offset, int predicted, int shift) {
    int coordinate = 2 * (scale32(offset, 2) >> 16) * INVERSE_SPREAD;
    if (predicted == 0) {
      return coordinate < 0 ? thresholds.length : 0;
    }
    int count = 0;
    for (int threshold : thresholds) {
      count += (((threshold * predicted) >> shift) - coordinate) >>> 31;
    }
    return count;
  }

  /** Gives the five products of the error a common scale. */
  private void align(int predictedPoint) {
    terms[0] = points[0] + 13;
    terms[1] = points[1] + 14;
    terms[2] = points[2] + 2 * predictedPoint - 21;
    terms[3] = points[3] + predictedPoint - 3;
    terms[4] = points[4] + predictedPoint - 4;
    int common =
        Math.min(Math.min(terms[0], terms[1]), Math.min(Math.min(terms[2], terms[3]), terms[4]));
    for (int i = 0; i < TERMS; i++) {
      terms[i] = (mantissas[i] << 16) >> Math.min(terms[i] - common, 31);
    }
  }

  /**
   * Whether the terms of either sign add up to less than 1. Neither gain reaches 0.68 on its scale,
   * and so no product of two reaches 0.47; the weights below are those in 64ths, rounded up.
   */
  private boolean cannotSaturate() {
    long positive = 0;
    long negative = 0;
    for (int i = 0; i < TERMS; i++) {
      long greatest = (long) terms[i] * (i % 2 == 0 ? 31 : 44);
      positive += Math.max(greatest, 0);
      negative -= Math.min(greatest, 0);
    }
    return Math.max(positive, negative) < 1L << 37;
  }

  private void errorsSaturating(int block, int predicted, boolean tame) {
    for (int i = 0; i < TRIALS; i++) {
      int pitch = PITCH_GAINS[block][i];
      int code = times(FACTORS[block][i], predicted);
      int error = Unlimited.times16(terms[0], times(pitch, pitch));
      error = sum32(error, Unlimited.times16(terms[1], pitch));
      error = sum32(error, Unlimited.times16(terms[2], times(code, code)));
      error = sum32(error, Unlimited.times16(terms[3], code));
      error = sum32(error, Unlimited.times16(terms[4], times(code, pitch)));
      errors[i] = tame && pitch >= UNTAMED_GAIN ? Integer.MAX_VALUE : error;
    }
  }
}
