package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.DoublePrecision;

/**
 * Finds the line spectral pairs of a filter: the alternating roots of its sum and difference
 * polynomials, bracketed on a grid of 50 steps, bisected twice and then interpolated (A.3.2.3).
 */
final class RootSearch {
  private static final int[] GRID = Tables.ints("g729/root-grid");
  private static final int BISECTIONS = 2;
  private static final int TERMS = ORDER / 2;

  /** Just below the 128 that Q24 holds, in Q11. */
  private static final int RANGE = 127 << 11;

  /** The two polynomials as Chebyshev series. The first coefficient is 1, in Q11 or else Q10. */
  private final int[][] series = new int[2][TERMS + 1];

  private boolean safe;

  /** Writes the pairs, or {@code fallback} if there are fewer than ten roots. */
  void find(int[] filter, int[] fallback, int[] lsp) {
    safe = split(filter, 1);
    if (!safe) {
      split(filter, 2);
    }
    safe = safe && cannotSaturate(series[0]) && cannotSaturate(series[1]);
    int x = GRID[0];
    int point = 0;
    for (int root = 0; root < ORDER; root++) {
      int[] polynomial = series[root & 1];
      int highX;
      int highY;
      int y = evaluate(polynomial, x);
      do {
        if (++point == GRID.length) {
          System.arraycopy(fallback, 0, lsp, 0, ORDER);
          return;
        }
        highX = x;
        highY = y;
        x = GRID[point];
        y = evaluate(polynomial, x);
      } while (y * highY > 0);
      x = refine(polynomial, x, y, highX, highY);
      lsp[root] = x;
    }
  }

  /** Writes the series, shifted right from the filter's Q12, and returns whether they fit. */
  private boolean split(int[] filter, int shift) {
    int[] sum = series[0];
    int[] difference = series[1];
    sum[0] = 4096 >> shift;
    difference[0] = sum[0];
    boolean fits = true;
    for (int i = 1; i <= TERMS; i++) {
      int even = ((filter[i] + filter[ORDER + 1 - i]) >> shift) - sum[i - 1];
      int odd = ((filter[i] - filter[ORDER + 1 - i]) >> shift) + difference[i - 1];
      sum[i] = clip16(even);
      difference[i] = clip16(odd);
      fits &= sum[i] == even && difference[i] == odd;
    }
    return fits;
  }

  /**
   * Term k of the recurrence is a sum of the coefficients f(j) times Chebyshev polynomials of the
   * second kind, which are at most k - j + 1. No partial sum exceeds the last two terms and f(5).
   */
  static boolean cannotSaturate(int[] f) {
    int weighted = 9 * f[0] + 7 * Math.abs(f[1]) + 5 * Math.abs(f[2]) + 3 * Math.abs(f[3]);
    return weighted + Math.abs(f[4]) + Math.abs(f[5]) < RANGE;
  }

  private int refine(int[] polynomial, int lowX, int lowY, int highX, int highY) {
    int spanX = highX;
    int spanY = highY;
    int x = lowX;
    int y = lowY;
    for (int step = 0; step < BISECTIONS; step++) {
      int middleX = (x >> 1) + (spanX >> 1);
      int middleY = evaluate(polynomial, middleX);
      // All ones if the root is in the lower half. A branch here would be wrong half of the time.
      int lower = (y * middleY - 1) >> 31;
      spanX ^= (spanX ^ middleX) & lower;
      spanY ^= (spanY ^ middleY) & lower;
      x ^= (x ^ middleX) & ~lower;
      y ^= (y ^ middleY) & ~lower;
    }
    return crossing(x, y, spanX - x, clip16(spanY - y));
  }

  /** Returns where a straight line meets zero. The standard lets its slope and step wrap around. */
  private static int crossing(int x, int y, int run, int rise) {
    if (rise == 0) {
      return x;
    }
    int shift = headroom16(magnitude16(rise));
    int slope = (short) ((run * fraction(16383, magnitude16(rise) << shift)) >> (19 - shift));
    return clip16(x - (short) (product(y, clip16(slope * (rise >> 31 | 1))) >> 11));
  }

  private int evaluate(int[] polynomial, int x) {
    return safe ? evaluatePlainly(polynomial, x) : evaluateSaturating(polynomial, x);
  }

  /** Returns the Q14 value of a Q11 series at a Q15 point. The terms on the way are Q23. */
  static int evaluatePlainly(int[] f, int point) {
    long x = point;
    long b1 = (x << 9) + (f[1] << 12);
    long b2 = ((b1 * x) >> 15 << 1) + ((f[2] << 12) - (1 << 23));
    long b3 = ((b2 * x) >> 15 << 1) + ((f[3] << 12) - b1);
    long b4 = ((b3 * x) >> 15 << 1) + ((f[4] << 12) - b2);
    int value = (int) (((b4 * x) >> 15) + ((f[5] << 11) - b3)) >> 9;
    return Math.max(Short.MIN_VALUE, Math.min(value, Short.MAX_VALUE));
  }

  static int evaluateSaturating(int[] f, int x) {
    int narrowing = f[0] == 2048 ? 0 : 1;
    int earlier = f[0] << 13;
    int last = (x << (10 - narrowing)) + (f[1] << 13);
    for (int i = 2; i <= TERMS; i++) {
      // The last step takes x, and half of its coefficient, where the others take 2x.
      int doubling = i < TERMS ? 1 : 0;
      int sum =
          addProduct(
              scale32(DoublePrecision.times16(last, x), doubling), earlier >> 16, Short.MIN_VALUE);
      sum = sum32(difference32(sum, earlier & 0xFFFE), f[i] << (12 + doubling));
      earlier = last;
      last = sum;
    }
    return clip16(last >> (10 - narrowing));
  }
}
