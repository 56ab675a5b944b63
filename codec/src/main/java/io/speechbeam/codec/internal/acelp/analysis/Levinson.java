package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import java.util.Arrays;

/**
 * The Levinson-Durbin recursion (clause 5.2.2). It remembers its last filter, which stands in for
 * one that is close to unstable.
 */
public final class Levinson implements StreamState {
  /** 0.9995 in Q15. */
  private static final int MAX_REFLECTION = 32750;

  private final Standard standard;
  private final int length;

  /** The lowest order whose reflection is tested for stability. */
  private final int firstTested;

  private final int[] stable;
  private final int[] reflections;

  /** The predictor so far, in Q27. */
  private final int[] predictor;

  Levinson(Standard standard) {
    this(standard, ORDER, 1);
  }

  private Levinson(Standard standard, int length, int firstTested) {
    this.standard = standard;
    this.length = length;
    this.firstTested = firstTested;
    stable = new int[length + 1];
    reflections = new int[length];
    predictor = new int[length + 1];
    stable[0] = 4096;
  }

  /**
   * Returns the recursion of AMR-WB: AMR's at a higher order, and with no test of the first step.
   */
  public static Levinson wideband(int order) {
    return new Levinson(Standard.AMR, order, 2);
  }

  /** Returns the Q15 reflection coefficients of the last solution; zeros if it was unstable. */
  int[] reflections() {
    return reflections;
  }

  /** Writes the Q12 filter for a normalized autocorrelation. */
  public void solve(int[] autocorrelation, int[] filter) {
    if (recurse(autocorrelation)) {
      for (int i = 1; i <= length; i++) {
        stable[i] = roundHigh(clip32(2L * (predictor[i] & ~1)));
      }
    } else {
      Arrays.fill(reflections, 0);
    }
    System.arraycopy(stable, 0, filter, 0, length + 1);
  }

  /** The lag window and the test of stability keep all factors above -1. */
  private boolean recurse(int[] r) {
    int[] a = predictor;
    int error = r[0];
    int errorShift = 0;
    for (int order = 1; order <= length; order++) {
      int sum = 0;
      for (int i = 1; i < order; i++) {
        sum = sum32(sum, Unlimited.times32(r[i], a[order - i]));
      }
      sum = sum32(clip32((long) sum << 4), r[order]);
      int quotient = divide(magnitude32(sum), error);
      int negate = (int) (-(long) sum >> 63);
      int reflection = scale32((quotient ^ negate) - negate, errorShift);
      if (Math.abs(reflection >> 16) > MAX_REFLECTION && order >= firstTested) {
        return false;
      }
      reflections[order - 1] = roundHigh(reflection);
      for (int i = 1, j = order - 1; i <= j; i++, j--) {
        int front = a[i];
        int back = a[j];
        a[i] = correct(front, Unlimited.times32(reflection, back));
        a[j] = correct(back, Unlimited.times32(reflection, front));
      }
      a[order] = reflection >> 4;
      error =
          Unlimited.times32(
              error, Integer.MAX_VALUE - Math.abs(Unlimited.times32(reflection, reflection)));
      int shift = headroom32(error);
      error <<= shift;
      errorShift += shift;
    }
    return true;
  }

  /** EFR multiplies the upper half of a coefficient by 32767/32768 where AMR takes it whole. */
  private int correct(int coefficient, int correction) {
    return standard == Standard.AMR
        ? sum32(correction, coefficient & ~1)
        : sum32(sum32(correction, (coefficient >> 16) * 0xFFFE), coefficient & 0xFFFE);
  }

  /**
   * {@link DoublePrecision#divide} for a positive, normalized denominator. Its inverse's first
   * guess is within 2^-14, so only the final scaling can saturate.
   */
  private static int divide(int numerator, int denominator) {
    int guess = (0x3FFF << 15) / (denominator >> 16);
    int inverse =
        Unlimited.times16(Integer.MAX_VALUE - Unlimited.times16(denominator, guess), guess);
    return clip32((long) Unlimited.times32(numerator, inverse) << 2);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(stable, 1, length);
  }
}
