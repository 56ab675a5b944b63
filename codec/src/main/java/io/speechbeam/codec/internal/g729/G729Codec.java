package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.g729.G729Frames.HALF;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.g729.G729Frames.Kind;

/** ITU-T G.729 Annex A, with Annex B for DTX. */
public final class G729Codec implements CodecDefinition {
  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new G729Encoder(settings.dtx());
  }

  @Override
  public FrameDecoder newDecoder() {
    return new G729Decoder();
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return G729Frames.LAYOUT;
  }

  @Override
  public int length(Frame frame) {
    return G729Frames.kind(frame, 1) == Kind.ABSENT ? HALF : Frame.SAMPLES;
  }

  @Override
  public int sentWidth(Frame frame, int value) {
    return G729Frames.sentWidth(frame, value);
  }

  @Override
  public int sentBits(Frame frame) {
    return G729Frames.kind(frame, 0).bits() + G729Frames.kind(frame, 1).bits();
  }

  @Override
  public void shorten(Frame frame, int length) {
    if (length <= HALF) {
      G729Frames.put(frame, 1, Kind.ABSENT);
    }
  }

  @Override
  public int delaySamples() {
    return G729Encoder.LOOKAHEAD;
  }
}
