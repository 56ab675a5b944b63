package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.Lanes.EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.INTS;
import static io.speechbeam.codec.internal.kernels.Lanes.LANES;
import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.IntVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.IntVector;

/** Sums and sample-by-sample operations with one sample in each lane. */
final class VectorSignalKernels implements SignalKernels {
  /** A fifth of a subframe. */
  private static final int BLOCK = 8;

  @Override
  public long energy(int[] x, int from, int length) {
    IntVector wrapped = zero(INTS);
    IntVector coarse = zero(INTS);
    for (int n = from; n < from + length; n += LANES) {
      IntVector samples = EXACT.cast(fromArray(INTS, x, n));
      IntVector squares = samples.mul(samples);
      wrapped = squares.add(wrapped);
      coarse = squares.lanewise(ASHR, 8).add(coarse);
    }
    // The coarse sum cannot overflow, and misses so little that the wrapped one tells how much.
    long most = (long) EXACT.cast(coarse).reduceLanes(ADD) << 8;
    return most + (EXACT.cast(wrapped).reduceLanes(ADD) - (int) most);
  }

  @Override
  public int dot(int[] x, int xFrom, int[] y, int yFrom) {
    IntVector sum = zero(INTS);
    IntVector bound = sum;
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector products =
          EXACT.cast(fromArray(INTS, x, xFrom + n)).mul(fromArray(INTS, y, yFrom + n));
      sum = products.add(sum);
      bound = products.abs().lanewise(ASHR, 8).add(bound);
    }
    int total = EXACT.cast(sum).reduceLanes(ADD);
    return SUBFRAME + EXACT.cast(bound).reduceLanes(ADD) < 1 << 22 ? total : TOO_LOUD;
  }

  /** The last block of lags may overlap the one before it. */
  @Override
  public void correlate(
      int[] x, int at, int length, int[] y, int from, int lags, int shift, int[] output, int to) {
    for (int next = 0; next < lags; next += 4 * LANES) {
      int lag = Math.min(next, lags - 4 * LANES);
      correlateBlock(x, at, length, y, from + lag, shift, output, to + lag);
    }
  }

  /** One lag in each lane of four vectors. */
  private static void correlateBlock(
      int[] x, int at, int length, int[] y, int from, int shift, int[] output, int to) {
    IntVector sum0 = zero(INTS);
    IntVector sum1 = zero(INTS);
    IntVector sum2 = zero(INTS);
    IntVector sum3 = zero(INTS);
    for (int n = 0; n < length; n++) {
      IntVector sample = EXACT.cast(broadcast(INTS, 2 * x[at + n]));
      sum0 = sample.mul(fromArray(INTS, y, from + n)).add(sum0);
      sum1 = sample.mul(fromArray(INTS, y, from + n + LANES)).add(sum1);
      sum2 = sample.mul(fromArray(INTS, y, from + n + 2 * LANES)).add(sum2);
      sum3 = sample.mul(fromArray(INTS, y, from + n + 3 * LANES)).add(sum3);
    }
    EXACT.cast(EXACT.cast(sum0).lanewise(ASHR, shift)).intoArray(output, to);
    EXACT.cast(EXACT.cast(sum1).lanewise(ASHR, shift)).intoArray(output, to + LANES);
    EXACT.cast(EXACT.cast(sum2).lanewise(ASHR, shift)).intoArray(output, to + 2 * LANES);
    EXACT.cast(EXACT.cast(sum3).lanewise(ASHR, shift)).intoArray(output, to + 3 * LANES);
  }

  @Override
  public void convolve(int[] x, int from, int[] response, int[] output) {
    addTriangle(x, from, response, RESPONSE, 1, 0, output, 0);
    scale(output, 0, 1, 0, 12, output, 0);
  }

  @Override
  public void filterBackward(int[] x, int[] response, int[] output) {
    addTriangle(response, RESPONSE, x, SUBFRAME - BLOCK, -1, 1, output, SUBFRAME - BLOCK);
  }

  /**
   * Sums 40 copies of a signal, each delayed by one more sample and scaled by its own factor, and
   * shifts the sums left. Time runs from {@code start} in a {@code direction} of 1 or -1.
   *
   * <p>The signal is taken as five blocks. Copies whose delays are a whole block apart are made of
   * the same blocks, so each is loaded once. The products with the zeros before the signal, nearly
   * half of all, are left out.
   */
  private static void addTriangle(
      int[] factors,
      int from,
      int[] signal,
      int start,
      int direction,
      int shift,
      int[] output,
      int to) {
    int step = direction * BLOCK;
    for (int lane = 0; lane < BLOCK; lane += LANES) {
      IntVector sum0 = zero(INTS);
      IntVector sum1 = zero(INTS);
      IntVector sum2 = zero(INTS);
      IntVector sum3 = zero(INTS);
      IntVector sum4 = zero(INTS);
      for (int delay = 0; delay < BLOCK; delay++) {
        int at = start + lane - direction * delay;
        IntVector s0 = fromArray(INTS, signal, at);
        IntVector s1 = fromArray(INTS, signal, at + step);
        IntVector s2 = fromArray(INTS, signal, at + 2 * step);
        IntVector s3 = fromArray(INTS, signal, at + 3 * step);
        IntVector s4 = fromArray(INTS, signal, at + 4 * step);
        IntVector f0 = EXACT.cast(broadcast(INTS, factors[from + delay]));
        IntVector f1 = EXACT.cast(broadcast(INTS, factors[from + delay + BLOCK]));
        IntVector f2 = EXACT.cast(broadcast(INTS, factors[from + delay + 2 * BLOCK]));
        IntVector f3 = EXACT.cast(broadcast(INTS, factors[from + delay + 3 * BLOCK]));
        IntVector f4 = EXACT.cast(broadcast(INTS, factors[from + delay + 4 * BLOCK]));
        sum0 = f0.mul(s0).add(sum0);
        sum1 = f0.mul(s1).add(f1.mul(s0)).add(sum1);
        sum2 = f0.mul(s2).add(f1.mul(s1)).add(f2.mul(s0)).add(sum2);
        sum3 = f0.mul(s3).add(f1.mul(s2)).add(f2.mul(s1)).add(f3.mul(s0)).add(sum3);
        sum4 = f0.mul(s4).add(f1.mul(s3)).add(f2.mul(s2)).add(f3.mul(s1)).add(f4.mul(s0)).add(sum4);
      }
      EXACT.cast(EXACT.cast(sum0).lanewise(LSHL, shift)).intoArray(output, to + lane);
      EXACT.cast(EXACT.cast(sum1).lanewise(LSHL, shift)).intoArray(output, to + lane + step);
      EXACT.cast(EXACT.cast(sum2).lanewise(LSHL, shift)).intoArray(output, to + lane + 2 * step);
      EXACT.cast(EXACT.cast(sum3).lanewise(LSHL, shift)).intoArray(output, to + lane + 3 * step);
      EXACT.cast(EXACT.cast(sum4).lanewise(LSHL, shift)).intoArray(output, to + lane + 4 * step);
    }
  }

  @Override
  public void scale(int[] x, int from, int factor, int bias, int shift, int[] output, int to) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      EXACT
          .cast(fromArray(INTS, x, from + n))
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
      EXACT
          .cast(fromArray(INTS, x, n))
          .mul(xGain)
          .add(EXACT.cast(fromArray(INTS, y, n)).mul(yGain))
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
      IntVector scaled = EXACT.cast(fromArray(INTS, y, n)).mul(gain).lanewise(ASHR, 14);
      EXACT
          .cast(fromArray(INTS, x, n))
          .sub(scaled.max(Short.MIN_VALUE).min(Short.MAX_VALUE))
          .max(Short.MIN_VALUE)
          .min(Short.MAX_VALUE)
          .intoArray(output, n);
    }
  }
}
