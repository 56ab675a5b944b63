package io.speechbeam.codec.internal.acelp;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Works out at the receiver whether the sender ended a talk spurt with a hangover, which it omits
 * after a short one (GSM 06.81, TS 26.093).
 */
public final class HangoverTracker implements StreamState {
  /** The speech frames of a hangover. */
  public static final int FRAMES = 7;

  private static final int LONG_SPURT = 24 + FRAMES;

  private int elapsed = LONG_SPURT;
  private int remaining = FRAMES;

  /** Starts as after a long talk spurt. */
  public HangoverTracker() {}

  /** Steps to the next frame, and returns whether a hangover has just ended. */
  public boolean advance(boolean senderPaused) {
    elapsed = Math.min(elapsed + 1, LONG_SPURT);
    if (!senderPaused) {
      remaining = FRAMES;
      return false;
    }
    boolean ended = elapsed == LONG_SPURT;
    if (ended || remaining == 0) {
      elapsed = 0;
      remaining = 0;
    } else {
      remaining--;
    }
    return ended;
  }

  /** Takes it that the sender has just analysed the noise. */
  public void restart() {
    elapsed = 0;
  }

  @Override
  public void exchange(StateExchange state) {
    elapsed = state.value(elapsed);
    remaining = state.value(remaining);
  }
}
