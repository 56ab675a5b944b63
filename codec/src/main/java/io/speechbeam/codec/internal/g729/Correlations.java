package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.kernels.CorrelationKernels;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * Correlations of 40 samples as the standard forms them: each product doubled, and each partial sum
 * limited to 32 bits. A bound decides whether a kernel's plain sums are the same.
 */
final class Correlations {
  private static final CorrelationKernels KERNELS = Kernels.active().correlations();
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();

  private Correlations() {}

  /** Returns the correlation of two subframes, added to 0 or 1. */
  static int dot(int start, int[] x, int xFrom, int[] y, int yFrom) {
    int sum = SIGNALS.dot(x, xFrom, y, yFrom);
    return sum != SignalKernels.TOO_LOUD
        ? start + 2 * sum
        : dotSaturating(start, x, xFrom, y, yFrom);
  }

  /** Writes the correlation of {@code x} with {@code y} at a multiple of 16 successive places. */
  static void slide(int[] x, int xFrom, int[] y, int yFrom, int count, int[] sums) {
    long reached = SIGNALS.energy(y, yFrom, SUBFRAME + count);
    // By the Cauchy-Schwarz inequality, no partial sum exceeds the root of this product.
    if ((double) SIGNALS.energy(x, xFrom) * (double) reached < 0x1p60) {
      KERNELS.slide(x, xFrom, SUBFRAME, y, yFrom, count, sums);
    } else {
      for (int k = 0; k < count; k++) {
        sums[k] = dot(0, x, xFrom, y, yFrom + k);
      }
    }
  }

  /**
   * Returns the last place of the greatest of some sums. Where they run from the longest lag to the
   * shortest, that is the shortest of the best lags.
   */
  static int lastGreatest(int[] sums, int from, int to) {
    long best = Long.MIN_VALUE;
    for (int k = from; k < to; k++) {
      best = Math.max(best, (long) sums[k] << 32 | k);
    }
    return (int) best;
  }

  static int dotSaturating(int start, int[] x, int xFrom, int[] y, int yFrom) {
    int sum = start;
    for (int n = 0; n < SUBFRAME; n++) {
      sum = addProduct(sum, x[xFrom + n], y[yFrom + n]);
    }
    return sum;
  }
}
