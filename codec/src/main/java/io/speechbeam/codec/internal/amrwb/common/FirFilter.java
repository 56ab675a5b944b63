package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;

/**
 * A sum of taps times samples at given offsets, in the standard's saturating arithmetic. The taps
 * may be a signal that its owner keeps changing, which makes this a convolution or a correlation.
 */
public final class FirFilter {
  private final int[] taps;
  private final int[] offsets;
  private final int shift;

  /**
   * Makes a filter that adds its terms in the order of the offsets.
   *
   * @param shift the bits to round off each sum, which is then limited to 16; 0 keeps it whole
   */
  public FirFilter(int[] taps, int[] offsets, int shift) {
    this.taps = taps;
    this.offsets = offsets;
    this.shift = shift;
  }

  /** Returns {@code count} offsets that start at {@code first} and go on in equal steps. */
  public static int[] offsets(int first, int step, int count) {
    int[] offsets = new int[count];
    for (int k = 0; k < count; k++) {
      offsets[k] = first + k * step;
    }
    return offsets;
  }

  /**
   * Returns the sum of the taps' magnitudes. Times a signal's peak, it bounds every partial sum.
   */
  public static int gain(int[] taps) {
    int gain = 0;
    for (int tap : taps) {
      gain += Math.abs(tap);
    }
    return gain;
  }

  /** Returns whether taps with this {@link #gain} cannot saturate on a signal with this peak. */
  public static boolean isSafe(int gain, int peak) {
    return (long) gain * peak < Blocks.SAFE_SUM;
  }

  /**
   * Filters {@code count} samples, a multiple of 16, with the taps from {@code firstTap} on.
   *
   * @param safe whether the caller has shown that no partial sum can saturate
   */
  public void apply(
      boolean safe, int firstTap, int[] x, int from, int[] output, int to, int count) {
    if (safe) {
      Blocks.KERNELS.filter(
          taps, firstTap, offsets, offsets.length, x, from, shift, output, to, count);
    } else {
      applySaturating(firstTap, x, from, output, to, count);
    }
  }

  private void applySaturating(int firstTap, int[] x, int from, int[] output, int to, int count) {
    for (int n = 0; n < count; n++) {
      int sum = 0;
      for (int k = 0; k < offsets.length; k++) {
        sum = addProduct(sum, taps[firstTap + k], x[from + n + offsets[k]]);
      }
      output[to + n] = shift == 0 ? sum >> 1 : clip16(((sum >> shift) + 1) >> 1);
    }
  }
}
