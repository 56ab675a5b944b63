package io.speechbeam.codec.internal.kernels;

/** The inner loops of G.729 and G.722. Their sums wrap around at 32 bits. */
public interface CorrelationKernels {
  /** The weights of {@link #adaptBySigns}: two that stay zero, and then six. */
  int ADAPTIVE_TAPS = 8;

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

  /**
   * Runs the zeros of G.722 over {@code count} samples, which follow eight earlier ones. For each,
   * the weights are {@link #adapted} to the six samples before it. They are then applied to it and
   * the five before it, and {@code sums} gets the sum of those Q14 products, each rounded down.
   */
  void adaptBySigns(int[] signal, int count, int[] weights, int[] sums);

  /**
   * Returns a weight that has leaked by 1/256 and taken a step, or for a negative sample its
   * opposite. The step is 128 times the sign of the newest sample.
   */
  static int adapted(int weight, int step, int sample) {
    return ((weight * 255) >> 8) + step * (sample >> 31 | 1);
  }

  /** Fills the table's overlaps from its response and signs. */
  void overlaps(FourPulseTable table);

  /**
   * Returns the number of the first trial with the greatest squared correlation over energy, as
   * {@link FourPulseTable#bestTrial} does.
   */
  int bestTrial(FourPulseTable table);
}
