package io.speechbeam.codec.internal.kernels;

/** The inner loops of the open-loop and the closed-loop pitch search. */
public interface PitchKernels {
  /** The fractions of a lag that {@link #interpolateScores} tries. */
  int FRACTIONS = 8;

  /** The scores of whole lags that it reads. */
  int SCORES = 9;

  /** The most lags that a closed-loop search looks at. */
  int MAX_ROWS = 28;

  /** The distance between the rows of {@link #extendLags}. */
  int ROW = 96;

  /** Where the first row starts. Each further row starts one column earlier. */
  int FIRST_ROW = 56;

  /** Returns the last place of the greatest value from {@code from} up to {@code to}, 8 or more. */
  int lastGreatest(int[] values, int from, int to);

  /**
   * Derives the filtered excitations of longer lags from the one in the first row, which zeros
   * precede. Row k is row k - 1 delayed by a sample, plus the impulse response times {@code
   * excitation[from - k]}, shifted right. Only the 40 samples of each row are defined.
   */
  void extendLags(int[] excitation, int from, int[] response, int shift, int[] rows, int count);

  /**
   * Writes twice the energy of each row, and twice its correlation with the target.
   *
   * @return whether all samples of the rows are from -4096 to 4095
   */
  boolean measureLags(int[] rows, int count, int[] target, int[] energies, int[] correlations);

  /**
   * Writes for each fraction of a lag the rounded sum of the scores times their Q15 taps.
   *
   * @param taps a row for each of the {@link #SCORES}, a column for each of the {@link #FRACTIONS}
   */
  void interpolateScores(int[] scores, int from, int[] taps, int[] output);
}
