package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;

/**
 * Converts among the three forms of a short-term filter: Q15 reflection coefficients, Q11 direct
 * form and Q31 autocorrelation.
 */
final class LpcConverter {
  /** The direct form in Q27 while it is built, or in Q11 while it is taken apart. */
  private final int[] work = new int[ORDER];

  /** Finds the direct form, and returns whether it fits Q11. */
  boolean toDirect(int[] reflection, int[] direct) {
    boolean limited = false;
    for (int stage = 0; stage < ORDER; stage++) {
      limited |= stepUp(stage, reflection[stage]);
    }
    for (int i = 0; i < ORDER; i++) {
      direct[i] = roundHigh(work[i]);
      limited |= atLimit16(direct[i]);
    }
    return !limited;
  }

  /** Finds lags 0 to 10 of the normalized autocorrelation that a filter models. */
  void toAutocorrelation(int[] reflection, int[] autocorrelation) {
    autocorrelation[0] = Integer.MAX_VALUE;
    for (int stage = 0; stage < ORDER; stage++) {
      stepUp(stage, reflection[stage]);
      int sum = 0;
      for (int i = 0; i <= stage; i++) {
        sum = difference32(sum, HrMath.times32(work[i], autocorrelation[stage - i]));
      }
      autocorrelation[stage + 1] = scale32(sum, 4);
    }
  }

  /** Raises the order by one, and returns whether a coefficient reached its limit. */
  private boolean stepUp(int stage, int k) {
    boolean limited = false;
    for (int low = 0, high = stage - 1; low <= high; low++, high--) {
      int a = work[low];
      int b = work[high];
      work[low] = sum32(a, reflect(b, k));
      work[high] = sum32(b, reflect(a, k));
      limited |= atLimit32(work[low]) || atLimit32(work[high]);
    }
    work[stage] = k << 12;
    return limited;
  }

  private static int reflect(int value, int k) {
    return k == Short.MIN_VALUE
        ? addProduct(-(value & 0xFFFE), k, value >> 16)
        : HrMath.weigh(value, k);
  }

  /** Finds the reflection coefficients, and returns whether the filter is stable. */
  boolean toReflection(int[] direct, int[] reflection) {
    System.arraycopy(direct, 0, work, 0, ORDER);
    boolean limited = false;
    for (int stage = ORDER - 1; stage >= 0; stage--) {
      int k = clip16(work[stage] << 4);
      reflection[stage] = k;
      limited |= atLimit16(k);
      limited |= stage > 0 && stepDown(stage, k);
    }
    return !limited;
  }

  /** Lowers the order by one, and returns whether a coefficient reached its limit. */
  private boolean stepDown(int stage, int k) {
    int remainder = Integer.MAX_VALUE - product(k, k);
    int headroom = headroom32(remainder);
    // The inverse is at most 2^14, so the differences below fit 31 bits.
    int inverse = remainder == 0 ? 0 : (1 << 28) / (remainder << headroom >> 16);
    int crossed = (k * inverse + 0x4000) >> 15;
    boolean limited = false;
    for (int low = 0, high = stage - 1; low <= high; low++, high--) {
      int a = work[low];
      int b = work[high];
      work[low] = rescale(a * inverse - b * crossed, headroom);
      work[high] = rescale(b * inverse - a * crossed, headroom);
      limited |= atLimit16(work[low]) || atLimit16(work[high]);
    }
    return limited;
  }

  private static int rescale(int value, int headroom) {
    long rounded = (((long) value << headroom) + 0x1000) >> 13;
    return (short) rounded == rounded ? (int) rounded : rounded < 0 ? -0x8000 : 0x7FFF;
  }

  private static boolean atLimit16(int value) {
    return ((value + 1) & 0xFFFE) == 0x8000;
  }

  private static boolean atLimit32(int value) {
    return ((value + 1) & ~1) == Integer.MIN_VALUE;
  }

  /**
   * Returns the {@link Scaled} factor from a frame's amplitude to that of a subframe of its
   * residual: the root of the product of all 1 - k², times 8 for the length.
   */
  static int residualFactor(int[] reflection) {
    // Both factors start negative, where one is exact; the product's sign is of no account.
    int share = Short.MIN_VALUE;
    int shift = -6;
    for (int k : reflection) {
      int product = product(roundHigh(Integer.MIN_VALUE + product(k, k)), share);
      int headroom = headroom16(product >> 16);
      share = roundHigh(product << headroom);
      shift += headroom;
    }
    int root = HrMath.squareRoot(magnitude16(share) << 16);
    return Scaled.of((shift & 1) == 0 ? root : timesRounded(root, HrMath.ROOT_HALF), shift >> 1);
  }
}
