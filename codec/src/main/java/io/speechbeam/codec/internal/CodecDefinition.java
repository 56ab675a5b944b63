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

  /** Returns by how many samples encoding and then decoding delays the audio. */
  int delaySamples();
}
