package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.ORDER;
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
import static jdk.incubator.vector.VectorOperators.MAX;

import jdk.incubator.vector.IntVector;

/** The inner loops of the ACELP decoders, with one sample in each lane. */
final class VectorSynthesisKernels implements SynthesisKernels {
  private static final int LOWEST = Short.MIN_VALUE;
  private static final int HIGHEST = Short.MAX_VALUE;

  /** At short lags the taps reach new samples, and then one vector must wait for the last. */
  @Override
  public void interpolate(int[] taps, int[] signal, int from, int to) {
    if (from + SUBFRAME + 19 <= to) {
      applyTaps(taps, 20, signal, from, 1, 15, Integer.MAX_VALUE, signal, to);
      return;
    }
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector sum = zero(INTS);
      for (int i = 0; i < 20; i += 2) {
        IntVector first = EXACT.cast(fromArray(INTS, signal, from + n + i)).mul(taps[i]);
        sum =
            EXACT
                .cast(fromArray(INTS, signal, from + n + i + 1))
                .mul(taps[i + 1])
                .add(first)
                .add(sum);
      }
      EXACT.cast(broadcast(INTS, 0x4000)).add(sum).lanewise(ASHR, 15).intoArray(signal, to + n);
    }
  }

  @Override
  public void residual(int[] taps, int[] input, int from, int[] output, int to) {
    applyTaps(taps, ORDER + 1, input, from, -1, 12, HIGHEST, output, to);
  }

  /** Each tap reads the input one {@code step} further. The sums are rounded and limited. */
  private static void applyTaps(
      int[] taps,
      int count,
      int[] input,
      int from,
      int step,
      int shift,
      int limit,
      int[] output,
      int to) {
    IntVector half = EXACT.cast(broadcast(INTS, 1 << (shift - 1)));
    IntVector highest = broadcast(INTS, limit);
    IntVector lowest = broadcast(INTS, ~limit);
    for (int n = 0; n < SUBFRAME; n += 5 * LANES) {
      IntVector sum0 = zero(INTS);
      IntVector sum1 = zero(INTS);
      IntVector sum2 = zero(INTS);
      IntVector sum3 = zero(INTS);
      IntVector sum4 = zero(INTS);
      for (int i = 0, at = from + n; i < count; i++, at += step) {
        IntVector tap = broadcast(INTS, taps[i]);
        sum0 = EXACT.cast(fromArray(INTS, input, at)).mul(tap).add(sum0);
        sum1 = EXACT.cast(fromArray(INTS, input, at + LANES)).mul(tap).add(sum1);
        sum2 = EXACT.cast(fromArray(INTS, input, at + 2 * LANES)).mul(tap).add(sum2);
        sum3 = EXACT.cast(fromArray(INTS, input, at + 3 * LANES)).mul(tap).add(sum3);
        sum4 = EXACT.cast(fromArray(INTS, input, at + 4 * LANES)).mul(tap).add(sum4);
      }
      half.add(sum0).lanewise(ASHR, shift).max(lowest).min(highest).intoArray(output, to + n);
      half.add(sum1)
          .lanewise(ASHR, shift)
          .max(lowest)
          .min(highest)
          .intoArray(output, to + n + LANES);
      half.add(sum2)
          .lanewise(ASHR, shift)
          .max(lowest)
          .min(highest)
          .intoArray(output, to + n + 2 * LANES);
      half.add(sum3)
          .lanewise(ASHR, shift)
          .max(lowest)
          .min(highest)
          .intoArray(output, to + n + 3 * LANES);
      half.add(sum4)
          .lanewise(ASHR, shift)
          .max(lowest)
          .min(highest)
          .intoArray(output, to + n + 4 * LANES);
    }
  }

  @Override
  public int peak(int[] signal, int from, int length) {
    IntVector peak = EXACT.cast(fromArray(INTS, signal, from + length - LANES)).abs();
    for (int n = from; n < from + length - LANES; n += LANES) {
      peak = EXACT.cast(fromArray(INTS, signal, n)).abs().max(peak);
    }
    return EXACT.cast(peak).reduceLanes(MAX);
  }

  @Override
  public int energy(int[] signal, int from, int shift) {
    IntVector wrapped = zero(INTS);
    IntVector coarse = zero(INTS);
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector samples = EXACT.cast(fromArray(INTS, signal, from + n)).lanewise(ASHR, shift);
      IntVector squares = samples.mul(samples);
      wrapped = squares.add(wrapped);
      coarse = squares.lanewise(ASHR, 6).add(coarse);
    }
    // The coarse sum misses less than 40 * 2^6, so below 2^24 the other one has not wrapped.
    // There is no branch, because a rare one would make the compiler start again when first taken.
    int sum = EXACT.cast(wrapped).reduceLanes(ADD);
    int saturated = (((1 << 24) - 1 - EXACT.cast(coarse).reduceLanes(ADD)) | (2 * sum)) >> 31;
    return ((2 * sum) | saturated) & Integer.MAX_VALUE;
  }

  @Override
  public void mix(int[] a, int gainA, int[] b, int gainB, int fractionBits, int[] target) {
    int half = 1 << (fractionBits - 1);
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector sum =
          EXACT
              .cast(fromArray(INTS, a, n))
              .mul(gainA)
              .add(EXACT.cast(fromArray(INTS, b, n)).mul(gainB));
      sum.add(half).lanewise(ASHR, fractionBits).max(LOWEST).min(HIGHEST).intoArray(target, n);
    }
  }

  @Override
  public void emphasize(int[] vector, int firstGain, int secondGain, int[] base, int[] target) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector once = EXACT.cast(fromArray(INTS, vector, n)).mul(firstGain).lanewise(ASHR, 15);
      IntVector twice = once.mul(secondGain).add(0x8000).lanewise(ASHR, 16);
      twice.add(fromArray(INTS, base, n)).max(LOWEST).min(HIGHEST).intoArray(target, n);
    }
  }

  @Override
  public void amplify(int[] vector, int gain) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector scaled = EXACT.cast(fromArray(INTS, vector, n)).mul(gain).lanewise(ASHR, 12);
      scaled.max(LOWEST).min(HIGHEST).intoArray(vector, n);
    }
  }

  @Override
  public void untilt(int[] signal, int from, int share, int[] target, int to) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector echo =
          EXACT.cast(fromArray(INTS, signal, from + n - 1)).mul(share).lanewise(ASHR, 15);
      EXACT
          .cast(fromArray(INTS, signal, from + n))
          .sub(echo)
          .max(LOWEST)
          .min(HIGHEST)
          .intoArray(target, to + n);
    }
  }

  @Override
  public void addScaled(int[] response, int from, int pulse, int[] target) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector scaled =
          EXACT.cast(fromArray(INTS, response, from + n)).mul(pulse).lanewise(ASHR, 15);
      scaled.add(fromArray(INTS, target, n)).max(LOWEST).min(HIGHEST).intoArray(target, n);
    }
  }

  /** One filter in each lane. */
  @Override
  public int impulseMoments(int[] zeros, int[] poles, int[] responses, int[] moments) {
    IntVector previous = zero(INTS);
    IntVector energy = zero(INTS);
    IntVector correlation = zero(INTS);
    IntVector peak = zero(INTS);
    for (int row = 0; row < RESPONSE * COLUMNS; row += COLUMNS) {
      IntVector feedback = zero(INTS);
      for (int i = 0; i < (ORDER - 1) * COLUMNS; i += COLUMNS) {
        IntVector pole = EXACT.cast(fromArray(INTS, poles, ORDER * COLUMNS - i));
        feedback = pole.mul(fromArray(INTS, responses, row + i)).add(feedback);
      }
      IntVector sum =
          EXACT.cast(fromArray(INTS, zeros, row)).lanewise(LSHL, 12).add(0x800).sub(feedback);
      IntVector sample =
          sum.sub(EXACT.cast(fromArray(INTS, poles, COLUMNS)).mul(previous)).lanewise(ASHR, 12);
      sample.intoArray(responses, row + ORDER * COLUMNS);
      energy = sample.mul(sample).add(energy);
      correlation = sample.mul(previous).add(correlation);
      peak = sample.abs().max(peak);
      previous = sample;
    }
    EXACT.cast(energy).intoArray(moments, 0);
    EXACT.cast(correlation).intoArray(moments, COLUMNS);
    return EXACT.cast(peak).reduceLanes(MAX);
  }
}
