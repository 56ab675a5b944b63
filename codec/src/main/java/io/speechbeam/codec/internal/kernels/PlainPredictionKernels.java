package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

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
    for (int n = 0; n < 8 * SERIES_ROWS; n++) {
      int fromFirst = output[8 * (ORDER - STAGE_DELAY) + n - 4] * (n >> 2 & 1);
      int sum = ((input[n] + fromFirst) << 12) + 0x800;
      for (int i = ORDER; i > 0; i--) {
        sum -= filters[8 * i + (n & 7)] * output[8 * (ORDER - i) + n];
      }
      output[8 * ORDER + n] = sum >> 12;
      magnitudes |= Math.abs(sum >> 12);
    }
    return magnitudes;
  }
}
