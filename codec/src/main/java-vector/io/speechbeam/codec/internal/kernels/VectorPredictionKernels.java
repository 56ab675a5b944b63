package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.ORDER;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.INTS;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.LANES;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.OR;

import jdk.incubator.vector.IntVector;

/** The inner loops of linear prediction across vector lanes. */
final class VectorPredictionKernels implements PredictionKernels {
  private static final int[] SECOND_FILTER = {0, 0, 0, 0, -1, -1, -1, -1};

  @Override
  public void window(int[] x, int from, int[] window, int[] output) {
    for (int n = 0; n < WINDOW; n += LANES) {
      IntVector.fromArray(INTS, x, from + n)
          .mul(IntVector.fromArray(INTS, window, n))
          .add(0x4000)
          .lanewise(ASHR, 15)
          .intoArray(output, n);
    }
  }

  @Override
  public void autocorrelate(int[] windowed, int[] output) {
    fiveLags(windowed, 1, output);
    fiveLags(windowed, 6, output);
  }

  private static void fiveLags(int[] x, int lag, int[] output) {
    IntVector sum0 = IntVector.zero(INTS);
    IntVector sum1 = sum0;
    IntVector sum2 = sum0;
    IntVector sum3 = sum0;
    IntVector sum4 = sum0;
    for (int n = 0; n < WINDOW; n += LANES) {
      IntVector samples = IntVector.fromArray(INTS, x, n);
      sum0 = sum0.add(samples.mul(IntVector.fromArray(INTS, x, n + lag)));
      sum1 = sum1.add(samples.mul(IntVector.fromArray(INTS, x, n + lag + 1)));
      sum2 = sum2.add(samples.mul(IntVector.fromArray(INTS, x, n + lag + 2)));
      sum3 = sum3.add(samples.mul(IntVector.fromArray(INTS, x, n + lag + 3)));
      sum4 = sum4.add(samples.mul(IntVector.fromArray(INTS, x, n + lag + 4)));
    }
    output[lag] = 2 * sum0.reduceLanes(ADD);
    output[lag + 1] = 2 * sum1.reduceLanes(ADD);
    output[lag + 2] = 2 * sum2.reduceLanes(ADD);
    output[lag + 3] = 2 * sum3.reduceLanes(ADD);
    output[lag + 4] = 2 * sum4.reduceLanes(ADD);
  }

  /** A product of 46 bits is formed from the upper and the lower 15 bits of the term. */
  @Override
  public void chebyshev(int[] series, int[] points, int[] values) {
    int c1 = series[1] << 13;
    int c2 = (series[2] << 13) - (1 << 23);
    int c3 = series[3] << 13;
    int c4 = series[4] << 13;
    int c5 = series[5] << 12;
    for (int i = 0; i < GRID; i += LANES) {
      IntVector x = IntVector.fromArray(INTS, points, i);
      IntVector b1 = x.lanewise(LSHL, 9).add(c1);
      IntVector p = b1.lanewise(ASHR, 15).mul(x).add(b1.and(0x7FFF).mul(x).lanewise(ASHR, 15));
      IntVector b2 = p.add(p).add(c2);
      p = b2.lanewise(ASHR, 15).mul(x).add(b2.and(0x7FFF).mul(x).lanewise(ASHR, 15));
      IntVector b3 = p.add(p).add(c3).sub(b1);
      p = b3.lanewise(ASHR, 15).mul(x).add(b3.and(0x7FFF).mul(x).lanewise(ASHR, 15));
      IntVector b4 = p.add(p).add(c4).sub(b2);
      p = b4.lanewise(ASHR, 15).mul(x).add(b4.and(0x7FFF).mul(x).lanewise(ASHR, 15));
      p.add(c5)
          .sub(b3)
          .lanewise(ASHR, 9)
          .max(Short.MIN_VALUE)
          .min(Short.MAX_VALUE)
          .intoArray(values, i);
    }
  }

  @Override
  public int synthesizeInSeries(int[] filters, int[] input, int[] output) {
    int magnitudes = 0;
    for (int column = 0; column < 8; column += LANES) {
      magnitudes |= synthesizeColumns(filters, input, output, column);
    }
    return magnitudes;
  }

  private static int synthesizeColumns(int[] filters, int[] input, int[] output, int column) {
    IntVector a1 = IntVector.fromArray(INTS, filters, column + 8);
    IntVector a2 = IntVector.fromArray(INTS, filters, column + 16);
    IntVector a3 = IntVector.fromArray(INTS, filters, column + 24);
    IntVector a4 = IntVector.fromArray(INTS, filters, column + 32);
    IntVector a5 = IntVector.fromArray(INTS, filters, column + 40);
    IntVector a6 = IntVector.fromArray(INTS, filters, column + 48);
    IntVector a7 = IntVector.fromArray(INTS, filters, column + 56);
    IntVector a8 = IntVector.fromArray(INTS, filters, column + 64);
    IntVector a9 = IntVector.fromArray(INTS, filters, column + 72);
    IntVector a10 = IntVector.fromArray(INTS, filters, column + 80);
    IntVector second = IntVector.fromArray(INTS, SECOND_FILTER, column);
    IntVector last = IntVector.zero(INTS);
    IntVector magnitudes = last;
    for (int n = column; n < 8 * SERIES_ROWS; n += 8) {
      IntVector sum =
          IntVector.fromArray(INTS, output, n + 8 * (ORDER - STAGE_DELAY) - 4)
              .and(second)
              .add(IntVector.fromArray(INTS, input, n))
              .lanewise(LSHL, 12)
              .add(0x800)
              .sub(a10.mul(IntVector.fromArray(INTS, output, n)))
              .sub(a9.mul(IntVector.fromArray(INTS, output, n + 8)))
              .sub(a8.mul(IntVector.fromArray(INTS, output, n + 16)))
              .sub(a7.mul(IntVector.fromArray(INTS, output, n + 24)))
              .sub(a6.mul(IntVector.fromArray(INTS, output, n + 32)))
              .sub(a5.mul(IntVector.fromArray(INTS, output, n + 40)))
              .sub(a4.mul(IntVector.fromArray(INTS, output, n + 48)))
              .sub(a3.mul(IntVector.fromArray(INTS, output, n + 56)))
              .sub(a2.mul(IntVector.fromArray(INTS, output, n + 64)))
              .sub(a1.mul(last));
      last = sum.lanewise(ASHR, 12);
      last.intoArray(output, n + 80);
      magnitudes = magnitudes.or(last.abs());
    }
    return magnitudes.reduceLanes(OR);
  }
}
