package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;

/** The inner loops of the ACELP decoders in plain Java. */
final class PlainSynthesisKernels implements SynthesisKernels {
  @Override
  public void interpolate(int[] taps, int[] signal, int from, int to) {
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0x4000;
      for (int i = 0; i < 20; i++) {
        sum += taps[i] * signal[from + n + i];
      }
      signal[to + n] = sum >> 15;
    }
  }

  @Override
  public void residual(int[] taps, int[] input, int from, int[] output, int to) {
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0x800;
      for (int i = 0; i <= 10; i++) {
        sum += taps[i] * input[from + n - i];
      }
      output[to + n] = clip16(sum >> 12);
    }
  }

  @Override
  public int energy(int[] signal, int from, int shift) {
    long sum = 0;
    for (int n = from; n < from + SUBFRAME; n++) {
      long sample = signal[n] >> shift;
      sum += sample * sample;
    }
    return (int) Math.min(2 * sum, Integer.MAX_VALUE);
  }

  @Override
  public void mix(int[] a, int gainA, int[] b, int gainB, int fractionBits, int[] target) {
    int half = 1 << (fractionBits - 1);
    for (int n = 0; n < SUBFRAME; n++) {
      target[n] = clip16((a[n] * gainA + b[n] * gainB + half) >> fractionBits);
    }
  }

  @Override
  public void emphasize(int[] vector, int firstGain, int secondGain, int[] base, int[] target) {
    for (int n = 0; n < SUBFRAME; n++) {
      target[n] = clip16(base[n] + ((((vector[n] * firstGain) >> 15) * secondGain + 0x8000) >> 16));
    }
  }

  @Override
  public void amplify(int[] vector, int gain) {
    for (int n = 0; n < SUBFRAME; n++) {
      vector[n] = clip16((vector[n] * gain) >> 12);
    }
  }

  @Override
  public void untilt(int[] signal, int from, int share, int[] target, int to) {
    for (int n = 0; n < SUBFRAME; n++) {
      target[to + n] = clip16(signal[from + n] - ((signal[from + n - 1] * share) >> 15));
    }
  }

  @Override
  public void addScaled(int[] response, int from, int pulse, int[] target) {
    for (int n = 0; n < SUBFRAME; n++) {
      target[n] = clip16(target[n] + ((response[from + n] * pulse) >> 15));
    }
  }

  @Override
  public int peak(int[] signal, int from, int length) {
    int peak = 0;
    for (int n = from; n < from + length; n++) {
      peak = Math.max(peak, Math.abs(signal[n]));
    }
    return peak;
  }

  @Override
  public int impulseMoments(int[] zeros, int[] poles, int[] responses, int[] moments) {
    int peak = 0;
    for (int column = 0; column < 4; column++) {
      int previous = 0;
      int energy = 0;
      int correlation = 0;
      for (int at = column; at < RESPONSE * COLUMNS; at += COLUMNS) {
        int sum = (zeros[at] << 12) + 0x800;
        for (int i = 0; i < 10; i++) {
          sum -= poles[(10 - i) * COLUMNS + column] * responses[at + i * COLUMNS];
        }
        int sample = sum >> 12;
        responses[at + 10 * COLUMNS] = sample;
        energy += sample * sample;
        correlation += sample * previous;
        peak = Math.max(peak, Math.abs(sample));
        previous = sample;
      }
      moments[column] = energy;
      moments[COLUMNS + column] = correlation;
    }
    return peak;
  }
}
