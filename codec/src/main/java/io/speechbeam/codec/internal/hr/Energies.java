package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;

/** Energies and correlations of subframes, and the gains that follow from them. */
final class Energies {
  private Energies() {}

  /** Returns a subframe's energy in Q31, limited. */
  static int of(int[] signal, int at) {
    return KERNELS.energy(signal, at, 0, 0);
  }

  /** Returns the energy of a subframe whose samples are first shifted right. */
  static int ofShifted(int[] signal, int at, int bits) {
    return KERNELS.energy(signal, at, bits, bits);
  }

  /** Returns the {@link Normalized} energy, summed with {@code guardBits} or one more to spare. */
  static int scaled(int[] signal, int at, int guardBits) {
    int energy = guarded(signal, at, guardBits);
    return energy == 0 ? 0 : Normalized.shifted(Normalized.normalize(energy), -spared(guardBits));
  }

  /** Returns the {@link Normalized} square root of the energy, summed as in {@link #scaled}. */
  static int amplitude(int[] signal, int at, int guardBits) {
    return amplitudeOf(guarded(signal, at, guardBits), guardBits);
  }

  /** Returns the {@link Normalized} square root of an energy that was summed with guard bits. */
  static int amplitudeOf(int energy, int guardBits) {
    int headroom = headroom32(energy);
    return root(energy << headroom, energy == 0 ? 0 : headroom - spared(guardBits));
  }

  /** Returns the {@link Normalized} square root of a Q31 value that a shift has normalized. */
  static int root(int normalized, int shift) {
    int root = HrMath.squareRoot(normalized);
    int even = (shift & 1) == 0 ? root << 16 : 2 * HrMath.ROOT_HALF * root;
    return Normalized.shifted(Normalized.normalize(even), shift >> 1);
  }

  /**
   * Returns the 0 to 2 bits by which a subframe must be scaled down for its energy to fit, given
   * the energy of a quarter of it. The bias allows for the two bits dropped from each sample.
   */
  static int fittingShift(long quarterEnergy) {
    long rounded = (quarterEnergy + 0x1DFF4C + 0x8000) >> 16;
    return rounded < 0x800 ? 0 : rounded < 0x2000 ? 1 : 2;
  }

  private static int guarded(int[] signal, int at, int guardBits) {
    return KERNELS.energy(signal, at, spared(guardBits) >> 1, (guardBits + 1) >> 1);
  }

  /** One bit comes off one factor of each square; more come off both alike. */
  private static int spared(int guardBits) {
    return guardBits <= 1 ? guardBits : (guardBits + 1) & ~1;
  }

  /** Returns the quotient of two {@link Normalized} amplitudes. */
  static int ratio(int numerator, int denominator) {
    int quotient =
        HrMath.divide(Normalized.mantissa(numerator) >> 1, Normalized.mantissa(denominator));
    int headroom = headroom16(quotient);
    return Normalized.of(
        quotient << headroom,
        Normalized.shift(numerator) - Normalized.shift(denominator) - 1 + headroom);
  }

  /** Returns the Q14 gain, below 2, that takes one {@link Normalized} energy to another. */
  static int matchingGain(int wanted, int actual) {
    if (actual == 0) {
      return 0;
    }
    int ratio = ratio(wanted, actual);
    int shift = Normalized.shift(ratio);
    if (shift < -2) {
      return 0x7FFF;
    }
    int root = HrMath.squareRoot(Normalized.mantissa(ratio) << 16);
    int even = (shift & 1) == 0 ? root : (root * HrMath.ROOT_HALF) >> 15;
    return even >> Math.min((shift >> 1) + 1, 15);
  }

  /**
   * Returns the correlation of two subframes in Q31. While neither energy is limited, no partial
   * sum is (Cauchy-Schwarz).
   *
   * @param largerEnergy at least the energy {@link #of} either
   */
  static int correlation(int[] a, int aAt, int[] b, int bAt, int largerEnergy) {
    return largerEnergy < Integer.MAX_VALUE
        ? 2 * KERNELS.dot(a, aAt, b, bAt, SUBFRAME)
        : saturatingCorrelation(a, aAt, 1, b, bAt, 1);
  }

  /** Correlates two subframes whose samples lie a step apart, limiting every partial sum. */
  static int saturatingCorrelation(int[] a, int aAt, int aStep, int[] b, int bAt, int bStep) {
    int sum = 0;
    for (int n = 0; n < SUBFRAME; n++) {
      sum = addProduct(sum, a[aAt + n * aStep], b[bAt + n * bStep]);
    }
    return sum;
  }
}
