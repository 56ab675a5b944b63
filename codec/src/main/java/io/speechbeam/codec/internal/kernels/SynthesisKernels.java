package io.speechbeam.codec.internal.kernels;

/**
 * The inner loops of the ACELP decoders, on subframes of 40 samples. Sums wrap around at 32 bits,
 * so a kernel returns the figure by which its caller can tell that the standard's would not have
 * saturated.
 */
public interface SynthesisKernels {
  /**
   * Applies 20 taps in Q15: {@code signal[to + n]} is the rounded sum of {@code taps[i] *
   * signal[from + n + i]}. The taps may reach the new samples, if {@code to - from >= 26}.
   *
   * @return the largest magnitude among the 59 samples from {@code from}, afterwards
   */
  int interpolate(int[] taps, int[] signal, int from, int to);

  /**
   * Applies 11 taps in Q12: {@code output[to + n]} is the rounded sum of {@code taps[i] *
   * input[from + n - i]}, limited to 16 bits.
   *
   * @return the largest magnitude among the 50 samples read
   */
  int residual(int[] taps, int[] input, int from, int[] output, int to);
}
