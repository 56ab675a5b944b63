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
 * polynomials, bracketed on a grid, bisected and then interpolated (clause 5.2.3).
 */
public final class LspRoots {
  private static final PredictionKernels KERNELS = Kernels.active().analysis().prediction();

  /** 1 in Q11. */
  private static final int ONE = 2048;

  /** Just below the 128 that Q24 holds, in Q11. */
  private static final int RANGE = 127 * ONE;

  private static final int[] AMR_GRID = Tables.ints("acelp/root-grid");

  private final int[] grid;
  private final int intervals;
  private final int bisections;

  /** Whether the series keep their eleventh fractional bit, as in G.729. AMR and EFR drop it. */
  private final boolean fine;

  /** The two polynomials as Chebyshev series in Q11; halved where G.729's would not fit. */
  private final int[][] series = new int[2][ORDER / 2 + 1];

  private final int[][] onGrid = new int[2][PredictionKernels.GRID];
  private boolean safe;

  // For each root, the grid point below it and the ends of its bracket.
  private final int[] points = new int[ORDER];
  private final int[] lows = new int[ORDER];
  private final int[] highs = new int[ORDER];

  /** Makes the search of AMR and EFR. */
  LspRoots() {
    this(AMR_GRID, 4, false);
  }

  private LspRoots(int[] grid, int bisections, boolean fine) {
    this.grid = Arrays.copyOf(grid, PredictionKernels.GRID);
    this.intervals = grid.length - 1;
    this.bisections = bisections;
    this.fine = fine;
  }

  /** Returns the search of G.729 Annex A, on its grid and with two bisections (A.3.2.3). */
  public static LspRoots ofG729(int[] grid) {
    return new LspRoots(grid, 2, true);
  }

  /** Writes the pairs, or {@code fallback} if there are fewer than ten roots. */
  public void find(int[] filter, int[] fallback, int[] lsp) {
    boolean halved = fine && !split(filter, 1, 0);
    if (halved || !fine) {
      split(filter, 2, halved ? 0 : 1);
    }
    safe = !halved && cannotSaturate(series[0]) && cannotSaturate(series[1]);
    sample(0);
    sample(1);
    if (!findTogether(lsp)) {
      findInTurn(fallback, lsp);
    }
  }

  /** The standards' search, in which each root is sought from the one before it. */
  void findInTurn(int[] fallback, int[] lsp) {
    int x = grid[0];
    int y = onGrid[0][0];
    int point = 0;
    for (int root = 0; root < ORDER; root++) {
      int[] values = onGrid[root & 1];
      while (++point <= intervals && y * values[point] > 0) {
        x = grid[point];
        y = values[point];
      }
      if (point > intervals) {
        System.arraycopy(fallback, 0, lsp, 0, ORDER);
        return;
      }
      lows[root] = end(grid[point], values[point]);
      x = refine(root, x, y);
      y = evaluate(series[~root & 1], x);
      lsp[root] = x;
    }
  }

  /**
   * Forms the series in 16 bits from the Q12 filter shifted right, and stores them shifted left.
   *
   * @return whether they fitted
   */
  private boolean split(int[] filter, int right, int left) {
    int sum = (2 * ONE) >> right;
    int difference = sum;
    boolean fits = true;
    for (int i = 0; i <= ORDER / 2; i++) {
      series[0][i] = sum << left;
      series[1][i] = difference << left;
      int nextSum = ((filter[i + 1] + filter[ORDER - i]) >> right) - sum;
      int nextDifference = ((filter[i + 1] - filter[ORDER - i]) >> right) + difference;
      sum = clip16(nextSum);
      difference = clip16(nextDifference);
      fits &= i == ORDER / 2 || (sum == nextSum && difference == nextDifference);
    }
    return fits;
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
      KERNELS.chebyshev(series[which], grid, onGrid[which]);
      return;
    }
    for (int point = 0; point <= intervals; point++) {
      onGrid[which][point] = evaluateSaturating(series[which], grid[point]);
    }
  }

  /**
   * The same search, arranged so that the processor can overlap the roots. It assumes that the
   * polynomials change their signs in turn, as those of a stable filter do, and returns whether
   * they did. A root's bracket then ends at two grid points, unless the root before it is so near
   * that it takes the place of one. Only such a root has to wait.
   */
  private boolean findTogether(int[] lsp) {
    int point = 0;
    for (int root = 0; root < ORDER; root++) {
      int[] values = onGrid[root & 1];
      do {
        if (++point > intervals) {
          return false;
        }
      } while (signBefore(root) * values[point] > 0);
      points[root] = point;
      lows[root] = end(grid[point], values[point]);
      highs[root] = end(grid[point - 1], values[point - 1]);
    }
    for (int step = 0; step < bisections; step++) {
      for (int root = 0; root < ORDER; root++) {
        bisect(root);
      }
    }
    for (int root = 0; root < ORDER; root++) {
      lsp[root] = interpolate(root);
    }
    for (int root = 1; root < ORDER; root++) {
      int y = evaluate(series[root & 1], lsp[root - 1]);
      if (signBefore(root) * y <= 0) {
        return false;
      }
      if (points[root] == points[root - 1] + 1) {
        lows[root] = end(grid[points[root]], onGrid[root & 1][points[root]]);
        lsp[root] = refine(root, lsp[root - 1], y);
      }
    }
    return onGrid[0][0] > 0;
  }

  /** Both polynomials start positive, and each changes its sign at every other root. */
  private static int signBefore(int root) {
    return 1 - (root & 2);
  }

  /** An end of a bracket is a point above its value, so that one selection moves both. */
  private static int end(int x, int y) {
    return x << 16 | (y & 0xFFFF);
  }

  /** Returns a root, given the high end of its bracket. */
  private int refine(int root, int highX, int highY) {
    highs[root] = end(highX, highY);
    for (int step = 0; step < bisections; step++) {
      bisect(root);
    }
    return interpolate(root);
  }

  private void bisect(int root) {
    int low = lows[root];
    int high = highs[root];
    int x = (low >> 17) + (high >> 17);
    int y = evaluate(series[root & 1], x);
    int middle = end(x, y);
    // All ones if the root is in the lower half. A branch would be mispredicted half the time.
    int lower = ((short) low * y - 1) >> 31;
    highs[root] = high ^ ((high ^ middle) & lower);
    lows[root] = middle ^ ((low ^ middle) & lower);
  }

  /** Returns where the straight line through the ends of a root's bracket crosses zero. */
  private int interpolate(int root) {
    int lowX = lows[root] >> 16;
    int lowY = (short) lows[root];
    int highX = highs[root] >> 16;
    int highY = (short) highs[root];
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
    int point = polynomial[0] == ONE ? 10 : 9;
    int earlier = polynomial[0] << 13;
    int last = (x << point) + (polynomial[1] << 13);
    for (int i = 2; i < ORDER / 2; i++) {
      int next = sum32(less(scale32(times16(last, x), 1), earlier), polynomial[i] << 13);
      earlier = last;
      last = next;
    }
    return clip16(sum32(less(times16(last, x), earlier), polynomial[ORDER / 2] << 12) >> point);
  }

  /** Subtracts a double-precision value half by half. */
  private static int less(int sum, int value) {
    return difference32(addProduct(sum, value >> 16, Short.MIN_VALUE), value & 0xFFFE);
  }
}
