package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.acelp.AcelpMath;
import java.util.Arrays;

/**
 * Finds by how much a synthesis filter 1/A(z) amplifies white noise, so that comfort noise can be
 * given its level. In power that is 1 / ∏(1 - k²) over the filter's reflection coefficients k. It
 * holds scratch space only.
 */
final class PredictionGain {
  private static final int FRACTION_BITS = 12;
  private static final int ONE = 1 << FRACTION_BITS;

  /** A(z) in Q12, which turns into its reflection coefficients from the last one down. */
  private final int[] a = new int[ORDER + 1];

  /**
   * Returns the base-2 logarithm of the gain in amplitude, Q12. An unstable filter counts as flat.
   */
  int log2(int[] filter) {
    System.arraycopy(filter, 0, a, 0, a.length);
    int order = ORDER;
    while (order > 0 && stepDown(order)) {
      order--;
    }
    if (order > 0) {
      Arrays.fill(a, 0);
    }
    int unpredicted = Short.MAX_VALUE;
    for (int m = 1; m <= ORDER; m++) {
      // The square of a Q12 coefficient is Q24, and the product is kept in Q15.
      unpredicted = (unpredicted * (Short.MAX_VALUE - ((a[m] * a[m]) >> 9))) >> 15;
    }
    int log = AcelpMath.log2(unpredicted);
    return clip16(-clip16(((log >> 15) - 15) << 12) - ((log & 0x7FFF) >> 3)) >> 1;
  }

  /**
   * Undoes one step of Levinson's recursion. That step makes A(z) + k z^-m A(1/z) of the filter of
   * order m - 1, so k is the last coefficient, and stays where it is. It mixes the others in
   * mirrored pairs, (x, y) into (x + k y, y + k x), and the inverse of that is (x - k y, y - k x) /
   * (1 - k²).
   *
   * @return false if |k| is not below 1, or the shorter filter does not fit 16 bits
   */
  private boolean stepDown(int m) {
    int k = a[m];
    if (Math.abs(k) >= ONE) {
      return false;
    }
    // The standard divides by way of a reciprocal of 15 bits, which is here Q(14 - shift).
    int determinant = Integer.MAX_VALUE - ((k * k) << 7);
    int shift = headroom32(determinant);
    int reciprocal = fraction(1 << 14, roundHigh(determinant << shift));
    int largest = 0;
    for (int low = 1, high = m - 1; low <= high; low++, high--) {
      int x = a[low];
      int y = a[high];
      a[low] = rounded(reciprocal * unmixed(x, k, y), 14 - shift);
      a[high] = rounded(reciprocal * unmixed(y, k, x), 14 - shift);
      largest = Math.max(largest, Math.max(Math.abs(a[low]), Math.abs(a[high])));
    }
    return largest <= Short.MAX_VALUE;
  }

  private static int unmixed(int x, int k, int y) {
    return clip16(x + rounded(-k * y, FRACTION_BITS));
  }

  private static int rounded(int value, int bits) {
    return (value + (1 << (bits - 1))) >> bits;
  }
}
