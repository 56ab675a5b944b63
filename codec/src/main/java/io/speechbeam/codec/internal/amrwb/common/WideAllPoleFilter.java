package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

/** The synthesis filter 1/A(z) on 16-bit samples, of order 16 or 20. */
public final class WideAllPoleFilter {
  /** The elements that must exist before the output. They end with the filter's memory. */
  public static final int MEMORY = 32;

  private WideAllPoleFilter() {}

  /**
   * Filters {@code count} samples, a multiple of 16, into another array.
   *
   * @param a the coefficients, in the format in which {@code a[0]} is 1; that is Q12 as a rule
   * @param gain the input's factor, in the same format
   */
  public static void apply(int[] a, int gain, int[] x, int from, int[] y, int to, int count) {
    applyPlain(a, gain, x, from, y, to, count);
    int peak = Blocks.peak(y, to - MEMORY, MEMORY + count);
    // A partial sum is also the whole sum, below 2^27, less the terms that remain. So it is at
    // most half of the terms' magnitudes and the whole sum together.
    long terms = (long) (FirFilter.gain(a) - a[0]) * peak + ((long) gain << 15);
    if (peak > Short.MAX_VALUE || terms + (1 << 27) >= 2L * Blocks.SAFE_SUM) {
      applySaturating(a, gain, x, from, y, to, count);
    }
  }

  /**
   * Takes two samples at a time. What the past adds to both comes from one 64-bit product for each
   * coefficient, whose upper half holds the coefficient after it.
   */
  private static void applyPlain(int[] a, int gain, int[] x, int from, int[] y, int to, int count) {
    int shift = Integer.numberOfTrailingZeros(a[0]);
    int half = a[0] >> 1;
    boolean longer = a.length > ORDER + 1;
    int a1 = a[1];
    long p1 = pair(a, 1);
    long p2 = pair(a, 2);
    long p3 = pair(a, 3);
    long p4 = pair(a, 4);
    long p5 = pair(a, 5);
    long p6 = pair(a, 6);
    long p7 = pair(a, 7);
    long p8 = pair(a, 8);
    long p9 = pair(a, 9);
    long p10 = pair(a, 10);
    long p11 = pair(a, 11);
    long p12 = pair(a, 12);
    long p13 = pair(a, 13);
    long p14 = pair(a, 14);
    long p15 = pair(a, 15);
    long p16 = longer ? pair(a, 16) : a[16];
    int last = y[to - 1];
    int beforeLast = y[to - 2];
    for (int n = to; n < to + count; n += 2) {
      // Half of the lower word keeps a negative lower sum from borrowing from the upper one.
      long past = 1L << 31;
      if (longer) {
        past += pair(a, 17) * y[n - 17] + pair(a, 18) * y[n - 18];
        past += pair(a, 19) * y[n - 19] + (long) a[20] * y[n - 20];
      }
      past += p16 * y[n - 16] + p15 * y[n - 15] + p14 * y[n - 14] + p13 * y[n - 13];
      past += p12 * y[n - 12] + p11 * y[n - 11] + p10 * y[n - 10] + p9 * y[n - 9];
      past += p8 * y[n - 8] + p7 * y[n - 7] + p6 * y[n - 6] + p5 * y[n - 5];
      past += p4 * y[n - 4] + p3 * y[n - 3];
      past += p2 * beforeLast;
      past += p1 * last;
      beforeLast = (gain * x[from - to + n] + half + Integer.MIN_VALUE - (int) past) >> shift;
      last = (gain * x[from - to + n + 1] + half - (int) (past >> 32) - a1 * beforeLast) >> shift;
      y[n] = beforeLast;
      y[n + 1] = last;
    }
  }

  private static long pair(int[] a, int i) {
    return a[i] + ((long) a[i + 1] << 32);
  }

  static void applySaturating(int[] a, int gain, int[] x, int from, int[] y, int to, int count) {
    int up = headroom16(a[0]) + 1;
    for (int n = 0; n < count; n++) {
      int sum = product(x[from + n], gain);
      for (int i = 1; i < a.length; i++) {
        sum = subtractProduct(sum, a[i], y[to + n - i]);
      }
      y[to + n] = roundHigh(scale32(sum, up));
    }
  }
}
