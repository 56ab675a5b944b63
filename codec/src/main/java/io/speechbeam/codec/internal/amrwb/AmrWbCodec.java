package io.speechbeam.codec.internal.amrwb;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.amrwb.common.AmrWbLayouts;

/** The place of AMR-WB among the codecs; it has no coders. */
public final class AmrWbCodec implements CodecDefinition {

  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    throw new UnsupportedOperationException("AMR-WB");
  }

  @Override
  public FrameDecoder newDecoder() {
    throw new UnsupportedOperationException("AMR-WB");
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return AmrWbLayouts.of(frame);
  }

  @Override
  public int delaySamples() {
    return 95;
  }
}
