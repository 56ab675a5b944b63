package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;

/** The arithmetic that GSM 06.06 adds to the common saturating operations. */
final class HrMath {
  /** The square root of one half, Q15. */
  static final int ROOT_HALF = 0x5A82;

  /** What {@link #reflection} returns when there is no stable coefficient. */
  static final int UNSTABLE = Integer.MIN_VALUE;

  private HrMath() {}

  /**
   * Multiplies the upper 31 bits of a value by a Q15 factor above -1, so that nothing saturates.
   */
  static int weigh(int value, int factor) {
    return (int) (((long) (value >> 1) * factor) >> 14);
  }

  /** Multiplies the upper 31 bits of two Q31 values that are not both near -1. */
  static int times32(int a, int b) {
    return (int) (((long) (a >> 1) * (b >> 1)) >> 29);
  }

  /** Shifts right by 1 or more bits, rounding halves up. */
  static int shiftRounded(int value, int bits) {
    return bits > 31 ? 0 : (value >> bits) + ((value >> (bits - 1)) & 1);
  }

  /** Divides as {@code fraction} does, but 0/0 is one, and any other improper quotient is zero. */
  static int divide(int numerator, int denominator) {
    if (numerator < 0 || numerator > denominator) {
      return 0;
    }
    return numerator == denominator ? 0x7FFF : (numerator << 15) / denominator;
  }

  /** Returns the Q15 reflection coefficient -correlation/energy, or {@link #UNSTABLE}. */
  static int reflection(int correlation, int energy) {
    int magnitude = magnitude16(correlation);
    if (magnitude >= energy) {
      return UNSTABLE;
    }
    int quotient = fraction(magnitude, energy);
    int sign = correlation >> 31;
    return sign - (quotient ^ sign);
  }

  /**
   * Returns the Q15 square root of a Q31 value from one half to one, by six terms of its series
   * about one. The sum only falls from below 2^31, so just the rounding can saturate.
   */
  static int squareRoot(int value) {
    int x = ((value >> 1) - 0x40000000) >> 16;
    int square = -x * x;
    int cube = -x * (square >> 15);
    int fourth = (x * (cube >> 15) + 0x4000) >> 15;
    int fifth = (0x4000 - (square >> 15) * (cube >> 15)) >> 15;
    return roundHigh((value >> 1) + 0x40000000 + square + cube - 0xA000 * fourth + 0xE000 * fifth);
  }
}
