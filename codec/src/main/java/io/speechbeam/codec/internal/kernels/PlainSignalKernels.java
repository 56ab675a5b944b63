package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;

/** Sums and sample-by-sample operations in plain Java. */
final class PlainSignalKernels implements SignalKernels {
  @Override
  public long energy(int[] x, int from, int length) {
    long sum = 0;
    for (int n = from; n < from + length; n++) {
      int square = x[n] * x[n];
      sum += square;
    }
    return sum;
  }

  @Override
  public int dot(int[] x, int xFrom, int[] y, int yFrom) {
    int sum = 0;
    int bound = SUBFRAME;
    for (int n = 0; n < SUBFRAME; n++) {
      int product = x[xFrom + n] * y[yFrom + n];
      sum += product;
      bound += Math.abs(product) >> 8;
    }
    return bound < 1 << 22 ? sum : TOO_LOUD;
  }

  @Override
  public void correlate(
      int[] x, int at, int length, int[] y, int from, int lags, int shift, int[] output, int to) {
    for (int next = 0; next < lags; next += 4) {
      int lag = Math.min(next, lags - 4);
      correlateFour(x, at, length, y, from + lag, output, to + lag);
    }
    for (int lag = 0; lag < lags; lag++) {
      output[to + lag] >>= shift;
    }
  }

  @Override
  public void convolve(int[] x, int from, int[] response, int[] output) {
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0;
      for (int i = 0; i <= n; i++) {
        sum += x[from + i] * response[RESPONSE + n - i];
      }
      output[n] = clip16(sum >> 12);
    }
  }

  @Override
  public void filterBackward(int[] x, int[] response, int[] output) {
    for (int n = 0; n < SUBFRAME; n += 4) {
      correlateFour(response, RESPONSE, SUBFRAME - n, x, n, output, n);
    }
  }

  /**
   * Writes twice the correlations of {@code x} with {@code y} at four successive places. Four at
   * once are twice as fast, because they share the reading of {@code x}.
   */
  private static void correlateFour(
      int[] x, int xFrom, int length, int[] y, int yFrom, int[] output, int to) {
    int sum0 = 0;
    int sum1 = 0;
    int sum2 = 0;
    int sum3 = 0;
    for (int i = 0; i < length; i++) {
      int sample = x[xFrom + i];
      sum0 += sample * y[yFrom + i];
      sum1 += sample * y[yFrom + i + 1];
      sum2 += sample * y[yFrom + i + 2];
      sum3 += sample * y[yFrom + i + 3];
    }
    output[to] = 2 * sum0;
    output[to + 1] = 2 * sum1;
    output[to + 2] = 2 * sum2;
    output[to + 3] = 2 * sum3;
  }

  @Override
  public void scale(int[] x, int from, int factor, int bias, int shift, int[] output, int to) {
    for (int n = 0; n < SUBFRAME; n++) {
      output[to + n] = clip16((x[from + n] * factor + bias) >> shift);
    }
  }

  @Override
  public void mix(int[] x, int xGain, int[] y, int yGain, int shift, int[] output, int to) {
    int half = 1 << (shift - 1);
    for (int n = 0; n < SUBFRAME; n++) {
      output[to + n] = clip16((x[n] * xGain + y[n] * yGain + half) >> shift);
    }
  }

  @Override
  public void subtractScaled(int[] x, int[] y, int gain, int[] output) {
    for (int n = 0; n < SUBFRAME; n++) {
      output[n] = clip16(x[n] - clip16((y[n] * gain) >> 14));
    }
  }
}
