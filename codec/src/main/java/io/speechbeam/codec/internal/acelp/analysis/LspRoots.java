package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;

import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PredictionKernels;
import java.util.Arrays;

/**
 * Finds the line spectral pairs of a filter: the alternating roots of its sum and difference
 * polynomials, bracketed on a grid, bisected four times and then interpolated (clause 5.2.3).
 */
final class LspRoots {
  private static final PredictionKernels KERNELS = Kernels.active().analysis().prediction();
  private static final int INTERVALS = 60;
  private static final int BISECTIONS = 4;
  private static final int[] GRID =
      Arrays.copyOf(Tables.ints("acelp/root-grid"), PredictionKernels.GRID);

  /** Just below the 128 that Q24 holds, in Q10. */
  private static final int RANGE = 127 << 10;

  /** The two polynomials as Chebyshev series in Q10. */
  private final int[][] series = {{1024, 0, 0, 0, 0, 0}, {1024, 0, 0, 0, 0, 0}};

  private final int[][] onGrid = new int[2][PredictionKernels.GRID];
  private boolean safe;

  /** Writes the pairs, or {@code fallback} if there are fewer than ten roots. */
  void find(int[] filter, int[] fallback, int[] lsp) {
    split(filter);
    sample(0);
    sample(1);
    int x = GRID[0];
    int y = onGrid[0][0];
    int point = 0;
    for (int root = 0; root < ORDER; root++) {
      int[] values = onGrid[root & 1];
      while (++point <= INTERVALS && y * values[point] > 0) {
        x = GRID[point];
        y = values[point];
      }
      if (point > INTERVALS) {
        System.arraycopy(fallback, 0, lsp, 0, ORDER);
        return;
      }
      x = refine(series[root & 1], GRID[point], values[point], x, y);
      y = evaluate(series[~root & 1], x);
      lsp[root] = x;
    }
  }

  private void split(int[] filter) {
    int[] sum = series[0];
    int[] difference = series[1];
    for (int i = 1; i <= ORDER / 2; i++) {
      sum[i] = clip16(((filter[i] + filter[ORDER + 1 - i]) >> 2) - sum[i - 1]);
      difference[i] = clip16(((filter[i] - filter[ORDER + 1 - i]) >> 2) + difference[i - 1]);
    }
    safe = cannotSaturate(sum) && cannotSaturate(difference);
  }

  /**
   * Term k of the recurrence is a sum of the coefficients f(j) times Chebyshev polynomials of the
   * second kind, which are at most k - j + 1. The greatest partial sums are twice the third term,
   * the fourth term, and the result.
   */
  static boolean cannotSaturate(int[] f) {
    int third = 4 * f[0] + 3 * Math.abs(f[1]) + 2 * Math.abs(f[2]) + Math.abs(f[3]);
    int all = f[0] + Math.abs(f[1]) + Math.abs(f[2]) + Math.abs(f[3]) + Math.abs(f[4]);
    return third + Math.max(third, all + Math.abs(f[5])) < RANGE;
  }

  private void sample(int which) {
    if (safe) {
      KERNELS.chebyshev(series[which], GRID, onGrid[which]);
      return;
    }
    for (int point = 0; point <= INTERVALS; point++) {
      onGrid[which][point] = evaluateSaturating(series[which], GRID[point]);
    }
  }

  private int refine(int[] polynomial, int lowX, int lowY, int highX, int highY) {
    // Each end is a point above its value, so that one selection moves both.
    int low = lowX << 16 | (lowY & 0xFFFF);
    int high = highX << 16 | (highY & 0xFFFF);
    for (int step = 0; step < BISECTIONS; step++) {
      int x = (low >> 17) + (high >> 17);
      int y = evaluate(polynomial, x);
      int middle = x << 16 | (y & 0xFFFF);
      // All ones if the root is in the lower half. The low end's value never changes its sign.
      int lower = (lowY * y - 1) >> 31;
      high ^= (high ^ middle) & lower;
      low = middle ^ ((low ^ middle) & lower);
    }
    return interpolate(low >> 16, (short) low, high >> 16, (short) high);
  }

  private static int interpolate(int lowX, int lowY, int highX, int highY) {
    int rise = clip16(highY - lowY);
    if (rise == 0) {
      return lowX;
    }
    int magnitude = magnitude16(rise);
    int shift = headroom16(magnitude);
    int inverse = (16383 << 15) / (magnitude << shift);
    // The standards let the Q11 slope and the step wrap around.
    int slope = (short) (((highX - lowX) * inverse) >> (19 - shift));
    slope = clip16(slope * (rise >> 31 | 1));
    return clip16(lowX - (short) (product(lowY, slope) >> 11));
  }

  private int evaluate(int[] polynomial, int x) {
    return safe ? PredictionKernels.chebyshev(polynomial, x) : evaluateSaturating(polynomial, x);
  }

  static int evaluateSaturating(int[] polynomial, int x) {
    int earlier = 1 << 24;
    int last = (x << 10) + (polynomial[1] << 14);
    for (int i = 2; i < ORDER / 2; i++) {
      int next = sum32(less(scale32(times16(last, x), 1), earlier), polynomial[i] << 14);
      earlier = last;
      last = next;
    }
    return clip16(sum32(less(times16(last, x), earlier), polynomial[ORDER / 2] << 13) >> 10);
  }

  /** Subtracts a double-precision value half by half. */
  private static int less(int sum, int value) {
    return difference32(addProduct(sum, value >> 16, Short.MIN_VALUE), value & 0xFFFE);
  }
}
