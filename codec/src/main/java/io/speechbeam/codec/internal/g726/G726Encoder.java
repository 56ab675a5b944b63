package io.speechbeam.codec.internal.g726;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;

/** Codes each sample in turn. G.726 has no homing. */
final class G726Encoder implements FrameEncoder {
  private final Codec codec;
  private final AdaptiveCoder coder;

  G726Encoder(LogQuantizer quantizer) {
    codec = quantizer.codec();
    coder = new AdaptiveCoder(quantizer);
  }

  @Override
  public void encode(short[] pcm, int mode, Frame frame) {
    short[] codes = frame.set(codec, FrameType.SPEECH, Frame.SAMPLES).values();
    for (int n = 0; n < Frame.SAMPLES; n++) {
      codes[n] = (short) coder.encode(pcm[n]);
    }
  }

  @Override
  public boolean isHomingFrame(short[] pcm) {
    return false;
  }

  @Override
  public void exchange(StateExchange state) {
    coder.exchange(state);
  }
}
