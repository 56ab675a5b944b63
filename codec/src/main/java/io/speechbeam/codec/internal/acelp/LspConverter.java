package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

/**
 * Turns line spectral pairs into the filters of a frame's subframes (TS 26.090 clauses 5.2.4 and
 * 5.2.6). It holds scratch space only.
 */
public final class LspConverter {
  private static final int ONE = 1 << 24;

  private final int[] between = new int[ORDER];

  // The first halves of the two symmetric polynomials, in Q24.
  private final int[] sum = new int[6];
  private final int[] difference = new int[6];

  /** Makes a converter. */
  public LspConverter() {}

  /** Writes four filters from pairs given for the second and the fourth subframe. */
  public void interpolate(int[] previous, int[] middle, int[] current, int[][] filters) {
    LineSpectrum.midpoint(previous, middle, between);
    toFilter(between, filters[0]);
    toFilter(middle, filters[1]);
    LineSpectrum.midpoint(middle, current, between);
    toFilter(between, filters[2]);
    toFilter(current, filters[3]);
  }

  /** Writes four filters from pairs given for the fourth subframe. */
  public void interpolate(int[] previous, int[] current, int[][] filters) {
    LineSpectrum.quarterPoint(previous, current, between);
    toFilter(between, filters[0]);
    LineSpectrum.midpoint(previous, current, between);
    toFilter(between, filters[1]);
    LineSpectrum.quarterPoint(current, previous, between);
    toFilter(between, filters[2]);
    toFilter(current, filters[3]);
  }

  /** Writes the filter of one vector of pairs. */
  public void toFilter(int[] lsp, int[] filter) {
    if (!expand(lsp, 0, sum) || !expand(lsp, 1, difference)) {
      toFilterSaturating(lsp, filter);
      return;
    }
    filter[0] = 4096;
    for (int i = 1; i <= ORDER / 2; i++) {
      int even = sum[i] + sum[i - 1];
      int odd = difference[i] - difference[i - 1];
      filter[i] = toQ12(even + odd);
      filter[ORDER + 1 - i] = toQ12(even - odd);
    }
  }

  void toFilterSaturating(int[] lsp, int[] filter) {
    expandSaturating(lsp, 0, sum);
    expandSaturating(lsp, 1, difference);
    filter[0] = 4096;
    for (int i = 1; i <= ORDER / 2; i++) {
      int even = sum32(sum[i], sum[i - 1]);
      int odd = difference32(difference[i], difference[i - 1]);
      filter[i] = toQ12(sum32(even, odd));
      filter[ORDER + 1 - i] = toQ12(difference32(even, odd));
    }
  }

  /**
   * Multiplies out five factors 1 - 2q/z + 1/z², and returns whether nothing saturates. Four
   * factors give coefficients of 70 at most, below the limit of 128. The fifth is safe if the
   * largest of them is below 64, and results below 32 can be summed in fours.
   */
  private static boolean expand(int[] lsp, int first, int[] polynomial) {
    long f1 = -1024L * lsp[first];
    long q = lsp[first + 2];
    long f2 = 2 * ONE - twice(q, f1);
    f1 -= q << 10;
    q = lsp[first + 4];
    long f3 = 2 * f1 - twice(q, f2);
    f2 += ONE - twice(q, f1);
    f1 -= q << 10;
    q = lsp[first + 6];
    long f4 = 2 * f2 - twice(q, f3);
    f3 += f1 - twice(q, f2);
    f2 += ONE - twice(q, f1);
    f1 -= q << 10;
    long range = (f4 >> 1) + 32 * ONE;
    q = lsp[first + 8];
    long f5 = 2 * f3 - twice(q, f4);
    f4 += f2 - twice(q, f3);
    f3 += f1 - twice(q, f2);
    f2 += ONE - twice(q, f1);
    f1 -= q << 10;
    polynomial[0] = ONE;
    polynomial[1] = (int) f1;
    polynomial[2] = (int) f2;
    polynomial[3] = (int) f3;
    polynomial[4] = (int) f4;
    polynomial[5] = (int) f5;
    range |= (f2 + 32 * ONE) | (f3 + 32 * ONE) | (f4 + 32 * ONE) | (f5 + 32 * ONE);
    return range >>> 30 == 0;
  }

  private static long twice(long pair, long coefficient) {
    return ((coefficient >> 1) * pair) >> 15 << 2;
  }

  private static void expandSaturating(int[] lsp, int first, int[] f) {
    f[0] = ONE;
    f[1] = -lsp[first] << 10;
    for (int factors = 2; factors <= ORDER / 2; factors++) {
      int pair = lsp[first + 2 * factors - 2];
      f[factors] = f[factors - 2];
      for (int i = factors; i > 1; i--) {
        int cross = scale32(DoublePrecision.times16(f[i - 1], pair), 1);
        f[i] = difference32(sum32(f[i], f[i - 2]), cross);
      }
      f[1] -= pair << 10;
    }
  }

  /** Halves and rounds. The standards let a coefficient of 8 or more wrap around. */
  private static int toQ12(int value) {
    return (short) ((value + 0x1000) >> 13);
  }
}
