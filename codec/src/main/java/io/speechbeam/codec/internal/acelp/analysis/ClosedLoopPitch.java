package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;

import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PitchKernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * Finds the lag at which the filtered past excitation best matches the target (clause 5.6). It
 * holds scratch space only.
 */
final class ClosedLoopPitch {
  private static final PitchKernels KERNELS = Kernels.active().analysis().pitch();
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();
  private static final int[] INTERPOLATOR = Tables.ints("acelp/correlation-interpolator");
  private static final int FIRST_ROW = PitchKernels.FIRST_ROW;

  /** The lags on either side of the window that the interpolation needs. */
  private static final int WING = 4;

  /** The taps of no phase add up to more than 50,486 in magnitude, and 50,486 × this &lt; 2^30. */
  private static final int SAFE_SCORE = 21_000;

  /** The furthest that any search looks from a whole lag. */
  private static final int MAX_STEPS = 3;

  /** For steps of a sixth, and of a third. */
  private static final int[][] TAPS = {taps(1), taps(2)};

  private final int[] interpolated = new int[PitchKernels.FRACTIONS];
  private final int[] filtered = new int[SUBFRAME];
  private final int[] rows = new int[PitchKernels.MAX_ROWS * PitchKernels.ROW];
  private final int[] energies = new int[PitchKernels.MAX_ROWS];
  private final int[] correlations = new int[PitchKernels.MAX_ROWS];

  /** The normalized correlations, from {@link #WING} lags below the window. */
  private final int[] scores = new int[PitchKernels.MAX_ROWS];

  /** The bitwise or of the scores' magnitudes. */
  private int magnitudes;

  /**
   * Sets the subframe's lag, and returns its index.
   *
   * @param excitation the past, continued from {@code at} by the subframe's residual
   * @param centre the open-loop lag or the previous subframe's
   */
  int search(Subframe subframe, int[] excitation, int at, LagCoding coding, int centre) {
    boolean whole = coding.isWhole(subframe.index);
    int start = coding.windowStart(centre, whole);
    int span = coding.span(whole);
    score(subframe, excitation, at - start + WING, span + 1 + 2 * WING);

    int best = Integer.MIN_VALUE;
    for (int offset = 0; offset <= span; offset++) {
      best = Math.max(best, scores[WING + offset] << 8 | offset);
    }
    int offset = best & 0xFF;
    int lag = start + offset;
    int lowest = -coding.reach();
    int highest = coding.reach();
    if (whole && lag > coding.lastFractional()) {
      lowest = 0;
      highest = 0;
    } else if (!whole && coding.fourBits()) {
      lowest = offset >= 4 && offset <= 6 ? lowest : 0;
      highest = offset >= 3 && offset <= 5 ? highest : 0;
    }
    int sixthsPerStep = 6 / coding.resolution();
    int steps = lowest == highest ? 0 : bestFraction(offset, lowest, highest, sixthsPerStep);

    // A fraction is more than -1/2 and at most 1/2.
    int carry = (steps * sixthsPerStep + 8) / 6 - 1;
    lag += carry;
    steps -= carry * coding.resolution();
    subframe.lag = lag;
    subframe.sixths = steps * sixthsPerStep;
    return whole ? coding.wholeIndex(lag, steps) : coding.relativeIndex(lag, steps, start);
  }

  /** Returns the first fraction, in steps, at which the interpolated score is greatest. */
  private int bestFraction(int offset, int lowest, int highest, int sixthsPerStep) {
    if (magnitudes <= SAFE_SCORE) {
      KERNELS.interpolateScores(scores, offset, TAPS[sixthsPerStep - 1], interpolated);
    } else {
      for (int steps = lowest; steps <= highest; steps++) {
        interpolated[MAX_STEPS + steps] = interpolateSaturating(offset, steps * sixthsPerStep);
      }
    }
    int best = Integer.MIN_VALUE;
    for (int steps = lowest; steps <= highest; steps++) {
      best = Math.max(best, interpolated[MAX_STEPS + steps] << 8 | (highest - steps));
    }
    return highest - (best & 0xFF);
  }

  /** Lays the interpolator out for the kernel, with a column for each step. */
  private static int[] taps(int sixthsPerStep) {
    int[] taps = new int[PitchKernels.SCORES * PitchKernels.FRACTIONS];
    for (int lag = -WING; lag <= WING; lag++) {
      for (int steps = -MAX_STEPS; steps <= MAX_STEPS; steps++) {
        int distance = Math.abs(6 * lag - steps * sixthsPerStep);
        taps[(WING + lag) * PitchKernels.FRACTIONS + MAX_STEPS + steps] =
            distance < 6 * WING ? INTERPOLATOR[distance] : 0;
      }
    }
    return taps;
  }

  private int interpolateSaturating(int offset, int sixths) {
    int at = WING + offset + Math.floorDiv(sixths, 6);
    int phase = Math.floorMod(sixths, 6);
    int sum = 0;
    for (int i = 0; i < WING; i++) {
      sum = sum32(sum, 2 * scores[at - i] * INTERPOLATOR[6 * i + phase]);
      sum = sum32(sum, 2 * scores[at + 1 + i] * INTERPOLATOR[6 * (i + 1) - phase]);
    }
    return roundHigh(sum);
  }

  /** Returns the scores of {@code count} lags, the shortest of which starts at {@code from}. */
  int[] score(Subframe subframe, int[] excitation, int from, int count) {
    Sums.convolve(excitation, from, subframe.response, subframe.responseEnergy, filtered);
    int scaling = SIGNALS.energy(filtered, 0) <= 1 << 25 ? 0 : 2;
    SIGNALS.shiftRight(filtered, 0, scaling, rows, FIRST_ROW);
    if (!measure(subframe, excitation, from, 12 + scaling, count)) {
      measureSaturating(subframe, excitation, from, 12 + scaling, count);
    }
    int all = 0;
    for (int k = 0; k < count; k++) {
      // The inverse root is positive, so the product cannot saturate.
      scores[k] = clip16(Unlimited.times32(correlations[k], AcelpMath.inverseSqrt(energies[k])));
      all |= Math.abs(scores[k]);
    }
    magnitudes = all;
    return scores;
  }

  /**
   * Returns whether nothing would have saturated. Samples within 4096 differ by less than 16 bits,
   * and forty of their squares stay below 2^30.
   */
  private boolean measure(Subframe subframe, int[] excitation, int from, int shift, int count) {

    KERNELS.extendLags(excitation, from, subframe.response, shift, rows, count);
    if (!KERNELS.measureLags(rows, count, subframe.target, energies, correlations)) {
      return false;
    }
    int loudest = 0;
    for (int k = 0; k < count; k++) {
      loudest |= energies[k];
    }
    return Sums.cannotSaturate(loudest >> 1, SIGNALS.energy(subframe.target, 0));
  }

  private void measureSaturating(
      Subframe subframe, int[] excitation, int from, int shift, int count) {
    System.arraycopy(rows, FIRST_ROW, filtered, 0, SUBFRAME);
    for (int k = 0; k < count; k++) {
      if (k > 0) {
        for (int n = SUBFRAME - 1; n >= 0; n--) {
          int term = clip16((excitation[from - k] * subframe.response[RESPONSE + n]) >> shift);
          filtered[n] = n == 0 ? term : clip16(filtered[n - 1] + term);
        }
      }
      energies[k] = Sums.energy(filtered);
      correlations[k] = Sums.dot(0, subframe.target, filtered);
    }
  }
}
