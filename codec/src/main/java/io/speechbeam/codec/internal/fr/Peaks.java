package io.speechbeam.codec.internal.fr;

/** The size of a block of 16-bit samples, for scaling it. */
final class Peaks {
  private Peaks() {}

  /** Returns a number with the same highest bit as the largest magnitude, limited to 32767. */
  static int bitsOf(int[] samples, int from, int count) {
    int bits = 0;
    for (int i = from; i < from + count; i++) {
      bits |= Math.abs(samples[i]);
    }
    return Math.min(bits, 0x7FFF);
  }
}
