package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

/** The inner loops of the ACELP decoders in plain Java. */
class PlainSynthesisKernels implements SynthesisKernels {
  private static final int SUBFRAME = 40;

  @Override
  public int interpolate(int[] taps, int[] signal, int from, int to) {
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0x4000;
      for (int i = 0; i < 20; i++) {
        sum += taps[i] * signal[from + n + i];
      }
      signal[to + n] = sum >> 15;
    }
    return peak(signal, from, SUBFRAME + 19);
  }

  @Override
  public int residual(int[] taps, int[] input, int from, int[] output, int to) {
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0x800;
      for (int i = 0; i <= 10; i++) {
        sum += taps[i] * input[from + n - i];
      }
      output[to + n] = clip16(sum >> 12);
    }
    return peak(input, from - 10, SUBFRAME + 10);
  }

  private static int peak(int[] signal, int from, int length) {
    int peak = 0;
    for (int n = from; n < from + length; n++) {
      peak = Math.max(peak, Math.abs(signal[n]));
    }
    return peak;
  }
}
