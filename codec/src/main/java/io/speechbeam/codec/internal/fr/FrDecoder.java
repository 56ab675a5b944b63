package io.speechbeam.codec.internal.fr;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.HomeState;
import io.speechbeam.codec.internal.StateExchange;
import java.util.Arrays;

/** Synthesizes what {@link FrReceiver} makes of each frame. Once muted, it gives exact silence. */
final class FrDecoder implements FrameDecoder {
  private static final short[] HOMING = FrFrames.homing();

  private final FrReceiver reception = new FrReceiver();
  private final RpeSynthesizer synthesizer = new RpeSynthesizer();
  private final HomeState atRest = new HomeState(synthesizer);

  @Override
  public void decode(Frame frame, short[] pcm) {
    if (reception.receive(frame)) {
      synthesizer.synthesize(reception.values(), pcm);
    } else {
      atRest.restore();
      Arrays.fill(pcm, 0, Frame.SAMPLES, (short) 0);
    }
  }

  /** GSM 06.10 clause 4.4. */
  @Override
  public boolean isHomingFrame(Frame frame, boolean firstSubframeOnly) {
    int tested = firstSubframeOnly ? FrFrames.start(1) : HOMING.length;
    return frame.type() == FrameType.SPEECH
        && frame.size() > 0
        && Arrays.equals(frame.values(), 0, tested, HOMING, 0, tested);
  }

  @Override
  public void exchange(StateExchange state) {
    reception.exchange(state);
    synthesizer.exchange(state);
  }
}
