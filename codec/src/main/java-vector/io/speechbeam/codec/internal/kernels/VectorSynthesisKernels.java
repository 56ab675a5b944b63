package io.speechbeam.codec.internal.kernels;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The inner loops of the ACELP decoders, with one sample in each lane. */
final class VectorSynthesisKernels implements SynthesisKernels {
  private static final int SUBFRAME = 40;

  /** Sixteen lanes neither divide a subframe nor fit in the shortest pitch lag's free reach. */
  private static final VectorSpecies<Integer> SPECIES =
      IntVector.SPECIES_PREFERRED.length() < 8 ? IntVector.SPECIES_128 : IntVector.SPECIES_256;

  private static final int LANES = SPECIES.length();

  @Override
  public void interpolate(int[] taps, int[] signal, int from, int to) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector sum = all(0x4000);
      for (int i = 0; i < 20; i++) {
        sum = sum.add(load(signal, from + n + i).mul(all(taps[i])));
      }
      sum.lanewise(ASHR, 15).intoArray(signal, to + n);
    }
  }

  @Override
  public void residual(int[] taps, int[] input, int from, int[] output, int to) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector sum = all(0x800);
      for (int i = 0; i <= 10; i++) {
        sum = sum.add(load(input, from + n - i).mul(all(taps[i])));
      }
      clip(sum.lanewise(ASHR, 12)).intoArray(output, to + n);
    }
  }

  @Override
  public int energy(int[] signal, int from, int shift) {
    IntVector wrapped = all(0);
    IntVector coarse = all(0);
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector samples = load(signal, from + n).lanewise(ASHR, shift);
      IntVector squares = samples.mul(samples);
      wrapped = wrapped.add(squares);
      coarse = coarse.add(squares.lanewise(ASHR, 6));
    }
    // The coarse sum misses less than 40 * 2^6, so below this limit the other has not wrapped.
    if (coarse.reduceLanes(ADD) >= 1 << 24) {
      return Integer.MAX_VALUE;
    }
    return (int) Math.min(2L * wrapped.reduceLanes(ADD), Integer.MAX_VALUE);
  }

  @Override
  public void mix(int[] a, int gainA, int[] b, int gainB, int fractionBits, int[] target) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector sum = load(a, n).mul(all(gainA)).add(load(b, n).mul(all(gainB)));
      clip(sum.add(all(1 << (fractionBits - 1))).lanewise(ASHR, fractionBits)).intoArray(target, n);
    }
  }

  @Override
  public void emphasize(int[] vector, int firstGain, int secondGain, int[] base, int[] target) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector product = scaled(vector, n, firstGain, 15).mul(all(secondGain));
      clip(product.add(all(0x8000)).lanewise(ASHR, 16).add(load(base, n))).intoArray(target, n);
    }
  }

  @Override
  public void amplify(int[] vector, int gain) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      clip(scaled(vector, n, gain, 12)).intoArray(vector, n);
    }
  }

  @Override
  public void untilt(int[] signal, int share, int[] target) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      clip(load(signal, n + 1).sub(scaled(signal, n, share, 15))).intoArray(target, n);
    }
  }

  @Override
  public void addScaled(int[] response, int from, int pulse, int[] target) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      clip(load(target, n).add(scaled(response, from + n, pulse, 15))).intoArray(target, n);
    }
  }

  @Override
  public int peak(int[] signal, int from, int length) {
    IntVector peak = all(0);
    for (int n = 0; n < length; n += LANES) {
      peak = peak.max(load(signal, from + Math.min(n, length - LANES)).abs());
    }
    return peak.reduceLanes(MAX);
  }

  private static IntVector scaled(int[] signal, int from, int gain, int fractionBits) {
    return load(signal, from).mul(all(gain)).lanewise(ASHR, fractionBits);
  }

  private static IntVector clip(IntVector samples) {
    return samples.max(all(Short.MIN_VALUE)).min(all(Short.MAX_VALUE));
  }

  private static IntVector load(int[] signal, int from) {
    return IntVector.fromArray(SPECIES, signal, from);
  }

  private static IntVector all(int value) {
    return IntVector.broadcast(SPECIES, value);
  }

  @Override
  public int impulseMoments(int[] zeros, int[] poles, int[] responses, int[] moments) {
    IntVector previous = all(0);
    IntVector energy = all(0);
    IntVector correlation = all(0);
    IntVector peak = all(0);
    for (int row = 0; row < RESPONSE * COLUMNS; row += COLUMNS) {
      IntVector sum = load(zeros, row).lanewise(LSHL, 12).add(all(0x800));
      for (int i = 0; i < 9 * COLUMNS; i += COLUMNS) {
        sum = sum.sub(load(poles, 10 * COLUMNS - i).mul(load(responses, row + i)));
      }
      IntVector sample = sum.sub(load(poles, COLUMNS).mul(previous)).lanewise(ASHR, 12);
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
