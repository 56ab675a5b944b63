package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;

/** A Q15 mantissa and the number of bits by which it was shifted left, in one {@code int}. */
final class Normalized {
  private Normalized() {}

  static int of(int mantissa, int shift) {
    return shift << 16 | (mantissa & 0xFFFF);
  }

  static int mantissa(int scaled) {
    return (short) scaled;
  }

  static int shift(int scaled) {
    return scaled >> 16;
  }

  /** Normalizes and rounds a Q31 value. */
  static int normalize(int value) {
    int headroom = headroom32(value);
    return of(roundHigh(value << headroom), headroom);
  }

  /** Divides by 2^bits. */
  static int shifted(int scaled, int bits) {
    return scaled + (bits << 16);
  }

  static int times(int a, int b) {
    int product = product(mantissa(a), mantissa(b));
    int headroom = headroom16(product >> 16);
    return of(roundHigh(product << headroom), shift(a) + shift(b) + headroom);
  }

  /** Returns the rounded mantissa that a value has at a shift no greater than its own. */
  static int mantissaAt(int scaled, int shift) {
    return roundHigh(scaled << 16 >> Math.min(shift(scaled) - shift, 31));
  }
}
