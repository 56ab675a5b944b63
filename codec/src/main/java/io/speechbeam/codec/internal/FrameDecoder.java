package io.speechbeam.codec.internal;

import io.speechbeam.codec.Frame;

/** A codec's decoder without homing, which {@code Decoder} adds around it. */
public interface FrameDecoder extends StreamState {
  /**
   * Writes 20 ms of samples for a frame of any type, which it must not change. The frame has either
   * no values, whatever its type, or as many as its layout, each within its width.
   */
  void decode(Frame frame, short[] pcm);

  /**
   * Returns whether this is a decoder homing frame. Changes no state.
   *
   * @param firstSubframeOnly whether to use the shortened test of the home state
   */
  boolean isHomingFrame(Frame frame, boolean firstSubframeOnly);

  /** Answers a homing frame. A decoder whose standard keeps something across one overrides this. */
  default void home(Frame frame, HomeState home) {
    home.restore();
  }
}
