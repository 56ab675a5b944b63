package io.speechbeam.codec.internal.amr.encoder;

import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** Tells which frames of a pause are sent: its first, its fourth, then every eighth (TS 26.093). */
final class DescriptorSchedule implements StreamState {
  static final int FRAMES_TO_FIRST_UPDATE = 3;
  private static final int FRAMES_BETWEEN_UPDATES = 8;

  /** The frames until the next descriptor; 0 during speech. */
  private int countdown;

  /** Returns the type of the next frame. */
  FrameType next(boolean speech) {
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
