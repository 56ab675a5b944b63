package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.ORDER;

/** The inner loops of linear prediction in plain Java. */
final class PlainPredictionKernels implements PredictionKernels {
  @Override
  public void window(int[] x, int from, int[] window, int[] output) {
    for (int n = 0; n < WINDOW; n++) {
      output[n] = (x[from + n] * window[n] + 0x4000) >> 15;
    }
  }

  @Override
  public void autocorrelate(int[] windowed, int[] output) {
    for (int lag = 1; lag <= ORDER; lag++) {
      int sum = 0;
      for (int n = 0; n < WINDOW; n++) {
        sum += windowed[n] * windowed[n + lag];
      }
      output[lag] = 2 * sum;
    }
  }

  @Override
  public void chebyshev(int[] series, int[] points, int[] values) {
    for (int i = 0; i < GRID; i++) {
      values[i] = PredictionKernels.chebyshev(series, points[i]);
    }
  }

  @Override
  public int synthesizeInSeries(int[] filters, int[] input, int[] output) {
    int magnitudes = 0;
    for (int column = 0; column < 8; column++) {
      magnitudes |= synthesizeColumn(filters, input, output, column);
    }
    return magnitudes;
  }

  private static int synthesizeColumn(int[] filters, int[] input, int[] output, int column) {
    int magnitudes = 0;
    for (int row = 0; row < SERIES_ROWS; row++) {
      int now = 8 * (ORDER + row) + column;
      // A second filter reads the output of its first, which is four columns to the left.
      int sample = input[8 * row + column] + (column < 4 ? 0 : output[now - 8 * STAGE_DELAY - 4]);
      int sum = (sample << 12) + 0x800;
      for (int i = 1; i <= ORDER; i++) {
        sum -= filters[8 * i + column] * output[now - 8 * i];
      }
      output[now] = sum >> 12;
      magnitudes |= Math.abs(output[now]);
    }
    return magnitudes;
  }
}
