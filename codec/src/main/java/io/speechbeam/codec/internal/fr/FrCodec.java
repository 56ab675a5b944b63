package io.speechbeam.codec.internal.fr;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;

/** GSM full rate (GSM 06.10). */
public final class FrCodec implements CodecDefinition {
  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new FrEncoder();
  }

  @Override
  public FrameDecoder newDecoder() {
    return new FrDecoder();
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return FrFrames.LAYOUT;
  }

  @Override
  public int delaySamples() {
    return 0;
  }
}
