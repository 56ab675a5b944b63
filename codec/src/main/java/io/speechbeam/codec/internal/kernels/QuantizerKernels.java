package io.speechbeam.codec.internal.kernels;

/** The inner loops of the vector quantizers. A codebook's size is a multiple of 8. */
public interface QuantizerKernels {
  /**
   * Writes each entry's distance from a vector of three or four elements: the sum of the squares of
   * {@code (element - entry) * weight >> 15}.
   *
   * @param columns for each element, its value in all entries, which are a multiple of 16
   */
  void distances(int[][] columns, int[] vector, int[] weights, int from, int[] output);

  /**
   * Adds to each entry's error half of c0 p² + c1 p + c2 g² + c3 g + c4 p g, where p is its pitch
   * gain and g its factor times the predicted gain, all multiplied as Q15.
   *
   * @param terms the Q31 coefficients c0 to c4
   */
  void addGainErrors(int[] pitchGains, int[] factors, int predicted, int[] terms, int[] errors);

  /**
   * Writes {@code start} + c2 g² + c3 g + c4 p g for each factor and one pitch gain. Here g² and p
   * g keep 31 bits.
   */
  void fineGainErrors(
      int[] factors, int predicted, int pitch, int[] terms, int start, int[] errors, int to);

  /** Returns the first place of the least value. */
  int indexOfLeast(int[] values, int count);
}
