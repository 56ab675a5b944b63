package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The smoothed energy of sixteen frequency channels, updated every 10 ms (VAD option 2, TS 26.094
 * clause 4.3.2). Energies are Q9, or Q4 while the signal is loud.
 */
final class ChannelEnergies implements StreamState {
  static final int CHANNELS = 16;
  static final int BLOCK = Frame.SAMPLES / 2;

  /** The fraction bits of quiet energies, and of all noise estimates. */
  static final int FINE = 9;

  private static final int COARSE = 4;

  /** Each channel's first bin, and the bin after the last channel. */
  private static final int[] EDGES = {
    2, 4, 6, 8, 10, 12, 14, 17, 20, 23, 27, 31, 36, 42, 49, 56, 64
  };

  /** The zeros before the block in the transform's input. */
  private static final int DELAY = 24;

  // In Q15: -0.8, and the shares 0.55 and 0.45 of the new and the old energy.
  private static final int PRE_EMPHASIS = -26214;
  private static final int NEW_SHARE = 18022;
  private static final int OLD_SHARE = 14746;

  /** In Q15, one over the number of each channel's bins. */
  private static final int[] PER_BIN = perBin();

  private final int[] energies = new int[CHANNELS];
  private int fractionBits = FINE;
  private int lastSample;
  private int lastShift;

  private final RealFft fft = new RealFft();
  private final int[] block = new int[2 * RealFft.POINTS];
  private final int[] power = new int[RealFft.POINTS];

  int energy(int channel) {
    return energies[channel];
  }

  int fractionBits() {
    return fractionBits;
  }

  /** Returns a channel's energy in the format of the noise estimates. */
  int fineEnergy(int channel) {
    return scale32(energies[channel], FINE - fractionBits);
  }

  int total() {
    int total = 0;
    for (int energy : energies) {
      total = sum32(total, energy);
    }
    return total;
  }

  /** Returns whether one channel above the second has ten times the mean energy, as in a tone. */
  boolean hasPeak() {
    int peak = 0;
    for (int channel = 2; channel < CHANNELS; channel++) {
      peak = Math.max(peak, energies[channel]);
    }
    // 20480 is ten sixteenths in Q15.
    return peak > times16(total(), 20480);
  }

  void update(int[] speech, int from, boolean first) {
    int shift = emphasize(speech, from);
    fft.power(block, power);
    int bits = shift <= 0 ? COARSE : shift >= 3 ? FINE : fractionBits;
    for (int channel = 0; channel < CHANNELS; channel++) {
      int sum = 0;
      for (int bin = EDGES[channel]; bin < EDGES[channel + 1]; bin++) {
        sum = sum32(sum, power[bin]);
      }
      int share = times(first ? Short.MAX_VALUE : NEW_SHARE, PER_BIN[channel]);
      int fresh = times16(scaleRounded(sum, bits + 1 - 2 * shift), share);
      int old = times16(scale32(energies[channel], bits - fractionBits), first ? 0 : OLD_SHARE);
      // No energy falls below a sixteenth.
      energies[channel] = Math.max(sum32(fresh, old), 1 << (bits - 4));
    }
    fractionBits = bits;
  }

  /** Fills the block at a scale that leaves two bits free, and returns the shift that took. */
  private int emphasize(int[] speech, int from) {
    int magnitudes = 0;
    for (int n = 0; n < BLOCK; n++) {
      magnitudes |= magnitude16(speech[from + n]);
    }
    int shift = (magnitudes == 0 ? 16 : headroom16(magnitudes)) - 2;
    int previous = clip16(scaleRounded(lastSample, shift - lastShift));
    for (int n = 0; n < BLOCK; n++) {
      int sample = speech[from + n] << (shift + 2) >> 2;
      block[DELAY + n] = clip16(sample + ((PRE_EMPHASIS * previous) >> 15));
      previous = sample;
    }
    lastSample = previous;
    lastShift = shift;
    return shift;
  }

  private static int scaleRounded(int value, int exponent) {
    return exponent >= 0
        ? scale32(value, exponent)
        : (int) ((((long) value >> (-exponent - 1)) + 1) >> 1);
  }

  private static int[] perBin() {
    int[] shares = new int[CHANNELS];
    for (int channel = 0; channel < CHANNELS; channel++) {
      int bins = EDGES[channel + 1] - EDGES[channel];
      shares[channel] = (32768 + bins / 2) / bins;
    }
    return shares;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(energies);
    fractionBits = state.value(fractionBits);
    lastSample = state.value(lastSample);
    lastShift = state.value(lastShift);
  }
}
