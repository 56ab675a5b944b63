package io.speechbeam.codec.internal.efr;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.HangoverTracker;

/** Tells from the receiver's flags what to do with each frame (GSM 06.81). */
final class DtxReceiver implements StreamState {
  /** What a frame means. */
  enum Event {
    /** Speech, good or bad. */
    SPEECH,
    /** A valid silence descriptor that starts a pause. */
    FIRST_DESCRIPTOR,
    /** A valid silence descriptor within a pause. */
    NEXT_DESCRIPTOR,
    /** A silence descriptor is invalid, or was due and did not come. */
    MISSED_DESCRIPTOR,
    /** The sender is silent between two descriptors. */
    NOTHING
  }

  private final HangoverTracker hangover = new HangoverTracker();
  private boolean pause;
  private int lostDescriptors;
  private boolean afterHangover;

  /** Steps to the next frame. */
  Event advance(Frame frame) {
    boolean bad = GsmFlags.bfi(frame);
    int sid = GsmFlags.sid(frame);
    boolean wasPause = pause;
    boolean unusable = bad && sid == 0;
    pause = sid != 0 || (pause && bad);
    afterHangover = hangover.advance(pause);
    if (pause && unusable) {
      if (!GsmFlags.taf(frame)) {
        return Event.NOTHING;
      }
      lostDescriptors = Math.min(lostDescriptors + 1, 2);
      return Event.MISSED_DESCRIPTOR;
    }
    lostDescriptors = 0;
    if (!pause) {
      return Event.SPEECH;
    }
    if (bad || sid == 1) {
      return Event.MISSED_DESCRIPTOR;
    }
    return wasPause ? Event.NEXT_DESCRIPTOR : Event.FIRST_DESCRIPTOR;
  }

  boolean inPause() {
    return pause;
  }

  /** Returns whether two descriptors in a row were lost, so that the noise fades out. */
  boolean muted() {
    return lostDescriptors == 2;
  }

  /** Returns whether this frame of a pause follows a hangover. */
  boolean afterHangover() {
    return afterHangover;
  }

  @Override
  public void exchange(StateExchange state) {
    hangover.exchange(state);
    pause = state.flag(pause);
    lostDescriptors = state.value(lostDescriptors);
  }
}
