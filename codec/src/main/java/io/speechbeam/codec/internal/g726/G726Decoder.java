package io.speechbeam.codec.internal.g726;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.g711.PitchRepetition;
import java.util.Arrays;

/**
 * Decodes frames that arrived, conceals those that were lost, and is silent in pauses. It encodes
 * what it puts in a lost frame's place, which keeps its state near the sender's.
 */
final class G726Decoder implements FrameDecoder {
  private final AdaptiveCoder coder;
  private final PitchRepetition concealment = new PitchRepetition();

  G726Decoder(LogQuantizer quantizer) {
    coder = new AdaptiveCoder(quantizer);
  }

  @Override
  public void decode(Frame frame, short[] pcm) {
    if (PitchRepetition.isUsable(frame)) {
      short[] codes = frame.values();
      for (int n = 0; n < frame.size(); n++) {
        pcm[n] = (short) coder.decode(codes[n]);
      }
      Arrays.fill(pcm, frame.size(), Frame.SAMPLES, (short) 0);
      concealment.receive(pcm, frame.size());
    } else if (PitchRepetition.isPause(frame.type())) {
      Arrays.fill(pcm, 0, Frame.SAMPLES, (short) 0);
      concealment.remember(pcm, Frame.SAMPLES);
    } else {
      concealment.conceal(pcm);
      for (int n = 0; n < Frame.SAMPLES; n++) {
        coder.encode(pcm[n]);
      }
    }
  }

  @Override
  public boolean isHomingFrame(Frame frame, boolean firstSubframeOnly) {
    return false;
  }

  @Override
  public void exchange(StateExchange state) {
    coder.exchange(state);
    concealment.exchange(state);
  }
}
