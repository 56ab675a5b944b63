package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;

/**
 * Products of 32-bit values as the standards form them, from a signed upper half of 16 bits and an
 * unsigned lower one of 15. The lowest bit of such an operand is ignored.
 */
public final class DoublePrecision {
  private DoublePrecision() {}

  /** Returns the upper 16 bits. */
  public static int high(int value) {
    return value >> 16;
  }

  /** Returns the 15 bits below the upper 16. */
  public static int low(int value) {
    return (value >> 1) & 0x7FFF;
  }

  /** Joins an upper and a lower half. */
  public static int join(int high, int low) {
    return (high << 16) + (low << 1);
  }

  /** Multiplies a Q31 value by a Q15 one, to Q31. */
  public static int times16(int value, int factor) {
    return addTimes16(0, value, factor);
  }

  /** Adds {@link #times16} to a sum, limiting after each partial product. */
  public static int addTimes16(int sum, int value, int factor) {
    return sum32(addProduct(sum, high(value), factor), (low(value) * factor) >> 15 << 1);
  }

  /** Multiplies two Q31 values, to Q31. */
  public static int times32(int a, int b) {
    return addCrossTerms(product(high(a), high(b)), a, b);
  }

  /** Adds {@link #times32} to a sum, limiting after each partial product. */
  public static int addTimes32(int sum, int a, int b) {
    return addCrossTerms(addProduct(sum, high(a), high(b)), a, b);
  }

  /** Divides to Q31 by one Newton step, for 0 ≤ numerator &lt; denominator, which is normalized. */
  public static int divide(int numerator, int denominator) {
    int guess = fraction(0x3FFF, high(denominator));
    int inverse = times16(difference32(Integer.MAX_VALUE, times16(denominator, guess)), guess);
    return scale32(times32(numerator, inverse), 2);
  }

  private static int addCrossTerms(int sum, int a, int b) {
    return sum32(sum32(sum, (high(a) * low(b)) >> 15 << 1), (low(a) * high(b)) >> 15 << 1);
  }
}
