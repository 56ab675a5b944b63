package io.speechbeam.codec.internal.hr;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;

/** GSM half rate (TS 46.020, arithmetic of GSM 06.06). */
public final class HrCodec implements CodecDefinition {
  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new HrEncoder(settings.dtx());
  }

  @Override
  public FrameDecoder newDecoder() {
    return new HrDecoder();
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return HrFrames.layout(frame);
  }

  /** The look-ahead, which is also where the phase transform correlation peaks on speech. */
  @Override
  public int delaySamples() {
    return HrEncoder.LOOK_AHEAD;
  }
}
