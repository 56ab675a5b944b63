package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.kernels.AllPoleFilter;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;

/**
 * The analysis filter A(z) and the synthesis filter 1/A(z). A filter's memory is the ten samples
 * that precede the block in the same array.
 */
public final class LpFilters {
  private static final SynthesisKernels KERNELS = Kernels.active().synthesis();

  /** What is left of a sum's 2^30 beside a 16-bit sample in Q12. */
  private static final int HEADROOM = (1 << 30) - (1 << 27);

  private LpFilters() {}

  /** Returns the ten first powers of a Q15 factor, each rounded from the one before. */
  public static int[] powers(int factor) {
    int[] powers = new int[ORDER];
    powers[0] = factor;
    for (int i = 1; i < ORDER; i++) {
      powers[i] = (powers[i - 1] * factor + 0x4000) >> 15;
    }
    return powers;
  }

  /** Writes A(z/γ), given the first ten powers of γ in Q15. */
  public static void expandBandwidth(int[] filter, int[] powers, int[] target) {
    target[0] = filter[0];
    for (int i = 1; i <= ORDER; i++) {
      target[i] = (filter[i] * powers[i - 1] + 0x4000) >> 15;
    }
  }

  /** Passes a subframe through A(z) into another array. */
  public static void residual(int[] filter, int[] input, int from, int[] output, int to) {
    if (cannotSaturate(filter, KERNELS.peak(input, from - ORDER, ORDER + SUBFRAME))) {
      KERNELS.residual(filter, input, from, output, to);
    } else {
      residualSaturating(filter, input, from, output, to);
    }
  }

  /**
   * Passes an even number of samples through 1/A(z). Input and output must not overlap.
   *
   * @return whether anything saturated
   */
  public static boolean synthesize(
      int[] filter, int[] input, int from, int[] output, int to, int length) {
    AllPoleFilter.run(filter, 1, 12, input, from, output, to, length);
    // The first sample that breaks the bound is still exact, so the breach shows.
    int peak = KERNELS.peak(output, to - ORDER, ORDER + length);
    return (peak > Short.MAX_VALUE || !cannotSaturate(filter, peak))
        && synthesizeSaturating(filter, input, from, output, to, length);
  }

  /**
   * Whether every partial sum of products stays below 2^30, which the standards double, when the
   * newest sample is any 16-bit value and the ten before it are within {@code peak}.
   */
  private static boolean cannotSaturate(int[] filter, int peak) {
    if (peak < HEADROOM / (ORDER << 15)) {
      return true;
    }
    int gain = 0;
    for (int i = 1; i <= ORDER; i++) {
      gain += Math.abs(filter[i]);
    }
    return (long) gain * peak < HEADROOM;
  }

  static void residualSaturating(int[] filter, int[] input, int from, int[] output, int to) {
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0;
      for (int i = 0; i <= ORDER; i++) {
        sum = addProduct(sum, filter[i], input[from + n - i]);
      }
      output[to + n] = roundHigh(scale32(sum, 3));
    }
  }

  static boolean synthesizeSaturating(
      int[] filter, int[] input, int from, int[] output, int to, int length) {
    boolean saturated = false;
    for (int n = 0; n < length; n++) {
      int sum = input[from + n] << 13;
      for (int i = 1; i <= ORDER; i++) {
        int half = filter[i] * output[to + n - i];
        long exact = sum - Math.min(2L * half, Integer.MAX_VALUE);
        sum = (int) Math.max(Integer.MIN_VALUE, Math.min(exact, Integer.MAX_VALUE));
        saturated |= sum != exact || half == 1 << 30;
      }
      saturated |= sum < -(1 << 28) || sum >= (1 << 28) - 0x1000;
      output[to + n] = roundHigh(scale32(sum, 3));
    }
    return saturated;
  }
}
