package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

/** The signal path of AMR-WB, a sample at a time. */
final class PlainWidebandKernels implements WidebandKernels {
  @Override
  public void filter(
      int[] taps,
      int first,
      int[] offsets,
      int length,
      int[] x,
      int from,
      int shift,
      int[] output,
      int to,
      int count) {
    for (int n = 0; n < count; n += 8) {
      int sum0 = 0;
      int sum1 = 0;
      int sum2 = 0;
      int sum3 = 0;
      int sum4 = 0;
      int sum5 = 0;
      int sum6 = 0;
      int sum7 = 0;
      for (int k = 0; k < length; k++) {
        int tap = taps[first + k];
        int at = from + n + offsets[k];
        sum0 += tap * x[at];
        sum1 += tap * x[at + 1];
        sum2 += tap * x[at + 2];
        sum3 += tap * x[at + 3];
        sum4 += tap * x[at + 4];
        sum5 += tap * x[at + 5];
        sum6 += tap * x[at + 6];
        sum7 += tap * x[at + 7];
      }
      output[to + n] = sum0;
      output[to + n + 1] = sum1;
      output[to + n + 2] = sum2;
      output[to + n + 3] = sum3;
      output[to + n + 4] = sum4;
      output[to + n + 5] = sum5;
      output[to + n + 6] = sum6;
      output[to + n + 7] = sum7;
    }
    if (shift > 0) {
      mix(output, to, 1, output, to, 0, 1 << (shift - 1), shift, output, to, count);
    }
  }

  @Override
  public void mix(
      int[] x,
      int xFrom,
      int xGain,
      int[] y,
      int yFrom,
      int yGain,
      int bias,
      int shift,
      int[] output,
      int to,
      int count) {
    for (int n = 0; n < count; n++) {
      output[to + n] = clip16((x[xFrom + n] * xGain + y[yFrom + n] * yGain + bias) >> shift);
    }
  }

  @Override
  public long products(int[] x, int xFrom, int[] y, int yFrom, int count) {
    int sum = 0;
    int coarse = 0;
    for (int n = 0; n < count; n++) {
      int product = x[xFrom + n] * y[yFrom + n];
      sum += product;
      coarse += Math.abs(product) >> COARSE_SHIFT;
    }
    return (long) coarse << 32 | Integer.toUnsignedLong(sum);
  }

  @Override
  public int peak(int[] x, int from, int count) {
    int peak = 0;
    for (int n = from; n < from + count; n++) {
      peak = Math.max(peak, Math.abs(x[n]));
    }
    return peak;
  }
}
