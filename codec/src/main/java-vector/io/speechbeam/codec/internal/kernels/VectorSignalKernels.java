package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.INTS;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.LANES;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.IntVector;

/** Sums and sample-by-sample operations with one sample in each lane. */
final class VectorSignalKernels implements SignalKernels {
  @Override
  public long energy(int[] x, int from) {
    IntVector wrapped = IntVector.zero(INTS);
    IntVector coarse = wrapped;
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector samples = IntVector.fromArray(INTS, x, from + n);
      IntVector squares = samples.mul(samples);
      wrapped = wrapped.add(squares);
      coarse = coarse.add(squares.lanewise(ASHR, 8));
    }
    // The coarse sum cannot overflow, and misses so little that the wrapped one tells how much.
    long most = (long) coarse.reduceLanes(ADD) << 8;
    return most + (wrapped.reduceLanes(ADD) - (int) most);
  }

  @Override
  public int dot(int[] x, int xFrom, int[] y, int yFrom) {
    IntVector sum = IntVector.zero(INTS);
    IntVector bound = sum;
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector products =
          IntVector.fromArray(INTS, x, xFrom + n).mul(IntVector.fromArray(INTS, y, yFrom + n));
      sum = sum.add(products);
      bound = bound.add(products.abs().lanewise(ASHR, 8));
    }
    int total = sum.reduceLanes(ADD);
    return SUBFRAME + bound.reduceLanes(ADD) < 1 << 22 ? total : TOO_LOUD;
  }

  @Override
  public void convolve(int[] x, int from, int[] response, int[] output) {
    for (int n = 0; n < SUBFRAME; n += 5 * LANES) {
      IntVector sum0 = IntVector.zero(INTS);
      IntVector sum1 = sum0;
      IntVector sum2 = sum0;
      IntVector sum3 = sum0;
      IntVector sum4 = sum0;
      for (int i = 0; i < SUBFRAME; i++) {
        IntVector sample = IntVector.broadcast(INTS, x[from + i]);
        int at = RESPONSE + n - i;
        sum0 = sum0.add(sample.mul(IntVector.fromArray(INTS, response, at)));
        sum1 = sum1.add(sample.mul(IntVector.fromArray(INTS, response, at + LANES)));
        sum2 = sum2.add(sample.mul(IntVector.fromArray(INTS, response, at + 2 * LANES)));
        sum3 = sum3.add(sample.mul(IntVector.fromArray(INTS, response, at + 3 * LANES)));
        sum4 = sum4.add(sample.mul(IntVector.fromArray(INTS, response, at + 4 * LANES)));
      }
      sum0.intoArray(output, n);
      sum1.intoArray(output, n + LANES);
      sum2.intoArray(output, n + 2 * LANES);
      sum3.intoArray(output, n + 3 * LANES);
      sum4.intoArray(output, n + 4 * LANES);
    }
    scale(output, 0, 1, 0, 12, output, 0);
  }

  @Override
  public void filterBackward(int[] x, int[] response, int[] output) {
    for (int n = 0; n < SUBFRAME; n += 5 * LANES) {
      IntVector sum0 = IntVector.zero(INTS);
      IntVector sum1 = sum0;
      IntVector sum2 = sum0;
      IntVector sum3 = sum0;
      IntVector sum4 = sum0;
      for (int i = 0; i < SUBFRAME; i++) {
        IntVector tap = IntVector.broadcast(INTS, response[RESPONSE + i]);
        sum0 = sum0.add(tap.mul(IntVector.fromArray(INTS, x, n + i)));
        sum1 = sum1.add(tap.mul(IntVector.fromArray(INTS, x, n + i + LANES)));
        sum2 = sum2.add(tap.mul(IntVector.fromArray(INTS, x, n + i + 2 * LANES)));
        sum3 = sum3.add(tap.mul(IntVector.fromArray(INTS, x, n + i + 3 * LANES)));
        sum4 = sum4.add(tap.mul(IntVector.fromArray(INTS, x, n + i + 4 * LANES)));
      }
      sum0.add(sum0).intoArray(output, n);
      sum1.add(sum1).intoArray(output, n + LANES);
      sum2.add(sum2).intoArray(output, n + 2 * LANES);
      sum3.add(sum3).intoArray(output, n + 3 * LANES);
      sum4.add(sum4).intoArray(output, n + 4 * LANES);
    }
  }

  @Override
  public void scale(int[] x, int from, int factor, int bias, int shift, int[] output, int to) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector.fromArray(INTS, x, from + n)
          .mul(factor)
          .add(bias)
          .lanewise(ASHR, shift)
          .max(Short.MIN_VALUE)
          .min(Short.MAX_VALUE)
          .intoArray(output, to + n);
    }
  }

  @Override
  public void mix(int[] x, int xGain, int[] y, int yGain, int shift, int[] output, int to) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector.fromArray(INTS, x, n)
          .mul(xGain)
          .add(IntVector.fromArray(INTS, y, n).mul(yGain))
          .add(1 << (shift - 1))
          .lanewise(ASHR, shift)
          .max(Short.MIN_VALUE)
          .min(Short.MAX_VALUE)
          .intoArray(output, to + n);
    }
  }

  @Override
  public void subtractScaled(int[] x, int[] y, int gain, int[] output) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector scaled = IntVector.fromArray(INTS, y, n).mul(gain).lanewise(ASHR, 14);
      IntVector.fromArray(INTS, x, n)
          .sub(scaled.max(Short.MIN_VALUE).min(Short.MAX_VALUE))
          .max(Short.MIN_VALUE)
          .min(Short.MAX_VALUE)
          .intoArray(output, n);
    }
  }
}
