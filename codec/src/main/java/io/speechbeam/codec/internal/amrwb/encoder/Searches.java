package io.speechbeam.codec.internal.amrwb.encoder;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.QuantizerKernels;
import io.speechbeam.codec.internal.kernels.WidebandSearchKernels;

/** The kernels that the encoder's searches share. */
final class Searches {
  static final WidebandSearchKernels KERNELS = Kernels.active().widebandSearch();

  private static final QuantizerKernels QUANTIZERS = Kernels.active().analysis().quantizers();

  private Searches() {}

  /** Returns the first place of the least value. */
  static int least(int[] values, int count) {
    return QUANTIZERS.indexOfLeast(values, count);
  }
}
