package io.speechbeam.codec.internal.g711;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;

/** Compresses each sample on its own, and so has no state. */
final class G711Encoder implements FrameEncoder {
  private final Companding law;

  G711Encoder(Companding law) {
    this.law = law;
  }

  @Override
  public void encode(short[] pcm, int mode, Frame frame) {
    short[] codes = frame.set(law.codec(), FrameType.SPEECH, Frame.SAMPLES).values();
    for (int i = 0; i < Frame.SAMPLES; i++) {
      codes[i] = (short) law.compress(pcm[i]);
    }
  }

  @Override
  public boolean isHomingFrame(short[] pcm) {
    return false;
  }

  @Override
  public void exchange(StateExchange state) {}
}
