package io.speechbeam.codec.internal.kernels;

/** The inner loops of G.729 and G.722. Their sums wrap around at 32 bits. */
public interface CorrelationKernels {
  /**
   * Slides an even number of samples of {@code x} along {@code y}: {@code sums[k]} is twice the sum
   * of {@code x[xFrom + n] * y[yFrom + k + n]}. The count of sums is a multiple of 16.
   */
  void slide(int[] x, int xFrom, int length, int[] y, int yFrom, int count, int[] sums);

  /**
   * Writes the distance of a vector's elements, from {@code from} on, to each entry of a codebook:
   * the sum of {@code (error * weight >> 15) * error}. The number of entries is a multiple of 16.
   *
   * @param columns for each element, its value in all entries
   */
  void weightedDistances(int[][] columns, int[] vector, int[] weights, int from, int[] distances);

  /** Fills the table's overlaps from its response and signs. */
  void overlaps(FourPulseTable table);

  /**
   * Returns the number of the first trial with the greatest squared correlation over energy, as
   * {@link FourPulseTable#bestTrial} does.
   */
  int bestTrial(FourPulseTable table);
}
