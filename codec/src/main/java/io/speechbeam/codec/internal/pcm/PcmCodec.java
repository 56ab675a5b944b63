package io.speechbeam.codec.internal.pcm;

import io.speechbeam.codec.AmrMode;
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
  @Override
  public FrameEncoder newEncoder(EncoderSettings settings) {
    return new Passage();
  }

  @Override
  public FrameDecoder newDecoder() {
    return new Passage();
  }

  @Override
  public FrameLayout layout(Frame frame) {
    return SampleLayouts.LINEAR;
  }

  @Override
  public int delaySamples() {
    return 0;
  }

  private static final class Passage implements FrameEncoder, FrameDecoder {
    @Override
    public void encode(short[] pcm, AmrMode mode, Frame frame) {
      frame.set(Codec.PCM, FrameType.SPEECH, Frame.SAMPLES);
      System.arraycopy(pcm, 0, frame.values(), 0, Frame.SAMPLES);
    }

    @Override
    public void decode(Frame frame, short[] pcm) {
      System.arraycopy(frame.values(), 0, pcm, 0, frame.size());
      Arrays.fill(pcm, frame.size(), Frame.SAMPLES, (short) 0);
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
