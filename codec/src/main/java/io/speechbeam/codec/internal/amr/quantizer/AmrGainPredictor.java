package io.speechbeam.codec.internal.amr.quantizer;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import io.speechbeam.codec.internal.acelp.GainPredictor;
import java.util.Arrays;

/**
 * Predicts the fixed codebook gain in any mode (TS 26.090 clause 5.8). Beside the predictor of 12.2
 * it keeps the last four correction factors in decibels, Q10, for the other modes.
 */
public final class AmrGainPredictor implements StreamState {
  private static final int FLOOR = -14 << 10;
  private static final int[] WEIGHTS = {5571, 4751, 2785, 1556};

  /** For each mode below 12.2, its mean energy with the code vector's scaling, in decibels, Q14. */
  private static final int[] MEAN_ENERGY = {
    16678 << 7, 16678 << 7, 16678 << 7, 32268 << 6, 32588 << 6, 17062 << 7, 16678 << 7
  };

  /** 10 log10(2) in Q13. */
  private static final int DECIBELS_PER_DOUBLING = 24660;

  private final GainPredictor highRate = new GainPredictor();
  private final int[] decibels = {FLOOR, FLOOR, FLOOR, FLOOR};

  /** Makes a predictor in its home state. */
  public AmrGainPredictor() {}

  /**
   * Returns the base-2 logarithm of the predicted gain in Q15: the exponent is {@code log >> 15}
   * and the fraction {@code log & 0x7FFF}.
   *
   * @param codeEnergy the limited sum of the code vector's doubled squares
   */
  public int predictLog2(AmrMode mode, int codeEnergy) {
    if (mode == AmrMode.MR122) {
      return highRate.predictLog2(codeEnergy);
    }
    int code = DoublePrecision.times16(AcelpMath.log2(codeEnergy) << 1, -DECIBELS_PER_DOUBLING);
    int level = scale32(code + MEAN_ENERGY[mode.index()], 10);
    for (int i = 0; i < WEIGHTS.length; i++) {
      level = addProduct(level, WEIGHTS[i], decibels[i]);
    }
    // 1 / (20 log10(2)) in Q15. Mode 7.40 keeps the slightly lower figure of IS-641.
    return ((level >> 16) * (mode == AmrMode.MR74 ? 5439 : 5443)) >> 8;
  }

  /** Returns the predicted gain of 12.2 in Q4. */
  public int predictHighRate(int codeEnergy) {
    return highRate.predict(codeEnergy);
  }

  /** Remembers a subframe's correction factor, given in both measures, Q10. */
  public void update(int factorLog2, int factorDecibels) {
    highRate.update(factorLog2);
    push(factorDecibels);
  }

  /** Remembers the mean of the past factors in place of one that was lost. */
  public void conceal() {
    highRate.conceal();
    int sum = 0;
    for (int factor : decibels) {
      sum = clip16(sum + factor);
    }
    push(Math.max(sum >> 2, FLOOR));
  }

  /** Replaces all past factors. */
  public void fill(int factorLog2, int factorDecibels) {
    highRate.fill(factorLog2);
    Arrays.fill(decibels, factorDecibels);
  }

  /** Takes another predictor's state. */
  public void copyFrom(AmrGainPredictor other) {
    highRate.copyFrom(other.highRate);
    System.arraycopy(other.decibels, 0, decibels, 0, decibels.length);
  }

  @Override
  public void exchange(StateExchange state) {
    highRate.exchange(state);
    state.values(decibels);
  }

  private void push(int factorDecibels) {
    decibels[3] = decibels[2];
    decibels[2] = decibels[1];
    decibels[1] = decibels[0];
    decibels[0] = factorDecibels;
  }
}
