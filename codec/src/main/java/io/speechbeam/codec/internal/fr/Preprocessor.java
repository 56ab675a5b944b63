package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** Downscaling, offset compensation and pre-emphasis (GSM 06.10 clauses 5.2.1 to 5.2.3). */
final class Preprocessor implements StreamState {
  /** The Q15 coefficient of pre-emphasis, and of the decoder's de-emphasis. */
  static final int EMPHASIS = 28180;

  private static final int NOTCH_POLE = 32735;

  private int lastInput;

  /** Q15. The notch's output is within the input's span of 32764, so nothing saturates. */
  private int lastOffsetFree;

  void process(short[] pcm, int[] signal) {
    int previous = lastInput;
    long offsetFree = lastOffsetFree;
    int rounded = (lastOffsetFree + 0x4000) >> 15;
    for (int i = 0; i < Frame.SAMPLES; i++) {
      int input = pcm[i] >> 3 << 2;
      offsetFree = ((long) (input - previous) << 15) + ((offsetFree * NOTCH_POLE + 0x4000) >> 15);
      previous = input;
      int emphasis = (rounded * -EMPHASIS + 0x4000) >> 15;
      rounded = ((int) offsetFree + 0x4000) >> 15;
      signal[i] = clip16(rounded + emphasis);
    }
    lastInput = previous;
    lastOffsetFree = (int) offsetFree;
  }

  @Override
  public void exchange(StateExchange state) {
    lastInput = state.value(lastInput);
    lastOffsetFree = state.value(lastOffsetFree);
  }
}
