package io.speechbeam.codec.internal.hr;

import io.speechbeam.codec.internal.kernels.Dimensions;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;
import io.speechbeam.codec.internal.kernels.VselpKernels;

/** The dimensions of half rate (TS 46.020 annex A.2), and where a frame keeps its parameters. */
final class Vselp {
  static final VselpKernels KERNELS = Kernels.active().vselp();
  static final SignalKernels SIGNALS = Kernels.active().analysis().signals();

  static final int ORDER = Dimensions.ORDER;
  static final int SUBFRAMES = 4;
  static final int SUBFRAME = Dimensions.SUBFRAME;
  static final int FRAME = SUBFRAMES * SUBFRAME;

  /** Where a {@link #newVector} begins. The zeros before it are the state of a filter at rest. */
  static final int START = 16;

  /** The encoder ignores the three low bits of a sample, and the decoder clears them. */
  static final int SAMPLE_MASK = ~7;

  static final int PARAMETERS = 18;
  static final int R0 = 0;
  static final int LPC = 1;
  static final int INT_LPC = 4;
  static final int MODE = HrFrames.MODE;
  static final int UNVOICED = 0;

  private Vselp() {}

  /** Returns the place of a subframe's lag or, in mode 0, its first codeword. */
  static int firstCode(int subframe) {
    return 6 + 3 * subframe;
  }

  /** Returns the place of a subframe's only codeword or, in mode 0, its second. */
  static int secondCode(int subframe) {
    return 7 + 3 * subframe;
  }

  /** Returns the place of a subframe's {P0,GS} code. */
  static int gainCode(int subframe) {
    return 8 + 3 * subframe;
  }

  /** Scales a {@link #newVector} down. */
  static void shiftDown(int[] vector, int bits) {
    if (bits > 0) {
      for (int n = START; n < START + SUBFRAME; n++) {
        vector[n] >>= bits;
      }
    }
  }

  /** Returns room for one subframe from {@link #START}. */
  static int[] newVector() {
    return new int[START + SUBFRAME];
  }
}
