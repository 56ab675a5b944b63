package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.LagIndexes;
import io.speechbeam.codec.internal.amrwb.common.Mantissas;
import io.speechbeam.codec.internal.amrwb.common.Wideband;
import java.util.Arrays;

/**
 * Finds the lag in a window at which the filtered past excitation is most like the target (G.722.2
 * clause 5.7). Fractions come from interpolating that measure. It holds scratch space only.
 */
final class ClosedLoopLag {
  private static final int[] INTERPOLATOR = Tables.ints("amr-wb/correlation-interpolator");

  /** The whole lags that the interpolator reads to either side. */
  private static final int REACH = 4;

  private static final int LAGS = LagIndexes.WINDOW + 2 * REACH;

  private final int[] past;
  private final Convolver convolver;
  private final int[] filtered = Wideband.vector();
  private final int[] cross = new int[LAGS];
  private final int[] squares = new int[LAGS];
  private final int[] likeness = new int[LAGS];

  ClosedLoopLag(int[] past) {
    this.past = past;
    this.convolver = new Convolver(past);
  }

  /** Measures the lags of a window, for the subframe at {@code at}, which holds the residual. */
  void measure(int at, int window, int[] target, int[] response, long responseSquares) {
    int from = at - window + REACH;
    long targetSquares = Blocks.squares(target);
    int scale = -((Mantissas.exponent(Blocks.energy(targetSquares)) + 2) >> 1);
    start(from, response, responseSquares);
    boolean safe =
        Searches.KERNELS.correlateLags(past, from, response, target, filtered, cross, squares);
    int sums = clip32(targetSquares);
    for (int i = 0; i < LAGS; i++) {
      sums |= squares[i];
    }
    // With both sums of squares below 2^30, no correlation saturates either.
    if (safe && sums >>> 30 == 0) {
      for (int i = 0; i < LAGS; i++) {
        likeness[i] = normalize(2 * cross[i] + 1, 2 * squares[i] + 1, scale);
      }
    } else {
      start(from, response, responseSquares);
      measureSaturating(from, target, response, scale);
    }
  }

  private void start(int from, int[] response, long responseSquares) {
    Arrays.fill(filtered, START - LAGS, START, 0);
    convolver.apply(from, response, responseSquares, filtered);
  }

  private void measureSaturating(int from, int[] target, int[] response, int scale) {
    for (int i = 0; i < LAGS; i++) {
      for (int n = START; i > 0 && n < START + SUBFRAME; n++) {
        filtered[n - i] = clip16(filtered[n - i] + times(past[from - i], response[n]));
      }
      int energy = Blocks.energy(Blocks.squares(filtered, START - i, SUBFRAME));
      likeness[i] =
          normalize(Blocks.dot(1, target, START, filtered, START - i, SUBFRAME), energy, scale);
    }
  }

  /** Returns a correlation over the root of an energy, times 2^scale. */
  private static int normalize(int correlation, int energy, int scale) {
    int exponent = Mantissas.exponent(energy);
    long quotient =
        (long) Mantissas.mantissa(correlation) * (Mantissas.inverseRoot(energy, exponent) >> 16);
    // The exponents add up to between -30 and 30.
    int shift = Mantissas.exponent(correlation) + Mantissas.inverseRootExponent(exponent) + scale;
    return roundHigh(clip32((quotient << 31) >> (30 - shift)));
  }

  /** Returns the best lag that was measured and can be sent, in quarters. */
  int choose(LagIndexes coding, boolean absolute, int window) {
    // The low bits carry the lag, so that the longest of equals wins.
    int best = Integer.MIN_VALUE;
    for (int i = 0; i < LagIndexes.WINDOW; i++) {
      best = Math.max(best, likeness[REACH + i] * LagIndexes.WINDOW + i);
    }
    int whole = 4 * (best & (LagIndexes.WINDOW - 1));
    int step = coding.step(absolute, 4 * window + whole);
    // Here the shortest of equals wins. The window's first lag has no fractions below it.
    best = Integer.MIN_VALUE;
    for (int lag = Math.max(whole - 4 + step, 0); lag < whole + 4; lag += step) {
      best = Math.max(best, interpolate(lag) << 8 | (255 - lag));
    }
    return 4 * window + 255 - (best & 255);
  }

  /** The magnitudes of a phase's Q14 taps add up to less than 2, so no sum saturates. */
  private int interpolate(int quarters) {
    int sum = 1 << 13;
    for (int k = 0; k < 2 * REACH; k++) {
      sum += likeness[(quarters >> 2) + 1 + k] * INTERPOLATOR[4 * k + 3 - (quarters & 3)];
    }
    return clip16(sum >> 14);
  }
}
