package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;

/** The inner loops of linear prediction. */
public interface PredictionKernels {
  /** Samples in an analysis window. */
  int WINDOW = 240;

  /** The zeros that follow a windowed signal in its array. */
  int WINDOW_PADDING = 16;

  /** The number of points at which {@link #chebyshev} evaluates. */
  int GRID = 64;

  /** Enough samples for one filter's output to have reached memory when the next reads it. */
  int STAGE_DELAY = 6;

  /** The rows that {@link #synthesizeInSeries} computes. */
  int SERIES_ROWS = SUBFRAME + STAGE_DELAY;

  /** Multiplies a signal by a positive Q15 window, with rounding. */
  void window(int[] x, int from, int[] window, int[] output);

  /** Writes twice the autocorrelations of a windowed signal at the lags 1 to 10. */
  void autocorrelate(int[] windowed, int[] output);

  /** Writes {@link #chebyshev(int[], int)} for each point. */
  void chebyshev(int[] series, int[] points, int[] values);

  /**
   * Evaluates a series of six Chebyshev polynomials with Q11 coefficients, the first of which is 1,
   * at a Q15 point. The result is Q14, limited to 16 bits; the terms on the way are Q23.
   */
  static int chebyshev(int[] series, int point) {
    long x = point;
    long b1 = (x << 9) + (series[1] << 12);
    long b2 = ((b1 * x) >> 15 << 1) + ((series[2] << 12) - (1 << 23));
    long b3 = ((b2 * x) >> 15 << 1) + ((series[3] << 12) - b1);
    long b4 = ((b3 * x) >> 15 << 1) + ((series[4] << 12) - b2);
    int value = (int) (((b4 * x) >> 15) + ((series[5] << 11) - b3)) >> 9;
    return Math.max(Short.MIN_VALUE, Math.min(value, Short.MAX_VALUE));
  }

  /**
   * Passes four subframes through two filters 1/A(z) in series, without limiting. The arrays have
   * rows of eight: the subframes at the first filter, then at the second. The second runs {@link
   * #STAGE_DELAY} rows behind, and the output starts with ten rows of zeros.
   *
   * @param input {@link #SERIES_ROWS} rows, with zeros for the second filter
   * @return the bitwise or of the output's magnitudes
   */
  int synthesizeInSeries(int[] filters, int[] input, int[] output);
}
