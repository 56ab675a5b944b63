package io.speechbeam.codec.internal.g726;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.pcm.SampleLayouts;

/** The place of G.726 among the codecs; it has no coders. */
public final class G726Codec implements CodecDefinition {
  private final int bits;

  /** Makes the definition for codes of 2 to 5 bits. */
  public G726Codec(int bits) {
    this.bits = bits;
  }

  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    throw new UnsupportedOperationException("G.726");
  }

  @Override
  public FrameDecoder newDecoder() {
    throw new UnsupportedOperationException("G.726");
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return SampleLayouts.of(bits);
  }

  @Override
  public boolean isSampleBased() {
    return true;
  }

  @Override
  public int delaySamples() {
    throw new UnsupportedOperationException("G.726");
  }
}
