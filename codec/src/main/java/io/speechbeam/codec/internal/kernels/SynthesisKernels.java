package io.speechbeam.codec.internal.kernels;

/**
 * The inner loops of the ACELP decoders, on subframes of 40 samples of 16 bits. Gains are not
 * negative, and every result is limited to 16 bits unless it says otherwise. The sums of the two
 * filters wrap around at 32 bits: their callers make sure that the standard's would not saturate.
 */
public interface SynthesisKernels {
  /** The length of an impulse response. */
  int RESPONSE = 22;

  /** The length of a row in a matrix that has a column for each of the four subframes. */
  int COLUMNS = 8;

  /**
   * Applies 20 taps in Q15: {@code signal[to + n]} is the rounded sum of {@code taps[i] *
   * signal[from + n + i]}, not limited. The taps may reach the new samples, as long as none but a
   * zero one reaches the seven before its own result.
   */
  void interpolate(int[] taps, int[] signal, int from, int to);

  /**
   * Applies 11 taps in Q12: {@code output[to + n]} is the rounded sum of {@code taps[i] *
   * input[from + n - i]}.
   */
  void residual(int[] taps, int[] input, int from, int[] output, int to);

  /** Returns twice the sum of the squares of {@code sample >> shift}, limited to 32 bits. */
  int energy(int[] signal, int from, int shift);

  /** Writes the rounded sum of two scaled vectors, without its 1 to 15 fractional bits. */
  void mix(int[] a, int gainA, int[] b, int gainB, int fractionBits, int[] target);

  /** Writes {@code base} plus a vector scaled by a Q15 gain, rounding down, then by a Q16 one. */
  void emphasize(int[] vector, int firstGain, int secondGain, int[] base, int[] target);

  /** Scales a vector by a Q12 gain, rounding down. */
  void amplify(int[] vector, int gain);

  /** Takes from each sample a Q15 share of the one before it, rounded down. */
  void untilt(int[] signal, int from, int share, int[] target, int to);

  /** Adds a slice of a Q15 response, scaled by a pulse of either sign and rounded down. */
  void addScaled(int[] response, int from, int pulse, int[] target);

  /** Returns the largest magnitude among eight or more samples. */
  int peak(int[] signal, int from, int length);

  /**
   * Finds the impulse responses of four pole-zero filters in Q12, without limiting anything. Each
   * array is a matrix with a column for each filter, and zeros in the other columns.
   *
   * @param zeros 22 rows: the numerators, then zeros
   * @param poles 11 rows: the denominators
   * @param responses ten rows of zeros, then room for 22
   * @param moments room for two rows: the responses' autocorrelations at lags 0 and 1
   * @return the largest magnitude in the responses
   */
  int impulseMoments(int[] zeros, int[] poles, int[] responses, int[] moments);
}
