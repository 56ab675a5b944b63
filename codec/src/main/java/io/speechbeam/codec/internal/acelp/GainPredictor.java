package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Predicts the fixed codebook gain of EFR and AMR 12.2 from the last four correction factors, which
 * it keeps as base-2 logarithms in Q10 (TS 26.090 clause 5.8).
 */
public final class GainPredictor implements StreamState {
  /** -14 dB: the home state, and the floor during concealment. */
  public static final int FLOOR = -2381;

  /** 36 dB as a base-2 logarithm in Q17. */
  private static final int MEAN_ENERGY = 783741;

  /** 1/40 in Q20. */
  private static final int PER_SAMPLE = 26214;

  private int last = FLOOR;
  private int second = FLOOR;
  private int third = FLOOR;
  private int fourth = FLOOR;

  /** Makes a predictor in its home state. */
  public GainPredictor() {}

  /**
   * Returns the base-2 logarithm of the predicted gain in Q15.
   *
   * @param codeEnergy the {@link Subframes#energy} of the Q12 code vector
   */
  public int predictLog2(int codeEnergy) {
    int code = AcelpMath.log2(2 * roundHigh(codeEnergy) * PER_SAMPLE) - (30 << 15);
    int expected = MEAN_ENERGY + 2 * (44 * last + 37 * second + 22 * third + 12 * fourth);
    return (expected - 2 * code) >> 2;
  }

  /** Returns the predicted gain in Q4, to be multiplied by a correction factor. */
  public int predict(int codeEnergy) {
    int log = predictLog2(codeEnergy);
    return clip16((short) AcelpMath.pow2(log >> 15, log & 0x7FFF) << 4);
  }

  /** Remembers a subframe's correction factor. */
  public void update(int factorLog2) {
    fourth = third;
    third = second;
    second = last;
    last = factorLog2;
  }

  /** Remembers the mean of the past factors in place of one that was lost. */
  public void conceal() {
    update(Math.max(clip16(clip16(clip16(last + second) + third) + fourth) >> 2, FLOOR));
  }

  /** Replaces all past factors. */
  public void fill(int factorLog2) {
    last = factorLog2;
    second = factorLog2;
    third = factorLog2;
    fourth = factorLog2;
  }

  /** Takes another predictor's state. */
  public void copyFrom(GainPredictor other) {
    last = other.last;
    second = other.second;
    third = other.third;
    fourth = other.fourth;
  }

  @Override
  public void exchange(StateExchange state) {
    last = state.value(last);
    second = state.value(second);
    third = state.value(third);
    fourth = state.value(fourth);
  }
}
