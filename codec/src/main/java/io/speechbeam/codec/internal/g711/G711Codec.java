package io.speechbeam.codec.internal.g711;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.pcm.SampleLayouts;

/** ITU-T G.711. */
public final class G711Codec implements CodecDefinition {
  private final Companding law;

  private G711Codec(Companding law) {
    this.law = law;
  }

  /** Returns A-law. */
  public static G711Codec aLaw() {
    return new G711Codec(Companding.A_LAW);
  }

  /** Returns mu-law. */
  public static G711Codec muLaw() {
    return new G711Codec(Companding.MU_LAW);
  }

  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new G711Encoder(law);
  }

  @Override
  public FrameDecoder newDecoder() {
    return new G711Decoder(law);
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
    return 0;
  }
}
