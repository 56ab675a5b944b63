package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.ORDER;
import static io.speechbeam.codec.internal.kernels.Lanes.EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.INTS;
import static io.speechbeam.codec.internal.kernels.Lanes.LANES;
import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.IntVector.zero;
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
      EXACT
          .cast(fromArray(INTS, x, from + n))
          .mul(fromArray(INTS, window, n))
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
    IntVector sum0 = zero(INTS);
    IntVector sum1 = sum0;
    IntVector sum2 = sum0;
    IntVector sum3 = sum0;
    IntVector sum4 = sum0;
    for (int n = 0; n < WINDOW; n += LANES) {
      IntVector samples = EXACT.cast(fromArray(INTS, x, n));
      sum0 = samples.mul(fromArray(INTS, x, n + lag)).add(sum0);
      sum1 = samples.mul(fromArray(INTS, x, n + lag + 1)).add(sum1);
      sum2 = samples.mul(fromArray(INTS, x, n + lag + 2)).add(sum2);
      sum3 = samples.mul(fromArray(INTS, x, n + lag + 3)).add(sum3);
      sum4 = samples.mul(fromArray(INTS, x, n + lag + 4)).add(sum4);
    }
    output[lag] = 2 * EXACT.cast(sum0).reduceLanes(ADD);
    output[lag + 1] = 2 * EXACT.cast(sum1).reduceLanes(ADD);
    output[lag + 2] = 2 * EXACT.cast(sum2).reduceLanes(ADD);
    output[lag + 3] = 2 * EXACT.cast(sum3).reduceLanes(ADD);
    output[lag + 4] = 2 * EXACT.cast(sum4).reduceLanes(ADD);
  }

  /** A product of 46 bits is formed from the upper and the lower 15 bits of the term. */
  @Override
  public void chebyshev(int[] series, int[] points, int[] values) {
    IntVector lower = broadcast(INTS, 0x7FFF);
    IntVector c1 = broadcast(INTS, series[1] << 12);
    IntVector c2 = broadcast(INTS, (series[2] << 12) - (1 << 23));
    IntVector c3 = broadcast(INTS, series[3] << 12);
    IntVector c4 = broadcast(INTS, series[4] << 12);
    IntVector c5 = broadcast(INTS, series[5] << 11);
    IntVector lowest = broadcast(INTS, Short.MIN_VALUE);
    for (int i = 0; i < GRID; i += LANES) {
      IntVector x = EXACT.cast(fromArray(INTS, points, i));
      IntVector b1 = x.lanewise(LSHL, 9).add(c1);
      IntVector p = b1.lanewise(ASHR, 15).mul(x).add(b1.and(lower).mul(x).lanewise(ASHR, 15));
      IntVector b2 = p.add(p).add(c2);
      p = b2.lanewise(ASHR, 15).mul(x).add(b2.and(lower).mul(x).lanewise(ASHR, 15));
      IntVector b3 = p.add(p).add(c3).sub(b1);
      p = b3.lanewise(ASHR, 15).mul(x).add(b3.and(lower).mul(x).lanewise(ASHR, 15));
      IntVector b4 = p.add(p).add(c4).sub(b2);
      p = b4.lanewise(ASHR, 15).mul(x).add(b4.and(lower).mul(x).lanewise(ASHR, 15));
      IntVector value = p.add(c5).sub(b3).lanewise(ASHR, 9);
      EXACT.cast(value.max(lowest).min(lower)).intoArray(values, i);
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
    IntVector a1 = EXACT.cast(fromArray(INTS, filters, column + 8));
    IntVector a2 = EXACT.cast(fromArray(INTS, filters, column + 16));
    IntVector a3 = EXACT.cast(fromArray(INTS, filters, column + 24));
    IntVector a4 = EXACT.cast(fromArray(INTS, filters, column + 32));
    IntVector a5 = EXACT.cast(fromArray(INTS, filters, column + 40));
    IntVector a6 = EXACT.cast(fromArray(INTS, filters, column + 48));
    IntVector a7 = EXACT.cast(fromArray(INTS, filters, column + 56));
    IntVector a8 = EXACT.cast(fromArray(INTS, filters, column + 64));
    IntVector a9 = EXACT.cast(fromArray(INTS, filters, column + 72));
    IntVector a10 = EXACT.cast(fromArray(INTS, filters, column + 80));
    IntVector second = fromArray(INTS, SECOND_FILTER, column);
    IntVector last = zero(INTS);
    IntVector magnitudes = last;
    for (int n = column; n < 8 * SERIES_ROWS; n += 8) {
      IntVector sum =
          EXACT
              .cast(fromArray(INTS, output, n + 8 * (ORDER - STAGE_DELAY) - 4))
              .and(second)
              .add(fromArray(INTS, input, n))
              .lanewise(LSHL, 12)
              .add(0x800)
              .sub(a10.mul(fromArray(INTS, output, n)))
              .sub(a9.mul(fromArray(INTS, output, n + 8)))
              .sub(a8.mul(fromArray(INTS, output, n + 16)))
              .sub(a7.mul(fromArray(INTS, output, n + 24)))
              .sub(a6.mul(fromArray(INTS, output, n + 32)))
              .sub(a5.mul(fromArray(INTS, output, n + 40)))
              .sub(a4.mul(fromArray(INTS, output, n + 48)))
              .sub(a3.mul(fromArray(INTS, output, n + 56)))
              .sub(a2.mul(fromArray(INTS, output, n + 64)))
              .sub(a1.mul(last));
      last = EXACT.cast(sum.lanewise(ASHR, 12));
      last.intoArray(output, n + 80);
      magnitudes = last.abs().or(magnitudes);
    }
    return EXACT.cast(magnitudes).reduceLanes(OR);
  }
}
