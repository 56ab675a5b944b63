package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import io.speechbeam.codec.internal.acelp.analysis.Unlimited;

/**
 * The Levinson-Durbin recursion (clause 3.2.2). It remembers its last solution, which stands in for
 * one that is close to unstable.
 *
 * <p>Unlike that of AMR it takes any first reflection coefficient, tells its error, and must allow
 * for saturation, because Annex B gives it autocorrelations without a lag window.
 */
final class Durbin implements StreamState {
  /** What {@link #solve} returns for an unstable filter. */
  static final int UNSTABLE = -1;

  /** 0.9995 in Q15. */
  private static final int MAX_REFLECTION = 32750;

  private final int[] stable = new int[ORDER + 1];
  private int secondReflection;

  /** The predictor so far, in Q27. */
  private final int[] predictor = new int[ORDER + 1];

  Durbin() {
    stable[0] = 4096;
  }

  /** Returns the second reflection coefficient of the last stable solution, in Q15. */
  int secondReflection() {
    return secondReflection;
  }

  /**
   * Writes the filter of a normalized autocorrelation.
   *
   * @return the error of its prediction, on the scale of the autocorrelation's upper 16 bits
   */
  int solve(int[] autocorrelation, int[] filter) {
    int error = recurse(autocorrelation);
    for (int i = 1; i <= ORDER && error != UNSTABLE; i++) {
      stable[i] = roundHigh(clip32(2L * (predictor[i] & ~1)));
    }
    System.arraycopy(stable, 0, filter, 0, ORDER + 1);
    return error;
  }

  private int recurse(int[] r) {
    int error = r[0];
    int errorShift = 0;
    int second = 0;
    for (int order = 1; order <= ORDER; order++) {
      int sum = sum32(clip32((long) predictedAt(r, order) << 4), r[order]);
      int quotient = DoublePrecision.divide(magnitude32(sum), error);
      int reflection = scale32(sum > 0 ? -quotient : quotient, errorShift);
      if (order > 1 && Math.abs(reflection >> 16) > MAX_REFLECTION) {
        return UNSTABLE;
      }
      second = order == 2 ? reflection >> 16 : second;
      stepUp(order, reflection);
      int kept = Integer.MAX_VALUE - magnitude32(DoublePrecision.times32(reflection, reflection));
      error = Unlimited.times32(error, kept);
      int shift = headroom32(error);
      error <<= shift;
      errorShift += shift;
    }
    secondReflection = second;
    return scale16(error >> 16, -errorShift);
  }

  private int predictedAt(int[] r, int order) {
    int sum = 0;
    for (int i = 1; i < order; i++) {
      sum = sum32(sum, Unlimited.times32(r[i], predictor[order - i]));
    }
    return sum;
  }

  private void stepUp(int order, int reflection) {
    for (int i = 1, j = order - 1; i <= j; i++, j--) {
      int front = predictor[i];
      int back = predictor[j];
      predictor[i] = sum32(front & ~1, Unlimited.times32(reflection, back));
      predictor[j] = sum32(back & ~1, Unlimited.times32(reflection, front));
    }
    predictor[order] = reflection >> 4;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(stable, 1, ORDER);
    secondReflection = state.value(secondReflection);
  }
}
