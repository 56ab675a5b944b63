package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;

/** Operations on the 40 samples of a subframe. */
public final class Subframes {
  private static final SynthesisKernels KERNELS = Kernels.active().synthesis();

  private static final int[] SILENCE = new int[SUBFRAME];

  private Subframes() {}

  /** Sets a vector to zero. For so few samples a copy is faster than a fill. */
  public static void clear(int[] vector) {
    System.arraycopy(SILENCE, 0, vector, 0, SUBFRAME);
  }

  /** Returns twice the sum of the squares, limited to 32 bits. */
  public static int energy(int[] signal, int from) {
    return KERNELS.energy(signal, from, 0);
  }

  /** Makes a code vector periodic at a lag shorter than the subframe, with a Q15 gain ≥ 0. */
  public static void sharpen(int[] code, int lag, int gain) {
    for (int n = lag; n < SUBFRAME; n++) {
      code[n] = clip16(code[n] + ((code[n - lag] * gain) >> 15));
    }
  }
}
