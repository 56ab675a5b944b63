package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * Sums of products as the standards form them: each product doubled, and each partial sum limited
 * to 32 bits. A bound decides whether a kernel's plain sum is the same.
 */
public final class Sums {
  private static final SignalKernels KERNELS = Kernels.active().analysis().signals();

  private Sums() {}

  /** Returns the energy of a subframe. Its terms are positive, so one limit does. */
  public static int energy(int[] x) {
    return clip32(2 * KERNELS.energy(x, 0));
  }

  /** Returns the energy of a multiple of 40 samples. */
  public static int energy(int[] x, int from, int length) {
    return clip32(2 * squares(x, from, length));
  }

  /** Returns the exact sum of the squares of a multiple of 40 samples. */
  static long squares(int[] x, int from, int length) {
    return KERNELS.energy(x, from, length);
  }

  /** Scales a multiple of 40 samples by a power of two, rounding down or limiting. */
  static void shift(int[] x, int from, int length, int exponent, int[] output) {
    for (int n = 0; n < length; n += SUBFRAME) {
      KERNELS.scale(x, from + n, 1 << Math.max(exponent, 0), 0, Math.max(-exponent, 0), output, n);
    }
  }

  /** Returns the correlation of two subframes, added to 0 or 1. */
  public static int dot(int start, int[] x, int[] y) {
    int sum = KERNELS.dot(x, 0, y, 0);
    return sum != SignalKernels.TOO_LOUD
        ? start + 2 * sum
        : dotSaturating(start, x, 0, y, 0, SUBFRAME);
  }

  /**
   * Returns whether no correlation of two signals with these sums of squares can saturate. By the
   * Cauchy-Schwarz inequality that is so if their product is below 2^60.
   */
  static boolean cannotSaturate(long energy, long otherEnergy) {
    return ((energy >> 8) + 1) * ((otherEnergy >> 8) + 1) <= 1L << 44;
  }

  /** Filters a subframe with a Q12 impulse response whose sum of squares is known. */
  static void convolve(int[] x, int from, int[] response, long responseEnergy, int[] output) {
    if (cannotSaturate(KERNELS.energy(x, from), responseEnergy)) {
      KERNELS.convolve(x, from, response, output);
    } else {
      convolveSaturating(x, from, response, output);
    }
  }

  /** Correlates a subframe, which 40 zeros follow, with an impulse response at each delay. */
  static void filterBackward(int[] x, int[] response, long responseEnergy, int[] output) {
    if (cannotSaturate(KERNELS.energy(x, 0), responseEnergy)) {
      KERNELS.filterBackward(x, response, output);
      return;
    }
    for (int n = 0; n < SUBFRAME; n++) {
      output[n] = dotSaturating(0, x, n, response, RESPONSE, SUBFRAME - n);
    }
  }

  static int dotSaturating(int start, int[] x, int xFrom, int[] y, int yFrom, int length) {
    int sum = start;
    for (int n = 0; n < length; n++) {
      sum = addProduct(sum, x[xFrom + n], y[yFrom + n]);
    }
    return sum;
  }

  static void convolveSaturating(int[] x, int from, int[] response, int[] output) {
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0;
      for (int i = 0; i <= n; i++) {
        sum = addProduct(sum, x[from + i], response[RESPONSE + n - i]);
      }
      output[n] = clip16(sum >> 13);
    }
  }
}
