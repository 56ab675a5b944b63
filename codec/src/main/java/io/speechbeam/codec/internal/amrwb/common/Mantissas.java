package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;

import io.speechbeam.codec.internal.Tables;

/** Splits 32-bit sums into a mantissa and a power of two, and takes their inverse square roots. */
public final class Mantissas {
  private static final int[] INVERSE_SQRT = Tables.ints("acelp/inverse-sqrt");

  private Mantissas() {}

  /** Returns the upper 16 bits of a normalized sum. */
  public static int mantissa(int sum) {
    return sum << headroom32(sum) >> 16;
  }

  /** Returns the place of a sum's highest significant bit. */
  public static int exponent(int sum) {
    return 30 - headroom32(sum);
  }

  /**
   * Returns the Q31 mantissa of 1 over the root of a number. The number has the digits of a
   * positive sum, as a fraction of at least a half, times 2^exponent.
   */
  public static int inverseRoot(int sum, int exponent) {
    int position = (sum << headroom32(sum) >> (10 + (exponent & 1))) - (16 << 15);
    int below = INVERSE_SQRT[position >> 15];
    return (below << 16) + 2 * (INVERSE_SQRT[(position >> 15) + 1] - below) * (position & 0x7FFF);
  }

  /** Returns the power of two that goes with {@link #inverseRoot}. */
  public static int inverseRootExponent(int exponent) {
    return -((exponent - 1) >> 1);
  }

  /** Returns the whole {@link #inverseRoot} times 2^shift, in Q31 and limited. */
  public static int scaledInverseRoot(int sum, int exponent, int shift) {
    return scale32(inverseRoot(sum, exponent), inverseRootExponent(exponent) + shift);
  }

  /** Returns the Q15 gain, limited, that gives one signal the energy of another times 4^shift. */
  public static int matchingGain(int energy, int wanted, int shift) {
    int mantissa = mantissa(energy);
    int halved = mantissa > mantissa(wanted) ? 1 : 0;
    int ratio = fraction(mantissa >> halved, mantissa(wanted));
    return scaledInverseRoot(ratio, exponent(energy) + halved - exponent(wanted), shift) >> 16;
  }
}
