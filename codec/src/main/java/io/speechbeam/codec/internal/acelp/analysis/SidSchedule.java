package io.speechbeam.codec.internal.acelp.analysis;

import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** Tells which frames of a pause are sent: its first, its fourth, then every eighth (TS 26.093). */
public final class SidSchedule implements StreamState {
  /** The frames from the start of a pause to its first update. */
  public static final int FRAMES_TO_FIRST_UPDATE = 3;

  private static final int FRAMES_BETWEEN_UPDATES = 8;

  /** The frames until the next descriptor; 0 during speech. */
  private int countdown;

  /** Makes a schedule during speech. */
  public SidSchedule() {}

  /** Returns the type of the next frame. */
  public FrameType next(boolean speech) {
    if (speech) {
      countdown = 0;
      return FrameType.SPEECH;
    }
    if (countdown == 0) {
      countdown = FRAMES_TO_FIRST_UPDATE;
      return FrameType.SID_FIRST;
    }
    if (--countdown > 0) {
      return FrameType.NO_DATA;
    }
    countdown = FRAMES_BETWEEN_UPDATES;
    return FrameType.SID_UPDATE;
  }

  @Override
  public void exchange(StateExchange state) {
    countdown = state.value(countdown);
  }
}
