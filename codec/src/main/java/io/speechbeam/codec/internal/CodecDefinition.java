package io.speechbeam.codec.internal;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;

/**
 * What a codec's package provides. All definitions are made at start-up, so one holds no state and
 * loads no table until it is asked for something.
 */
public interface CodecDefinition {
  /** Returns an encoder in its home state. */
  FrameEncoder newEncoder(EncoderSettings settings);

  /** Returns a decoder in its home state. */
  FrameDecoder newDecoder();

  /** Returns the layout of this frame's values, without allocating. */
  FrameLayout layout(Frame frame);

  /** Returns by how many samples, at its own rate, encoding and then decoding delays audio. */
  int delaySamples();

  /**
   * Returns whether the layout is a run of like values, of which a frame may hold the first few.
   */
  default boolean isSampleBased() {
    return false;
  }

  /** Returns the samples, at the codec's rate, that a frame with values stands for. */
  default int length(Frame frame) {
    int whole = frame.codec().frameSamples();
    return isSampleBased() ? frame.size() * whole / layout(frame).size() : whole;
  }

  /** Returns how many of a value's upper bits are sent; fewer where a layout has room to spare. */
  default int sentWidth(Frame frame, int value) {
    return layout(frame).width(value);
  }

  /** Returns the sum of a frame's {@link #sentWidth}s. */
  default int sentBits(Frame frame) {
    return frame.bitCount();
  }

  /** Cuts a stream's last frame down to the least that holds {@code length} samples. */
  default void shorten(Frame frame, int length) {
    if (isSampleBased()) {
      int whole = frame.codec().frameSamples();
      frame.set(frame.codec(), frame.type(), (length * frame.size() + whole - 1) / whole);
    }
  }
}
