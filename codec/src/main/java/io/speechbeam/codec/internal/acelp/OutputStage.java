package io.speechbeam.codec.internal.acelp;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Ends the post-filter with a gain that moves sample by sample to restore the level, and makes
 * 13-bit PCM. Each codec does both in one loop, so that their recursions overlap in the processor.
 */
public abstract class OutputStage implements StreamState {
  private static final int ONE = 4096;

  /** 0.9 in Q15. */
  private static final int INERTIA = 29491;

  /** Q12. */
  private int gain = ONE;

  /** For subclasses. */
  protected OutputStage() {}

  /** Returns the next sample's gain. A step is 3275 at most, so the gain stays below 32750. */
  protected static int nextGain(int gain, int step) {
    return ((gain * INERTIA) >> 15) + step;
  }

  /**
   * Writes the subframe at {@code to}, which {@code shaped} has ten samples later, each sample
   * scaled by the {@link #nextGain} and limited. Returns the last gain.
   */
  protected abstract int scale(int[] shaped, int firstGain, int step, short[] pcm, int to);

  final void write(int[] shaped, int wantedGain, short[] pcm, int to) {
    // A subframe too faint to measure passes unchanged, and the gain then starts from zero.
    boolean faint = wantedGain == GainControl.FAINT;
    int step = faint ? ONE - nextGain(ONE, 0) : (wantedGain * (Short.MAX_VALUE - INERTIA)) >> 15;
    int last = scale(shaped, faint ? ONE : gain, step, pcm, to);
    gain = faint ? 0 : last;
  }

  @Override
  public void exchange(StateExchange state) {
    gain = state.value(gain);
  }
}
