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
    int second = -(column >> 2);
    int magnitudes = 0;
    for (int n = column; n < 8 * SERIES_ROWS; n += 8) {
      int fromFirst = output[n + 8 * (ORDER - STAGE_DELAY) - 4] & second;
      int sum = ((input[n] + fromFirst) << 12) + 0x800;
      for (int i = 0; i < ORDER; i++) {
        sum -= filters[column + 8 * (ORDER - i)] * output[n + 8 * i];
      }
      output[n + 8 * ORDER] = sum >> 12;
      magnitudes |= Math.abs(sum >> 12);
    }
    return magnitudes;
  }
}
