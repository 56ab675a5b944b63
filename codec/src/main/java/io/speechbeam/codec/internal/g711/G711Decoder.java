package io.speechbeam.codec.internal.g711;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;
import java.util.Arrays;

/** Expands frames that arrived, conceals those that were lost, and is silent in pauses. */
final class G711Decoder implements FrameDecoder {
  private final short[] levels = new short[256];
  private final PitchRepetition concealment = new PitchRepetition();

  G711Decoder(Companding law) {
    for (int code = 0; code < levels.length; code++) {
      levels[code] = (short) law.expand(code);
    }
  }

  @Override
  public void decode(Frame frame, short[] pcm) {
    if (PitchRepetition.isUsable(frame)) {
      short[] codes = frame.values();
      for (int i = 0; i < frame.size(); i++) {
        pcm[i] = levels[codes[i] & 0xFF];
      }
      Arrays.fill(pcm, frame.size(), Frame.SAMPLES, (short) 0);
      concealment.receive(pcm, frame.size());
    } else if (PitchRepetition.isPause(frame.type())) {
      Arrays.fill(pcm, 0, Frame.SAMPLES, (short) 0);
      concealment.remember(pcm, Frame.SAMPLES);
    } else {
      concealment.conceal(pcm);
    }
  }

  /** G.711 has no homing of its own; forgetting the past here lets a chain be cut at this frame. */
  @Override
  public boolean isHomingFrame(Frame frame, boolean firstSubframeOnly) {
    short[] codes = frame.values();
    int matching = 0;
    while (matching < frame.size()
        && levels[codes[matching] & 0xFF] == FrameEncoder.HOMING_SAMPLE) {
      matching++;
    }
    return matching == Frame.SAMPLES && PitchRepetition.isUsable(frame);
  }

  @Override
  public void exchange(StateExchange state) {
    concealment.exchange(state);
  }
}
