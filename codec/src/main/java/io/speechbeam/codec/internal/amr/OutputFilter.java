package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.OutputStage;

/** The 60 Hz high-pass, and the step from half scale to 13 bits (TS 26.090 clause 6.2.2). */
final class OutputFilter extends OutputStage {
  // Q13. The zeros are a second difference.
  private static final long GAIN = 7699;
  private static final int POLE_1 = 15836;
  private static final int POLE_2 = -7667;

  private static final int LIMIT = 1 << 30;

  private int input;
  private int inputSlope;

  // Q15.
  private int output1;
  private int output2;

  /** A sum that saturates on the way in the standard ends so large that its result does too. */
  @Override
  protected int scale(int[] shaped, int firstGain, int step, short[] pcm, int to) {
    int gain = firstGain;
    int x1 = input;
    int slope = inputSlope;
    long y1 = output1;
    long y2 = output2;
    for (int n = to; n < to + SUBFRAME; n++) {
      gain = nextGain(gain, step);
      int x = clip16((shaped[ORDER + n] * gain) >> 12);
      long earlier = GAIN * (x - x1 - slope) + ((POLE_2 * y2) >> 15);
      slope = x - x1;
      x1 = x;
      y2 = y1;
      y1 = (earlier + ((POLE_1 * y1) >> 15)) << 2;
      int sample = (int) ((y1 + 0x2000) >> 14);
      if ((short) sample != sample) {
        y1 = Math.max(-LIMIT, Math.min(y1, LIMIT - 1));
        sample = clip16(sample);
      }
      pcm[n] = (short) (sample & ~7);
    }
    input = x1;
    inputSlope = slope;
    output1 = (int) y1;
    output2 = (int) y2;
    return gain;
  }

  @Override
  public void exchange(StateExchange state) {
    super.exchange(state);
    input = state.value(input);
    inputSlope = state.value(inputSlope);
    output1 = state.value(output1);
    output2 = state.value(output2);
  }
}
