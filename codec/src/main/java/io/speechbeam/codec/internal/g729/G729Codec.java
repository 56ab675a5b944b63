package io.speechbeam.codec.internal.g729;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;

/** The place of G.729 among the codecs; it has no coders. */
public final class G729Codec implements CodecDefinition {

  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    throw new UnsupportedOperationException("G.729");
  }

  @Override
  public FrameDecoder newDecoder() {
    throw new UnsupportedOperationException("G.729");
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return G729Frames.LAYOUT;
  }

  @Override
  public int length(Frame frame) {
    return G729Frames.kind(frame, 1) == G729Frames.Kind.ABSENT ? G729Frames.HALF : Frame.SAMPLES;
  }

  @Override
  public void shorten(Frame frame, int length) {
    if (length <= G729Frames.HALF) {
      G729Frames.put(frame, 1, G729Frames.Kind.ABSENT);
    }
  }

  @Override
  public int delaySamples() {
    return 40;
  }
}
