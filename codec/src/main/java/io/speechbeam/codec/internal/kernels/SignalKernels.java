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
  long energy(int[] x, int from);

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

  /** Writes {@code (x * xGain + y * yGain) / 2^shift}, rounded and limited to 16 bits. */
  void mix(int[] x, int xGain, int[] y, int yGain, int shift, int[] output, int to);

  /** Writes {@code x - (y * gain >> 14)}, limiting both the product and the difference. */
  void subtractScaled(int[] x, int[] y, int gain, int[] output);
}
