package io.speechbeam.codec.internal.fr;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;

/** The size of a block of 16-bit samples, for scaling it. */
final class Peaks {
  private static final SynthesisKernels KERNELS = Kernels.active().synthesis();

  private Peaks() {}

  /** Returns the largest magnitude, limited to 32767. */
  static int of(int[] samples, int from, int count) {
    return Math.min(KERNELS.peak(samples, from, count), Short.MAX_VALUE);
  }
}
