package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;

/** Sums and sample-by-sample operations in plain Java. */
final class PlainSignalKernels implements SignalKernels {
  @Override
  public long energy(int[] x, int from) {
    long sum = 0;
    for (int n = from; n < from + SUBFRAME; n++) {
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
  public void convolve(int[] x, int from, int[] response, int[] output) {
    for (int n = 0; n < SUBFRAME; n += 4) {
      int sum0 = 0;
      int sum1 = 0;
      int sum2 = 0;
      int sum3 = 0;
      for (int i = 0; i < n + 4; i++) {
        int sample = x[from + i];
        sum0 += sample * response[RESPONSE + n - i];
        sum1 += sample * response[RESPONSE + n - i + 1];
        sum2 += sample * response[RESPONSE + n - i + 2];
        sum3 += sample * response[RESPONSE + n - i + 3];
      }
      output[n] = clip16(sum0 >> 12);
      output[n + 1] = clip16(sum1 >> 12);
      output[n + 2] = clip16(sum2 >> 12);
      output[n + 3] = clip16(sum3 >> 12);
    }
  }

  @Override
  public void filterBackward(int[] x, int[] response, int[] output) {
    for (int n = 0; n < SUBFRAME; n += 4) {
      correlateFour(response, RESPONSE, SUBFRAME - n, x, n, output, n);
    }
  }

  /** Writes twice the correlations of {@code x} with {@code y} at four successive places. */
  static void correlateFour(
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
