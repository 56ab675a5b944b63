package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.WideMode;

/**
 * Tells when the pitch gain must stay below 1 (G.722.2 clause 5.7): a sharp resonance with lasting
 * high gains would make a decoder diverge after an error.
 */
final class ResonanceGuard implements StreamState {
  // Distances between ISFs: 120 Hz, 150 Hz at the low rates, and the 60 Hz of a sharp resonance.
  private static final int MAX_GAP = 307;
  private static final int MAX_LOW_RATE_GAP = 384;
  private static final int SHARP = 154;

  // Pitch gains of 0.6, 0.9 and 0.1 in Q14.
  private static final int MIN_GAIN = 9830;
  private static final int HIGH_GAIN = 14746;
  private static final int ALLOWANCE = 1638;

  // The Q15 weights of the newest value in the averages: 0.2, 0.1, and 0.02 at the low rates.
  private static final int GAP_WEIGHT = 6554;
  private static final int GAIN_WEIGHT = 3277;
  private static final int LOW_RATE_GAIN_WEIGHT = 655;

  private int gap = MAX_GAP;
  private int gain = MIN_GAIN;

  void observeSpectrum(WideMode mode, int[] isf) {
    int least = Integer.MAX_VALUE;
    for (int i = 1; i < ORDER - 1; i++) {
      least = Math.min(least, isf[i] - isf[i - 1]);
    }
    gap = Math.min(average(gap, least, GAP_WEIGHT), mode.isLowRate() ? MAX_LOW_RATE_GAP : MAX_GAP);
  }

  void observeGain(WideMode mode, int pitchGain) {
    int weight = mode.isLowRate() ? LOW_RATE_GAIN_WEIGHT : GAIN_WEIGHT;
    gain = Math.max(average(gain, pitchGain, weight), MIN_GAIN);
  }

  /** At the low rates the limit slides from 0.9 for the narrowest gap to 1 for the widest. */
  boolean isActive(WideMode mode) {
    return mode.isLowRate()
        ? gain > HIGH_GAIN + times(ALLOWANCE, (short) (2 * gap * (16384 / MAX_LOW_RATE_GAP)))
        : gap < SHARP && gain > HIGH_GAIN;
  }

  private static int average(int average, int value, int weight) {
    return ((Blocks.UNITY - weight) * average + weight * value) >> 15;
  }

  void clear() {
    gap = MAX_GAP;
    gain = MIN_GAIN;
  }

  @Override
  public void exchange(StateExchange state) {
    gap = state.value(gap);
    gain = state.value(gain);
  }
}
