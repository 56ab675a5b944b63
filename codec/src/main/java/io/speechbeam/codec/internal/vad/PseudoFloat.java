package io.speechbeam.codec.internal.vad;

/**
 * The detectors' energies: an exponent above a 15-bit mantissa in one {@code int}, so that the
 * ordinary comparisons order them.
 */
final class PseudoFloat {
  /** Less than any other energy. */
  static final int ZERO = Integer.MIN_VALUE;

  private PseudoFloat() {}

  /** Packs an energy. A mantissa that has grown to 16 bits is halved. */
  static int of(int exponent, int mantissa) {
    return mantissa > 0x7FFF ? (exponent + 1) << 16 | mantissa >> 1 : exponent << 16 | mantissa;
  }

  static int exponent(int energy) {
    return energy >> 16;
  }

  static int mantissa(int energy) {
    return energy & 0xFFFF;
  }

  static int sum(int a, int b) {
    int larger = Math.max(a, b);
    int smaller = Math.min(a, b);
    int gap = Math.min(exponent(larger) - exponent(smaller), 15);
    return of(exponent(larger), mantissa(larger) + (mantissa(smaller) >> gap));
  }
}
