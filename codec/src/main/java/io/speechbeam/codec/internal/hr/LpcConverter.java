package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;

/**
 * Converts among the three forms of a short-term filter: Q15 reflection coefficients, Q11 direct
 * form and Q31 autocorrelation. It works in plain sums, and leaves to {@link SaturatingLpc} the
 * filters with which they might not fit.
 */
final class LpcConverter {
  /** Eight in Q27. While all coefficients are smaller, the next stage cannot saturate. */
  private static final int SAFE_COEFFICIENT = 1 << 30;

  /** The largest Q11 magnitude that makes a reflection coefficient above -1 and below 1. */
  private static final int STABLE = 0x7FF;

  private final SaturatingLpc saturating = new SaturatingLpc();

  /** The direct form in Q27 while it is built, or in Q11 while it is taken apart. */
  private final int[] work = new int[ORDER];

  /** Finds the direct form, and returns whether it fits Q11. */
  boolean toDirect(int[] reflection, int[] direct) {
    int unsafe = 0;
    for (int stage = 0; stage < ORDER; stage++) {
      unsafe |= stepUp(stage, reflection[stage]);
    }
    for (int i = 0; i < ORDER; i++) {
      direct[i] = (work[i] + 0x8000) >> 16;
    }
    return unsafe >= 0 || saturating.toDirect(reflection, direct);
  }

  /** Finds lags 0 to 10 of the normalized autocorrelation that a filter models. */
  void toAutocorrelation(int[] reflection, int[] autocorrelation) {
    autocorrelation[0] = Integer.MAX_VALUE;
    int unsafe = 0;
    for (int stage = 0; stage < ORDER; stage++) {
      unsafe |= stepUp(stage, reflection[stage]);
      // A sum of terms within 2^30 cannot saturate while all before it are within 2^30 too.
      int sum = 0;
      for (int i = 0; i <= stage; i++) {
        sum -= HrMath.times32(work[i], autocorrelation[stage - i]);
        unsafe |= sum + SAFE_COEFFICIENT;
      }
      autocorrelation[stage + 1] = sum << 4;
      unsafe |= (sum + (1 << 27)) | ((1 << 27) - 1 - sum);
    }
    if (unsafe < 0) {
      saturating.toAutocorrelation(reflection, autocorrelation);
    }
  }

  /** Raises the order by one, and returns a negative number if a coefficient is no longer safe. */
  private int stepUp(int stage, int k) {
    int unsafe = 0;
    for (int low = 0, high = stage - 1; low <= high; low++, high--) {
      int a = work[low] + HrMath.weigh(work[high], k);
      int b = work[high] + HrMath.weigh(work[low], k);
      work[low] = a;
      work[high] = b;
      unsafe |= (a + SAFE_COEFFICIENT) | (b + SAFE_COEFFICIENT);
    }
    work[stage] = k << 12;
    return unsafe;
  }

  /** Finds the reflection coefficients of any filter. */
  void toReflection(int[] direct, int[] reflection) {
    if (!toReflectionIfStable(direct, reflection)) {
      saturating.toReflection(direct, reflection);
    }
  }

  /** Returns whether a filter is stable and stays within Q11, and if so finds its coefficients. */
  boolean toReflectionIfStable(int[] direct, int[] reflection) {
    System.arraycopy(direct, 0, work, 0, ORDER);
    int unstable = 0;
    for (int stage = ORDER - 1; stage >= 0; stage--) {
      int last = Math.max(-STABLE, Math.min(work[stage], STABLE));
      reflection[stage] = last << 4;
      unstable |= -Math.abs(work[stage] - last) | stepDown(stage, last << 4);
    }
    return unstable >= 0;
  }

  /** Lowers the order by one, and returns a negative number if a coefficient reached its limit. */
  private int stepDown(int stage, int k) {
    int remainder = Integer.MAX_VALUE - 2 * k * k;
    int headroom = Integer.numberOfLeadingZeros(remainder) - 1;
    // The headroom is at most 10 and the inverse at most 2^14, so the differences fit 31 bits.
    int inverse = (1 << 28) / (remainder << headroom >> 16);
    int crossed = (k * inverse + 0x4000) >> 15;
    int shift = 13 - headroom;
    int half = 0x1000 >> headroom;
    int limited = 0;
    for (int low = 0, high = stage - 1; low <= high; low++, high--) {
      int a = (work[low] * inverse - work[high] * crossed + half) >> shift;
      int b = (work[high] * inverse - work[low] * crossed + half) >> shift;
      work[low] = a;
      work[high] = b;
      limited |= (a + 0x7FFF) | (0x7FFE - a) | (b + 0x7FFF) | (0x7FFE - b);
    }
    return limited;
  }

  /**
   * Returns the {@link Normalized} factor from a frame's amplitude to that of a subframe of its
   * residual: the root of the product of all 1 - k², times 8 for the length. The coefficients are
   * above -1, so that the product is never zero.
   */
  static int residualFactor(int[] reflection) {
    // Both factors start negative, where one is exact; the product's sign is of no account.
    int share = Short.MIN_VALUE;
    int shift = -6;
    for (int k : reflection) {
      int product = product(((k * k + 0x4000) >> 15) - 0x8000, share);
      int headroom = Integer.numberOfLeadingZeros(product ^ product >> 31) - 1;
      share = Math.min(((product << headroom >> 15) + 1) >> 1, 0x7FFF);
      shift += headroom;
    }
    int root = HrMath.squareRoot(magnitude16(share) << 16);
    return Normalized.of(
        (shift & 1) == 0 ? root : timesRounded(root, HrMath.ROOT_HALF), shift >> 1);
  }
}
