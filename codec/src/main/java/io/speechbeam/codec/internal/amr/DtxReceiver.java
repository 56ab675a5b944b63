package io.speechbeam.codec.internal.amr;

import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.HangoverTracker;

/** Decides for each frame between speech, comfort noise and muting (TS 26.093). */
final class DtxReceiver implements StreamState {
  /** Comfort noise is muted when its parameters are older than so many frames. */
  private static final int STALE = 50;

  private final HangoverTracker hangover = new HangoverTracker();
  private boolean pause = true;
  private boolean muted;
  private boolean hasParameters;
  private int age;
  private boolean afterHangover;

  /** Steps to the next frame. */
  void advance(FrameType type) {
    boolean usable = type == FrameType.SPEECH || type == FrameType.SPEECH_DEGRADED;
    boolean update = type == FrameType.SID_UPDATE;
    pause = type.isSid() || (pause && !usable);
    age = pause ? Math.min(age + 1, Short.MAX_VALUE) : 0;
    muted = pause && !update && (age > STALE || (muted && type != FrameType.SPEECH_BAD));

    // After a handover the count may be off, so the first update starts it anew.
    if (update && !hasParameters) {
      hangover.restart();
    }
    boolean senderPaused =
        type.isSid() || type == FrameType.ONSET || (type == FrameType.NO_DATA && pause);
    afterHangover = hangover.advance(senderPaused) && (update || type == FrameType.SID_FIRST);
  }

  boolean inPause() {
    return pause;
  }

  boolean muted() {
    return muted;
  }

  /** Returns whether this is an intact descriptor, and the last speech frames were noise. */
  boolean afterHangover() {
    return afterHangover;
  }

  /** Returns whether any comfort noise parameters have arrived yet. */
  boolean hasParameters() {
    return hasParameters;
  }

  /** Returns the frames for which the noise has been moving towards its parameters. */
  int age() {
    return age;
  }

  void restartAge() {
    age = 0;
  }

  void parametersArrived() {
    age = 0;
    hasParameters = true;
  }

  @Override
  public void exchange(StateExchange state) {
    hangover.exchange(state);
    pause = state.flag(pause);
    muted = state.flag(muted);
    hasParameters = state.flag(hasParameters);
    age = state.value(age);
  }
}
