package io.speechbeam.codec.internal.amr;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.amr.encoder.AmrEncoder;

/** AMR-NB (TS 26.090, arithmetic of TS 26.073). */
public final class AmrCodec implements CodecDefinition {
  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new AmrEncoder(settings);
  }

  @Override
  public FrameDecoder newDecoder() {
    return new AmrDecoder();
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return AmrLayouts.of(frame);
  }

  @Override
  public int delaySamples() {
    return 40;
  }
}
