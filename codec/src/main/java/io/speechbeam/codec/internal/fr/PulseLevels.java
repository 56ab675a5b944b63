package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.timesRounded;

/**
 * The adaptive quantizer of the pulses (GSM 06.10 clauses 5.2.15 and 5.2.16). A subframe's
 * amplitude code is a small floating-point number, and each pulse is one of eight levels within it.
 */
final class PulseLevels {
  private static final int AMPLITUDES = 64;
  private static final int LEVELS = 8;

  /** Table 5.5, Q15: the inverse of each mantissa. */
  private static final int[] INVERSE_MANTISSAS = {
    29128, 26215, 23832, 21846, 20165, 18725, 17476, 16384
  };

  /** For each amplitude, what scales a pulse to its level in Q27. */
  private static final int[] NORMALIZERS = new int[AMPLITUDES];

  private static final int[] HEIGHTS = new int[AMPLITUDES * LEVELS];

  static {
    for (int amplitude = 0; amplitude < AMPLITUDES; amplitude++) {
      int exponent = Math.max(0, (amplitude >> 3) - 1);
      int mantissa = amplitude - (exponent << 3);
      for (; mantissa < 8; exponent--) {
        mantissa = mantissa << 1 | 1;
      }
      int shift = 6 - exponent;
      NORMALIZERS[amplitude] = INVERSE_MANTISSAS[mantissa - 8] << shift;
      for (int level = 0; level < LEVELS; level++) {
        // Table 5.6 holds 2048 * (mantissa + 1) - 1.
        int height = timesRounded(2048 * (mantissa + 1) - 1, (2 * level - 7) << 12);
        HEIGHTS[amplitude * LEVELS + level] = (height + (1 << shift >> 1)) >> shift;
      }
    }
  }

  private PulseLevels() {}

  /** Returns the amplitude code for the pulses' largest magnitude, at most 32767. */
  static int amplitude(int peak) {
    int exponent = 32 - Integer.numberOfLeadingZeros(peak >> 9);
    return (exponent << 3) + (peak >> (exponent + 5));
  }

  /** Returns a pulse's level. The amplitude covers the pulse, so the product is within 2^29. */
  static int encode(int amplitude, int pulse) {
    return ((pulse * NORMALIZERS[amplitude]) >> 27) + LEVELS / 2;
  }

  static int decode(int amplitude, int level) {
    return HEIGHTS[amplitude * LEVELS + level];
  }
}
