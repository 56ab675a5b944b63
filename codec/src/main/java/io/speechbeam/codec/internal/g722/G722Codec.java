package io.speechbeam.codec.internal.g722;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.pcm.SampleLayouts;

/** The place of G.722 among the codecs; it has no coders. */
public final class G722Codec implements CodecDefinition {

  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    throw new UnsupportedOperationException("G.722");
  }

  @Override
  public FrameDecoder newDecoder() {
    throw new UnsupportedOperationException("G.722");
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return SampleLayouts.COMPANDED;
  }

  @Override
  public boolean isSampleBased() {
    return true;
  }

  @Override
  public int delaySamples() {
    throw new UnsupportedOperationException("G.722");
  }
}
