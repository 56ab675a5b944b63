package io.speechbeam.codec.internal.pcm;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;
import java.util.Arrays;

/** Linear PCM as a codec: samples pass unchanged, and a frame that did not arrive is silence. */
public final class PcmCodec implements CodecDefinition {
  private final boolean wideband;

  /** Makes the definition for 16 kHz or for 8 kHz. */
  public PcmCodec(boolean wideband) {
    this.wideband = wideband;
  }

  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new Passage(wideband);
  }

  @Override
  public FrameDecoder newDecoder() {
    return new Passage(wideband);
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return wideband ? SampleLayouts.WIDE_LINEAR : SampleLayouts.LINEAR;
  }

  @Override
  public boolean isSampleBased() {
    return true;
  }

  @Override
  public int delaySamples() {
    return 0;
  }

  private static final class Passage implements FrameEncoder, FrameDecoder {
    private final Codec codec;

    Passage(boolean wideband) {
      codec = wideband ? Codec.PCM_WB : Codec.PCM;
    }

    @Override
    public void encode(short[] pcm, int mode, Frame frame) {
      frame.set(codec, FrameType.SPEECH, codec.frameSamples());
      System.arraycopy(pcm, 0, frame.values(), 0, codec.frameSamples());
    }

    @Override
    public void decode(Frame frame, short[] pcm) {
      System.arraycopy(frame.values(), 0, pcm, 0, frame.size());
      Arrays.fill(pcm, frame.size(), codec.frameSamples(), (short) 0);
    }

    @Override
    public boolean isHomingFrame(short[] pcm) {
      return false;
    }

    @Override
    public boolean isHomingFrame(Frame frame, boolean firstSubframeOnly) {
      return false;
    }

    @Override
    public void exchange(StateExchange state) {}
  }
}
