package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;

import io.speechbeam.codec.internal.Tables;

/** Logarithm, power and roots, interpolated in the standards' tables. */
public final class AcelpMath {
  private static final int[] LOG2 = Tables.ints("acelp/log2");
  private static final int[] POW2 = Tables.ints("acelp/pow2");
  private static final int[] SQRT = Tables.ints("amr/sqrt");
  private static final int[] INVERSE_SQRT = Tables.ints("acelp/inverse-sqrt");

  private AcelpMath() {}

  /**
   * Returns the base-2 logarithm in Q15, or 0 unless the value is positive. Its whole part is
   * {@code log >> 15} and its fraction {@code log & 0x7FFF}.
   */
  public static int log2(int value) {
    if (value <= 0) {
      return 0;
    }
    int shift = Integer.numberOfLeadingZeros(value) - 1;
    return ((30 - shift) << 15) + (interpolate(LOG2, (value << shift >> 10) - (32 << 15)) >> 16);
  }

  /** Returns 2 to the power of a whole exponent plus a Q15 fraction, rounded and limited. */
  public static int pow2(int exponent, int fraction) {
    int mantissa = interpolate(POW2, fraction << 5);
    int shift = 30 - exponent;
    if (shift <= 0) {
      return scale32(mantissa, -shift);
    }
    return shift > 31 ? 0 : ((mantissa >> (shift - 1)) + 1) >> 1;
  }

  /** Returns 2^30 over the square root of a value; just under 2^30 unless it is positive. */
  public static int inverseSqrt(int value) {
    if (value <= 0) {
      return 0x3FFFFFFF;
    }
    int shift = Integer.numberOfLeadingZeros(value) - 1;
    int position = (value << shift >> (11 - (shift & 1))) - (16 << 15);
    return interpolate(INVERSE_SQRT, position) >> (16 - (shift + 1) / 2);
  }

  /** Returns the even shift that normalizes a value for {@link #normalizedSqrt}. */
  public static int sqrtShift(int value) {
    return value <= 0 ? 0 : headroom32(value) & ~1;
  }

  /** Returns the Q31 root of the Q31 number {@code value << sqrtShift(value)}; 0 if negative. */
  public static int normalizedSqrt(int value) {
    return value <= 0 ? 0 : interpolate(SQRT, (value << sqrtShift(value) >> 10) - (16 << 15));
  }

  /** Reads a table at a Q15 position, and gives the result 16 more bits. */
  private static int interpolate(int[] table, int position) {
    int below = table[position >> 15];
    return (below << 16) + 2 * (table[(position >> 15) + 1] - below) * (position & 0x7FFF);
  }
}
