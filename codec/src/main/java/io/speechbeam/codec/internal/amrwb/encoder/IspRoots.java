package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.DoublePrecision;

/**
 * Finds a filter's ISPs (G.722.2 clause 5.2.3): the roots of two polynomials, which alternate along
 * a grid of cosines. It holds scratch space only.
 */
final class IspRoots {
  private static final int[] GRID = Tables.ints("amr-wb/root-grid");
  private static final int DEGREE = ORDER / 2;
  private static final int BISECTIONS = 2;

  /**
   * The recurrence's k-th term is at most the sum of (k - i + 1) |f[i]|. Below this bound on the
   * last, in Q11, the terms stay under 0.6 of their range and none of the steps saturates.
   */
  static final int SAFE_WEIGHT = 150_000;

  /** The Q11 Chebyshev series, highest degree first. The second starts with a zero. */
  private final int[][] series = new int[2][DEGREE + 1];

  private boolean safe;

  /** Writes the ISPs of a Q12 filter, and returns whether it found them all. */
  boolean find(int[] a, int[] isp) {
    split(a);
    int found = 0;
    int[] f = series[0];
    int x = GRID[0];
    int y = evaluate(f, x);
    for (int point = 1; point < GRID.length && found < ORDER - 1; point++) {
      int next = evaluate(f, GRID[point]);
      if (next * y > 0) {
        x = GRID[point];
        y = next;
      } else {
        x = refine(f, GRID[point], next, x, y);
        isp[found++] = x;
        f = series[found & 1];
        y = evaluate(f, x);
      }
    }
    isp[ORDER - 1] = clip16(a[ORDER] << 3);
    return found == ORDER - 1;
  }

  private void split(int[] a) {
    int[] even = series[0];
    int[] odd = series[1];

    for (int i = 0; i < DEGREE; i++) {
      even[i] = (a[i] + a[ORDER - i] + 1) >> 1;
      // This divides out the roots 1 and -1.
      odd[i + 1] = clip16(clip16((a[i] - a[ORDER - i] + 1) >> 1) + (i < 2 ? 0 : odd[i - 1]));
    }
    even[DEGREE] = a[DEGREE];
    safe = Math.max(weight(even), weight(odd)) < SAFE_WEIGHT;
  }

  static int weight(int[] f) {
    int weight = 0;
    for (int i = 0; i < DEGREE; i++) {
      weight += (DEGREE - i) * Math.abs(f[i]);
    }
    return weight;
  }

  /** Narrows an interval in which the sign changes, and returns where its chord crosses zero. */
  private int refine(int[] f, int lowX, int lowY, int highX, int highY) {
    for (int i = 0; i < BISECTIONS; i++) {
      int x = (lowX >> 1) + (highX >> 1);
      int y = evaluate(f, x);
      // All ones if the root lies below the middle. A branch here could not be predicted.
      int below = (lowY * y - 1) >> 31;
      highX += (x - highX) & below;
      highY += (y - highY) & below;
      lowX += (x - lowX) & ~below;
      lowY += (y - lowY) & ~below;
    }
    int rise = clip16(highY - lowY);
    if (rise == 0) {
      return lowX;
    }
    int shift = headroom16(magnitude16(rise));
    int inverse = fraction(16383, magnitude16(rise) << shift);
    int run = (short) ((clip16(highX - lowX) * inverse) >> (19 - shift));
    return clip16(lowX - (short) ((lowY * clip16(run * Integer.signum(rise))) >> 10));
  }

  private int evaluate(int[] f, int x) {
    return safe ? evaluatePlain(f, x) : evaluateSaturating(f, x);
  }

  /** Clenshaw's recurrence in Q23. The result is Q14. */
  static int evaluatePlain(int[] f, int x) {
    long b0 = (long) f[0] << 12;
    long b1 = 2 * ((b0 * x) >> 15) + (f[1] << 12);
    long b2 = 2 * ((b1 * x) >> 15) + ((f[2] << 12) - b0);
    long b3 = 2 * ((b2 * x) >> 15) + ((f[3] << 12) - b1);
    long b4 = 2 * ((b3 * x) >> 15) + ((f[4] << 12) - b2);
    long b5 = 2 * ((b4 * x) >> 15) + ((f[5] << 12) - b3);
    long b6 = 2 * ((b5 * x) >> 15) + ((f[6] << 12) - b4);
    long b7 = 2 * ((b6 * x) >> 15) + ((f[7] << 12) - b5);
    int value = (int) ((((b7 * x) >> 15) + ((f[8] << 11) - b6)) >> 9);
    return Math.max(-Short.MAX_VALUE, Math.min(value, Short.MAX_VALUE));
  }

  /** The same in Q24, with each term in two halves. */
  static int evaluateSaturating(int[] f, int x) {
    int last = f[0] << 13;
    int before = 0;
    for (int i = 1; i < DEGREE; i++) {
      int half = addProduct(addProduct(times16(last, x), before >> 16, -16384), f[i], 2048);
      int next = subtractProduct(scale32(half, 1), DoublePrecision.low(before), 1);
      before = last;
      last = next;
    }
    int sum = addProduct(times16(last, x), before >> 16, Short.MIN_VALUE);
    sum = addProduct(subtractProduct(sum, DoublePrecision.low(before), 1), f[DEGREE], 2048);
    return Math.max(-Short.MAX_VALUE, scale32(sum, 6) >> 16);
  }
}
