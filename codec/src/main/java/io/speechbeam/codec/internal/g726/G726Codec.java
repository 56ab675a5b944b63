package io.speechbeam.codec.internal.g726;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;

/** ITU-T G.726 at one of its four rates. */
public final class G726Codec implements CodecDefinition {
  private final int bits;

  /** Makes the definition for codes of 2 to 5 bits. */
  public G726Codec(int bits) {
    this.bits = bits;
  }

  /** Returns the codec whose codes have 2 to 5 bits. */
  public static Codec withBits(int bits) {
    return LogQuantizer.of(bits).codec();
  }

  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new G726Encoder(LogQuantizer.of(bits));
  }

  @Override
  public FrameDecoder newDecoder() {
    return new G726Decoder(LogQuantizer.of(bits));
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return LogQuantizer.of(bits).layout();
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
