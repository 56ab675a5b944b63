package io.speechbeam.codec.internal;

/**
 * The saturating arithmetic in which the standards define their results. 16-bit quantities are
 * carried in {@code int}s. Use these where a value can reach its limit, and plain operators where a
 * bound shows that it cannot.
 */
public final class FixedPoint {
  private FixedPoint() {}

  /** Limits a value to 16 bits. */
  public static int clip16(int value) {
    return (short) value == value ? value : (value >> 31) ^ 0x7FFF;
  }

  /** Limits a value to 32 bits. */
  public static int clip32(long value) {
    return (int) value == value ? (int) value : (int) (value >> 63) ^ Integer.MAX_VALUE;
  }

  /** Returns the magnitude of a 16-bit value, limited to 32767. */
  public static int magnitude16(int value) {
    return Math.min(Math.abs(value), 0x7FFF);
  }

  /** Returns the magnitude of a 32-bit value, limited to 2^31 - 1. */
  public static int magnitude32(int value) {
    return clip32(Math.abs((long) value));
  }

  /** Returns the limited sum of two 32-bit values. */
  public static int sum32(int a, int b) {
    return clip32((long) a + b);
  }

  /** Returns the limited difference of two 32-bit values. */
  public static int difference32(int a, int b) {
    return clip32((long) a - b);
  }

  /** Multiplies two Q15 values to Q15, rounding down. */
  public static int times(int a, int b) {
    return Math.min((a * b) >> 15, 0x7FFF);
  }

  /** Multiplies two Q15 values to Q15, rounding to the nearest. */
  public static int timesRounded(int a, int b) {
    return Math.min((a * b + 0x4000) >> 15, 0x7FFF);
  }

  /** Multiplies two Q15 values to Q31. Only -1 times -1 is limited. */
  public static int product(int a, int b) {
    int half = a * b;
    return half == 0x40000000 ? Integer.MAX_VALUE : half << 1;
  }

  /** Adds the {@link #product} of two values to a sum, with both steps limited. */
  public static int addProduct(int sum, int a, int b) {
    return clip32((long) sum + product(a, b));
  }

  /** Takes the {@link #product} of two values from a sum, with both steps limited. */
  public static int subtractProduct(int sum, int a, int b) {
    return clip32((long) sum - product(a, b));
  }

  /** Rounds a 32-bit value to its upper 16 bits, limited. */
  public static int roundHigh(int value) {
    return (int) Math.min((value + 0x8000L) >> 16, 0x7FFF);
  }

  /** Scales a 16-bit value by 2^exponent: limited upwards, rounding down downwards. */
  public static int scale16(int value, int exponent) {
    return exponent >= 0
        ? clip16(value << Math.min(exponent, 16))
        : value >> Math.min(-exponent, 31);
  }

  /** Scales a 32-bit value by 2^exponent: limited upwards, rounding down downwards. */
  public static int scale32(int value, int exponent) {
    return exponent >= 0
        ? clip32((long) value << Math.min(exponent, 32))
        : value >> Math.min(-exponent, 31);
  }

  /** Returns how far a 16-bit value can be shifted left without overflow; 0 for zero. */
  public static int headroom16(int value) {
    return value == 0 ? 0 : Integer.numberOfLeadingZeros(value ^ (value >> 31)) - 17;
  }

  /** Returns how far a 32-bit value can be shifted left without overflow; 0 for zero. */
  public static int headroom32(int value) {
    return value == 0 ? 0 : Integer.numberOfLeadingZeros(value ^ (value >> 31)) - 1;
  }

  /** Returns the Q15 quotient of 16-bit values with 0 ≤ numerator ≤ denominator, rounding down. */
  public static int fraction(int numerator, int denominator) {
    return numerator == 0 ? 0 : numerator >= denominator ? 0x7FFF : (numerator << 15) / denominator;
  }
}
