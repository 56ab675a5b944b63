package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;

/**
 * The background energy of each channel in Q9, and when to update it (VAD option 2, TS 26.094
 * clause 4.3.10).
 */
final class ChannelNoise implements StreamState {
  private static final int CHANNELS = ChannelEnergies.CHANNELS;
  private static final int FINE = ChannelEnergies.FINE;
  private static final int INITIAL_ENERGY = 16 << FINE;
  private static final int LEAST_ENERGY = 1 << (FINE - 4);

  // The Q15 shares 0.1 and 0.9 of the new and the old estimate.
  private static final int NEW_SHARE = 3277;
  private static final int OLD_SHARE = 29491;

  /** So many steady blocks force an update, unless more than six others come in a row. */
  private static final int STEADY_BLOCKS = 50;

  private static final int PATIENCE = 6;

  private final int[] noise = new int[CHANNELS];
  private int steadyBlocks;
  private int lastSteadyBlocks;
  private int unchangedBlocks;

  /** Returns 10 log10 of an energy with this many fraction bits, in Q8. */
  static int decibels(int energy, int fractionBits) {
    // 24660 is 10 log10(2) in Q13.
    int log = AcelpMath.log2(energy) - (fractionBits << 15);
    return (int) ((((long) log * 24660) >> 15) + 16) >> 5;
  }

  int decibels(int channel) {
    return decibels(noise[channel], FINE);
  }

  int totalDecibels() {
    int total = 0;
    for (int energy : noise) {
      total = sum32(total, energy);
    }
    return decibels(total, FINE);
  }

  /** Takes one of the first blocks for noise, unless it is a tone. */
  void initialize(ChannelEnergies channels, boolean tone) {
    for (int channel = 0; channel < CHANNELS; channel++) {
      noise[channel] =
          tone ? INITIAL_ENERGY : Math.max(channels.fineEnergy(channel), INITIAL_ENERGY);
    }
  }

  /**
   * Updates the estimate in a block without voice, or after many that are steady.
   *
   * @return whether steadiness forced an update
   */
  boolean update(ChannelEnergies channels, boolean voiceless, boolean steady) {
    steadyBlocks = voiceless ? 0 : steady ? clip16(steadyBlocks + 1) : steadyBlocks;
    boolean forced = steady && steadyBlocks >= STEADY_BLOCKS;
    unchangedBlocks =
        steadyBlocks == lastSteadyBlocks ? Math.min(unchangedBlocks, PATIENCE) + 1 : 0;
    lastSteadyBlocks = steadyBlocks;
    if (unchangedBlocks > PATIENCE) {
      steadyBlocks = 0;
    }
    if (voiceless || forced) {
      for (int channel = 0; channel < CHANNELS; channel++) {
        int fresh = times16(channels.fineEnergy(channel), NEW_SHARE);
        noise[channel] = Math.max(sum32(fresh, times16(noise[channel], OLD_SHARE)), LEAST_ENERGY);
      }
    }
    return forced;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(noise);
    steadyBlocks = state.value(steadyBlocks);
    lastSteadyBlocks = state.value(lastSteadyBlocks);
    unchangedBlocks = state.value(unchangedBlocks);
  }
}
