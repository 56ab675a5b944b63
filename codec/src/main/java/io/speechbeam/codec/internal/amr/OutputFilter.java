package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The 60 Hz high-pass, and the step from half scale to 13 bits (TS 26.090 clause 6.2.2). */
final class OutputFilter implements StreamState {
  // Q13. The zeros are a second difference.
  private static final int GAIN = 7699;
  private static final int POLE_1 = 15836;
  private static final int POLE_2 = -7667;

  private static final int LIMIT = 1 << 30;

  private int input1;
  private int input2;

  // Q15.
  private int output1;
  private int output2;

  /** A sum that saturates on the way in the standard ends so large that its result does too. */
  void apply(int[] speech, short[] pcm) {
    long x1 = input1;
    long slope = x1 - input2;
    long y1 = output1;
    long y2 = output2;
    for (int n = 0; n < Frame.SAMPLES; n++) {
      long x = speech[n];
      long earlier = GAIN * (x - x1 - slope) + ((POLE_2 * y2) >> 15);
      slope = x - x1;
      x1 = x;
      y2 = y1;
      y1 = (earlier + ((POLE_1 * y1) >> 15)) << 2;
      long sample = (y1 + 0x2000) >> 14;
      if ((short) sample != sample) {
        y1 = Math.max(-LIMIT, Math.min(y1, LIMIT - 1));
        sample = clip16((int) sample);
      }
      pcm[n] = (short) (sample & ~7);
    }
    input1 = (int) x1;
    input2 = (int) (x1 - slope);
    output1 = (int) y1;
    output2 = (int) y2;
  }

  @Override
  public void exchange(StateExchange state) {
    input1 = state.value(input1);
    input2 = state.value(input2);
    output1 = state.value(output1);
    output2 = state.value(output2);
  }
}
