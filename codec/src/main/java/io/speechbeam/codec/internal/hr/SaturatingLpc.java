package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;

/** The conversions of {@link LpcConverter} with every step limited, as GSM 06.06 defines them. */
final class SaturatingLpc {
  private final int[] work = new int[ORDER];

  /** Returns whether no coefficient reached its limit on the way. */
  boolean toDirect(int[] reflection, int[] direct) {
    boolean limited = false;
    for (int stage = 0; stage < ORDER; stage++) {
      stepUp(stage, reflection[stage]);
      for (int i = 0; i < stage; i++) {
        limited |= work[i] == Integer.MAX_VALUE || work[i] == Integer.MIN_VALUE;
      }
    }
    for (int i = 0; i < ORDER; i++) {
      direct[i] = roundHigh(work[i]);
      limited |= direct[i] == Short.MAX_VALUE || direct[i] == Short.MIN_VALUE;
    }
    return !limited;
  }

  void toAutocorrelation(int[] reflection, int[] autocorrelation) {
    autocorrelation[0] = Integer.MAX_VALUE;
    for (int stage = 0; stage < ORDER; stage++) {
      stepUp(stage, reflection[stage]);
      int sum = 0;
      for (int i = 0; i <= stage; i++) {
        sum = difference32(sum, times(work[i], autocorrelation[stage - i]));
      }
      autocorrelation[stage + 1] = scale32(sum, 4);
    }
  }

  /** Carries on through an unstable filter. */
  void toReflection(int[] direct, int[] reflection) {
    System.arraycopy(direct, 0, work, 0, ORDER);
    for (int stage = ORDER - 1; stage >= 0; stage--) {
      reflection[stage] = clip16(work[stage] << 4);
      stepDown(stage, reflection[stage]);
    }
  }

  private void stepUp(int stage, int k) {
    for (int low = 0, high = stage - 1; low <= high; low++, high--) {
      int a = work[low];
      int b = work[high];
      work[low] = sum32(a, times(b, k << 16));
      work[high] = sum32(b, times(a, k << 16));
    }
    work[stage] = k << 12;
  }

  private void stepDown(int stage, int k) {
    int remainder = Integer.MAX_VALUE - product(k, k);
    int headroom = headroom32(remainder);
    int inverse = remainder == 0 ? 0 : (1 << 28) / (remainder << headroom >> 16);
    int crossed = timesRounded(k, inverse);
    for (int low = 0, high = stage - 1; low <= high; low++, high--) {
      int a = work[low];
      int b = work[high];
      work[low] = roundHigh(scale32(a * inverse - b * crossed, headroom + 3));
      work[high] = roundHigh(scale32(b * inverse - a * crossed, headroom + 3));
    }
  }

  /** Multiplies two Q31 values from their upper 16 and next 15 bits. */
  private static int times(int a, int b) {
    int lowA = (a & 0xFFFF) >> 1;
    int lowB = (b & 0xFFFF) >> 1;
    int middle = (a >> 16) * lowB + (b >> 16) * lowA + ((lowA * lowB) >> 15);
    return addProduct(middle >> 14, a >> 16, b >> 16);
  }
}
