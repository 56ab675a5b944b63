package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.HrMath.weigh;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;

import java.util.Arrays;

/**
 * The AFLAT recursion in 32 bits (TS 46.020 clause 4.1.4.1): the autocorrelation P of a lattice
 * stage's residuals, and the correlation V of its forward with its backward residual.
 */
final class AutocorrelationLattice {
  /** Bits kept free above the energy P(0). */
  static final int GUARD_BITS = 2;

  /** A stage adds four values with factors below one, so that up to this nothing saturates. */
  private static final int SAFE = 1 << (31 - GUARD_BITS);

  private final int[] p = new int[ORDER];

  /** V(i) and V(-i). */
  private final int[] ahead = new int[ORDER];

  private final int[] behind = new int[ORDER];
  private int lags;

  /** The OR of all values plus {@link #SAFE}, or all ones if they are not known. */
  private int magnitudes;

  /** Begins with the lags 0 to 10 of an autocorrelation. */
  void start(int[] autocorrelation) {
    for (int i = 0; i < ORDER; i++) {
      p[i] = autocorrelation[i] >> GUARD_BITS;
      ahead[i] = autocorrelation[i + 1] >> GUARD_BITS;
      behind[i] = autocorrelation[Math.abs(i - 1)] >> GUARD_BITS;
    }
    lags = ORDER;
    magnitudes = 0;
  }

  int roundedP(int lag) {
    return roundHigh(p[lag]);
  }

  int roundedV(int lag) {
    return roundHigh(lag < 0 ? behind[-lag] : ahead[lag]);
  }

  /** Passes one stage with the reflection coefficient k, above -1. */
  void advance(int k) {
    if ((magnitudes & -2 * SAFE) == 0) {
      advancePlain(k);
    } else {
      advanceSaturating(k);
    }
  }

  private void advancePlain(int k) {
    int square = (k * k + 0x4000) >> 15;
    int count = --lags;
    int seen = 0;
    int echo = weigh(p[0], k);
    int nextBehind = ahead[1] + weigh(behind[1], square) + 2 * weigh(p[1], k);
    for (int i = 0; i < count; i++) {
      int newBehind = nextBehind;
      nextBehind = behind[i] + weigh(ahead[i], square) + 2 * echo;
      echo = weigh(p[i + 1], k);
      int newP = p[i] + weigh(p[i], square) + weigh(ahead[i], k) + weigh(behind[i], k);
      int newAhead = ahead[i + 1] + weigh(behind[i + 1], square) + 2 * echo;
      p[i] = newP;
      ahead[i] = newAhead;
      behind[i] = newBehind;
      seen |= (newP + SAFE) | (newAhead + SAFE) | (newBehind + SAFE);
    }
    magnitudes = seen;
  }

  void advanceSaturating(int k) {
    magnitudes = -1;
    int square = timesRounded(k, k);
    lags--;
    // The new V(-i) needs the old V(1 - i), V(i - 1) and P(i - 1), which are overwritten by then.
    int lastAhead = behind[1];
    int lastBehind = ahead[1];
    int lastEcho = weigh(p[1], k);
    for (int i = 0; i < lags; i++) {
      int oldP = p[i];
      int oldAhead = ahead[i];
      int oldBehind = behind[i];
      int sum = sum32(sum32(weigh(oldAhead, k), oldP), weigh(oldP, square));
      p[i] = sum32(sum, weigh(oldBehind, k));
      ahead[i] = cross(ahead[i + 1], weigh(behind[i + 1], square), weigh(p[i + 1], k));
      behind[i] = cross(lastBehind, weigh(lastAhead, square), lastEcho);
      lastAhead = oldAhead;
      lastBehind = oldBehind;
      lastEcho = weigh(oldP, k);
    }
  }

  private static int cross(int near, int far, int echo) {
    return sum32(sum32(near, far), clip32(2L * echo));
  }

  /** Restores the guard bits. */
  void normalize() {
    int shift = headroom16(p[0] >> 16) - GUARD_BITS;
    magnitudes = 0;
    for (int i = 0; i < lags; i++) {
      p[i] = scale32(p[i], shift);
      ahead[i] = scale32(ahead[i], shift);
      behind[i] = scale32(behind[i], shift);
      magnitudes |= (p[i] + SAFE) | (ahead[i] + SAFE) | (behind[i] + SAFE);
    }
  }

  /**
   * Finds the reflection coefficients of an autocorrelation. Those from the first unstable one on
   * are zero.
   *
   * @return whether the first is stable
   */
  boolean solve(int[] autocorrelation, int[] reflection) {
    start(autocorrelation);
    int k = HrMath.reflection(roundHigh(autocorrelation[1]), roundHigh(autocorrelation[0]));
    int stage = 0;
    while (k != HrMath.UNSTABLE) {
      reflection[stage++] = k;
      if (stage == ORDER) {
        return true;
      }
      advance(k);
      int headroom = headroom32(p[0]);
      k = HrMath.reflection(roundHigh(scale32(ahead[0], headroom)), roundHigh(p[0] << headroom));
    }
    Arrays.fill(reflection, stage, ORDER, 0);
    return stage > 0;
  }
}
