package io.speechbeam.codec.internal.g722;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.pcm.SampleLayouts;

/** ITU-T G.722 at 64 kbit/s. */
public final class G722Codec implements CodecDefinition {
  /** The bits of a byte that belong to the lower band. */
  static final int LOWER_BITS = 6;

  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new G722Encoder();
  }

  @Override
  public FrameDecoder newDecoder() {
    return new G722Decoder();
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
    return MirrorFilters.DELAY;
  }
}
