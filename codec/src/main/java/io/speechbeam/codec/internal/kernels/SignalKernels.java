package io.speechbeam.codec.internal.kernels;

/** Sums over the 40 samples of a subframe, and operations on each of them. Samples have 16 bits. */
public interface SignalKernels {
  /** What {@link #dot} returns when it cannot rule out saturation. */
  int TOO_LOUD = Integer.MIN_VALUE;

  /** Where an impulse response starts in its array. All other elements are zero. */
  int RESPONSE = 56;

  /** The length of an impulse response's array. */
  int RESPONSE_ARRAY = 128;

  /** Returns the exact sum of the squares. */
  default long energy(int[] x, int from) {
    return energy(x, from, Dimensions.SUBFRAME);
  }

  /** Returns the exact sum of the squares of a multiple of 8 samples, 480 at most. */
  long energy(int[] x, int from, int length);

  /**
   * Correlates the {@code length} samples of {@code x} with those of {@code y} at {@code from}, at
   * {@code from + 1} and so on, and writes twice each sum, shifted right.
   *
   * @param lags how many sums, 64 or more
   */
  void correlate(
      int[] x, int at, int length, int[] y, int from, int lags, int shift, int[] output, int to);

  /**
   * Returns the sum of the products if their magnitudes, each rounded up past a multiple of 256,
   * add up to less than 2^30, and otherwise {@link #TOO_LOUD}.
   */
  int dot(int[] x, int xFrom, int[] y, int yFrom);

  /** Writes the convolution with a Q12 impulse response, rounded down and limited to 16 bits. */
  void convolve(int[] x, int from, int[] response, int[] output);

  /**
   * Writes twice the correlation of {@code x} with an impulse response at each delay. Forty zeros
   * follow the samples of {@code x}.
   */
  void filterBackward(int[] x, int[] response, int[] output);

  /** Writes {@code (x * factor + bias) >> shift}, limited to 16 bits. */
  void scale(int[] x, int from, int factor, int bias, int shift, int[] output, int to);

  /** Writes {@code x >> bits}. */
  default void shiftRight(int[] x, int from, int bits, int[] output, int to) {
    scale(x, from, 1, 0, bits, output, to);
  }

  /** Writes {@code (x * xGain + y * yGain) / 2^shift}, rounded and limited to 16 bits. */
  void mix(int[] x, int xGain, int[] y, int yGain, int shift, int[] output, int to);

  /** Writes {@code x - (y * gain >> 14)}, limiting both the product and the difference. */
  void subtractScaled(int[] x, int[] y, int gain, int[] output);
}
