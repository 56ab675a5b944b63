package io.speechbeam.codec.internal.acelp;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The state machine that grades the channel from 0, clean, to 6 (GSM 06.61, TS 26.091). */
public final class ErrorState implements StreamState {
  private static final int WORST = 6;

  private int level;
  private boolean bad;
  private boolean previousBad;

  /** Starts with a clean channel. */
  public ErrorState() {}

  /** Steps to the next frame. */
  public void advance(boolean badFrame) {
    previousBad = bad;
    bad = badFrame;
    level = bad ? Math.min(level + 1, WORST) : level == WORST ? WORST - 1 : 0;
  }

  /** Marks this frame as the first after comfort noise, so that a bad one next mutes at once. */
  public void resumeSpeech(boolean noiseWasMuted) {
    level = WORST - 1;
    previousBad = noiseWasMuted;
  }

  /** Returns the grade. */
  public int level() {
    return level;
  }

  /** Returns whether this frame is bad. */
  public boolean bad() {
    return bad;
  }

  /** Returns whether the frame before this one was bad. */
  public boolean previousBad() {
    return previousBad;
  }

  @Override
  public void exchange(StateExchange state) {
    level = state.value(level);
    bad = state.flag(bad);
  }
}
