package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

/** Operations on the 40 samples of a subframe. */
public final class Subframes {
  private Subframes() {}

  /** Returns twice the sum of the squares, limited to 32 bits. */
  public static int energy(int[] signal, int from) {
    long sum = 0;
    for (int n = from; n < from + SUBFRAME; n++) {
      sum += (long) signal[n] * signal[n];
    }
    return (int) Math.min(2 * sum, Integer.MAX_VALUE);
  }

  /** Makes a code vector periodic at a lag shorter than the subframe, with a Q15 gain ≥ 0. */
  public static void sharpen(int[] code, int lag, int gain) {
    for (int n = lag; n < SUBFRAME; n++) {
      code[n] = clip16(code[n] + ((code[n - lag] * gain) >> 15));
    }
  }
}
