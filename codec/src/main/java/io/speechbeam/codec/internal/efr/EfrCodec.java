package io.speechbeam.codec.internal.efr;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;

/** GSM enhanced full rate (GSM 06.60, arithmetic of GSM 06.53). */
public final class EfrCodec implements CodecDefinition {
  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new EfrEncoder(settings.dtx());
  }

  @Override
  public FrameDecoder newDecoder() {
    return new EfrDecoder();
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return EfrFrames.LAYOUT;
  }

  @Override
  public int delaySamples() {
    return 0;
  }
}
