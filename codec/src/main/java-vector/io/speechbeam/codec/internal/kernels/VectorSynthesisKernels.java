package io.speechbeam.codec.internal.kernels;

import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MAX;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops of the ACELP decoders, with one sample in each lane. No vector passes through a
 * helper method: where the compiler chose not to inline one, the vector would go to the heap.
 */
final class VectorSynthesisKernels implements SynthesisKernels {
  private static final int SUBFRAME = 40;
  private static final int LOWEST = Short.MIN_VALUE;
  private static final int HIGHEST = Short.MAX_VALUE;

  /**
   * Wider processors use 256 bits too: sixteen lanes do not divide a subframe, and at short pitch
   * lags they would depend on each other.
   */
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() < 8 ? IntVector.SPECIES_128 : IntVector.SPECIES_256;

  private static final int LANES = INTS.length();

  @Override
  public void interpolate(int[] taps, int[] signal, int from, int to) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      int at = from + n;
      IntVector older = broadcast(INTS, 0x4000);
      IntVector newer = broadcast(INTS, 0);
      for (int i = 0; i < 10; i++) {
        older = older.add(fromArray(INTS, signal, at + i).mul(taps[i]));
        newer = newer.add(fromArray(INTS, signal, at + i + 10).mul(taps[i + 10]));
      }
      older.add(newer).lanewise(ASHR, 15).intoArray(signal, to + n);
    }
  }

  @Override
  public void residual(int[] taps, int[] input, int from, int[] output, int to) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector sum = broadcast(INTS, 0x800);
      for (int i = 0; i <= 10; i++) {
        sum = sum.add(fromArray(INTS, input, from + n - i).mul(taps[i]));
      }
      sum.lanewise(ASHR, 12).max(LOWEST).min(HIGHEST).intoArray(output, to + n);
    }
  }

  @Override
  public int peak(int[] signal, int from, int length) {
    IntVector peak = fromArray(INTS, signal, from + length - LANES).abs();
    for (int n = from; n < from + length - LANES; n += LANES) {
      peak = peak.max(fromArray(INTS, signal, n).abs());
    }
    return peak.reduceLanes(MAX);
  }

  @Override
  public int energy(int[] signal, int from, int shift) {
    IntVector wrapped = broadcast(INTS, 0);
    IntVector coarse = broadcast(INTS, 0);
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector samples = fromArray(INTS, signal, from + n).lanewise(ASHR, shift);
      IntVector squares = samples.mul(samples);
      wrapped = wrapped.add(squares);
      coarse = coarse.add(squares.lanewise(ASHR, 6));
    }
    // The coarse sum misses less than 40 * 2^6, so below 2^24 the other one has not wrapped.
    // There is no branch, because a rare one would make the compiler start again when first taken.
    int sum = wrapped.reduceLanes(ADD);
    int saturated = (((1 << 24) - 1 - coarse.reduceLanes(ADD)) | (2 * sum)) >> 31;
    return ((2 * sum) | saturated) & Integer.MAX_VALUE;
  }

  @Override
  public void mix(int[] a, int gainA, int[] b, int gainB, int fractionBits, int[] target) {
    int half = 1 << (fractionBits - 1);
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector sum = fromArray(INTS, a, n).mul(gainA).add(fromArray(INTS, b, n).mul(gainB));
      sum.add(half).lanewise(ASHR, fractionBits).max(LOWEST).min(HIGHEST).intoArray(target, n);
    }
  }

  @Override
  public void emphasize(int[] vector, int firstGain, int secondGain, int[] base, int[] target) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector once = fromArray(INTS, vector, n).mul(firstGain).lanewise(ASHR, 15);
      IntVector twice = once.mul(secondGain).add(0x8000).lanewise(ASHR, 16);
      twice.add(fromArray(INTS, base, n)).max(LOWEST).min(HIGHEST).intoArray(target, n);
    }
  }

  @Override
  public void amplify(int[] vector, int gain) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector scaled = fromArray(INTS, vector, n).mul(gain).lanewise(ASHR, 12);
      scaled.max(LOWEST).min(HIGHEST).intoArray(vector, n);
    }
  }

  @Override
  public void untilt(int[] signal, int from, int share, int[] target, int to) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector echo = fromArray(INTS, signal, from + n - 1).mul(share).lanewise(ASHR, 15);
      fromArray(INTS, signal, from + n)
          .sub(echo)
          .max(LOWEST)
          .min(HIGHEST)
          .intoArray(target, to + n);
    }
  }

  @Override
  public void addScaled(int[] response, int from, int pulse, int[] target) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector scaled = fromArray(INTS, response, from + n).mul(pulse).lanewise(ASHR, 15);
      scaled.add(fromArray(INTS, target, n)).max(LOWEST).min(HIGHEST).intoArray(target, n);
    }
  }

  @Override
  public int impulseMoments(int[] zeros, int[] poles, int[] responses, int[] moments) {
    IntVector previous = broadcast(INTS, 0);
    IntVector energy = broadcast(INTS, 0);
    IntVector correlation = broadcast(INTS, 0);
    IntVector peak = broadcast(INTS, 0);
    for (int row = 0; row < RESPONSE * COLUMNS; row += COLUMNS) {
      IntVector sum = fromArray(INTS, zeros, row).mul(0x1000).add(0x800);
      for (int i = 0; i < 9 * COLUMNS; i += COLUMNS) {
        IntVector pole = fromArray(INTS, poles, 10 * COLUMNS - i);
        sum = sum.sub(pole.mul(fromArray(INTS, responses, row + i)));
      }
      IntVector sample = sum.sub(fromArray(INTS, poles, COLUMNS).mul(previous)).lanewise(ASHR, 12);
      sample.intoArray(responses, row + 10 * COLUMNS);
      energy = energy.add(sample.mul(sample));
      correlation = correlation.add(sample.mul(previous));
      peak = peak.max(sample.abs());
      previous = sample;
    }
    energy.intoArray(moments, 0);
    correlation.intoArray(moments, COLUMNS);
    return peak.reduceLanes(MAX);
  }
}
