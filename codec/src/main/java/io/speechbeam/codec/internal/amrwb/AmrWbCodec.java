package io.speechbeam.codec.internal.amrwb;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.amrwb.common.AmrWbLayouts;
import io.speechbeam.codec.internal.amrwb.decoder.AmrWbDecoder;
import io.speechbeam.codec.internal.amrwb.encoder.AmrWbEncoder;

/** AMR-WB (G.722.2 and TS 26.190, with the arithmetic of TS 26.173). */
public final class AmrWbCodec implements CodecDefinition {
  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new AmrWbEncoder(settings.dtx());
  }

  @Override
  public FrameDecoder newDecoder() {
    return new AmrWbDecoder();
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return AmrWbLayouts.of(frame);
  }

  /** The look-ahead of 5 ms, which hides the encoder's resampler, and the decoder's resampler. */
  @Override
  public int delaySamples() {
    return 95;
  }
}
