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
    throw new UnsupportedOperationException("G.729");
  }

  @Override
  public int delaySamples() {
    throw new UnsupportedOperationException("G.729");
  }
}
