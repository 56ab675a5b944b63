package io.speechbeam.codec.internal.kernels;

/**
 * The inner loops of AMR-WB's signal path. Every count is a multiple of {@link #BLOCK}, and sums
 * wrap around at 32 bits: the caller decides whether the standard's would have saturated.
 */
public interface WidebandKernels {
  /** The most lanes that a kernel uses. */
  int BLOCK = 16;

  /** The low bits of each product that {@link #products} drops from its coarse sum. */
  int COARSE_SHIFT = 7;

  /**
   * Writes for each n the sum of {@code taps[first + k] * x[from + n + offsets[k]]} over all k
   * below {@code length}. Unless {@code shift} is 0, the sum is divided by 2^shift, rounded and
   * limited to 16 bits. With the right offsets this is a convolution, a correlation or one phase of
   * a resampler.
   */
  void filter(
      int[] taps,
      int first,
      int[] offsets,
      int length,
      int[] x,
      int from,
      int shift,
      int[] output,
      int to,
      int count);

  /** Writes {@code (x * xGain + y * yGain + bias) >> shift}, limited to 16 bits. */
  void mix(
      int[] x,
      int xFrom,
      int xGain,
      int[] y,
      int yFrom,
      int yGain,
      int bias,
      int shift,
      int[] output,
      int to,
      int count);

  /**
   * Returns two sums over the products of up to 384 pairs of 16-bit samples. The lower 32 bits hold
   * the plain sum. The upper 32 hold the <em>coarse sum</em>, which is unsigned and cannot
   * overflow: that of the products' magnitudes without their {@link #COARSE_SHIFT} low bits.
   */
  long products(int[] x, int xFrom, int[] y, int yFrom, int count);

  /** Returns the greatest magnitude. */
  int peak(int[] x, int from, int count);
}
