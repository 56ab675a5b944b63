package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Lanes.WIDE;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_LANES;
import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MAX;

import jdk.incubator.vector.IntVector;

/** The signal path of AMR-WB with one sample in each lane. */
final class VectorWidebandKernels implements WidebandKernels {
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
    int n = 0;
    for (; n + 4 * WIDE_LANES <= count; n += 4 * WIDE_LANES) {
      sumFour(taps, first, offsets, length, x, from + n, output, to + n);
    }
    for (; n < count; n += WIDE_LANES) {
      sumOne(taps, first, offsets, length, x, from + n, output, to + n);
    }
    if (shift > 0) {
      mix(output, to, 1, output, to, 0, 1 << (shift - 1), shift, output, to, count);
    }
  }

  private static void sumFour(
      int[] taps, int first, int[] offsets, int length, int[] x, int from, int[] output, int to) {
    IntVector sum0 = IntVector.zero(WIDE);
    IntVector sum1 = sum0;
    IntVector sum2 = sum0;
    IntVector sum3 = sum0;
    for (int k = 0; k < length; k++) {
      IntVector tap = WIDE_EXACT.cast(broadcast(WIDE, taps[first + k]));
      int at = from + offsets[k];
      sum0 = tap.mul(fromArray(WIDE, x, at)).add(sum0);
      sum1 = tap.mul(fromArray(WIDE, x, at + WIDE_LANES)).add(sum1);
      sum2 = tap.mul(fromArray(WIDE, x, at + 2 * WIDE_LANES)).add(sum2);
      sum3 = tap.mul(fromArray(WIDE, x, at + 3 * WIDE_LANES)).add(sum3);
    }
    WIDE_EXACT.cast(sum0).intoArray(output, to);
    WIDE_EXACT.cast(sum1).intoArray(output, to + WIDE_LANES);
    WIDE_EXACT.cast(sum2).intoArray(output, to + 2 * WIDE_LANES);
    WIDE_EXACT.cast(sum3).intoArray(output, to + 3 * WIDE_LANES);
  }

  private static void sumOne(
      int[] taps, int first, int[] offsets, int length, int[] x, int from, int[] output, int to) {
    IntVector sum = IntVector.zero(WIDE);
    for (int k = 0; k < length; k++) {
      sum = WIDE_EXACT.cast(fromArray(WIDE, x, from + offsets[k])).mul(taps[first + k]).add(sum);
    }
    WIDE_EXACT.cast(sum).intoArray(output, to);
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
    for (int n = 0; n < count; n += WIDE_LANES) {
      WIDE_EXACT
          .cast(fromArray(WIDE, x, xFrom + n))
          .mul(xGain)
          .add(WIDE_EXACT.cast(fromArray(WIDE, y, yFrom + n)).mul(yGain))
          .add(bias)
          .lanewise(ASHR, shift)
          .max(Short.MIN_VALUE)
          .min(Short.MAX_VALUE)
          .intoArray(output, to + n);
    }
  }

  @Override
  public long products(int[] x, int xFrom, int[] y, int yFrom, int count) {
    IntVector sum = IntVector.zero(WIDE);
    IntVector coarse = sum;
    for (int n = 0; n < count; n += WIDE_LANES) {
      IntVector products =
          WIDE_EXACT.cast(fromArray(WIDE, x, xFrom + n)).mul(fromArray(WIDE, y, yFrom + n));
      sum = products.add(sum);
      coarse = products.abs().lanewise(ASHR, COARSE_SHIFT).add(coarse);
    }
    return (long) WIDE_EXACT.cast(coarse).reduceLanes(ADD) << 32
        | Integer.toUnsignedLong(WIDE_EXACT.cast(sum).reduceLanes(ADD));
  }

  @Override
  public int peak(int[] x, int from, int count) {
    IntVector peak = IntVector.zero(WIDE);
    for (int n = 0; n < count; n += WIDE_LANES) {
      peak = WIDE_EXACT.cast(fromArray(WIDE, x, from + n)).abs().max(peak);
    }
    return WIDE_EXACT.cast(peak).reduceLanes(MAX);
  }
}
