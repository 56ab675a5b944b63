package io.speechbeam.codec.internal;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;

import java.util.Arrays;

/**
 * Schur's recursion in 16 bits (GSM 06.10 clause 5.2.5), which full rate and the GSM voice activity
 * detectors share. It finds the reflection coefficients of a lattice from the correlations of the
 * signal with each stage's forward and backward error. It holds scratch space only.
 */
public final class Schur {
  private static final int ORDER = 8;

  private final int[] forward = new int[ORDER + 1];
  private final int[] backward = new int[ORDER + 1];
  private final int[] reflections = new int[ORDER];

  /** Makes the scratch space. */
  public Schur() {}

  /**
   * Returns the eight Q15 coefficients for the lags 0 to 8 of an autocorrelation, valid until the
   * next call. Those of silence, and those from the first unstable one on, are zero.
   *
   * @param zeroOverZeroIsOne what a stage gets when the ones before it have left no energy
   */
  public int[] solve(int[] autocorrelation, boolean zeroOverZeroIsOne) {
    Arrays.fill(reflections, 0);
    if (autocorrelation[0] == 0) {
      return reflections;
    }
    int headroom = headroom32(autocorrelation[0]);
    for (int lag = 0; lag <= ORDER; lag++) {
      forward[lag] = scale32(autocorrelation[lag], headroom) >> 16;
      backward[lag] = forward[lag];
    }
    for (int stage = 0; stage < ORDER && magnitude16(forward[1]) <= forward[0]; stage++) {
      boolean one = forward[0] == 0 && zeroOverZeroIsOne;
      int magnitude = one ? Short.MAX_VALUE : fraction(magnitude16(forward[1]), forward[0]);
      int reflection = forward[1] > 0 ? -magnitude : magnitude;
      reflections[stage] = reflection;
      forward[0] = clip16(forward[0] + timesRounded(forward[1], reflection));
      for (int i = 1; i < ORDER - stage; i++) {
        forward[i] = clip16(forward[i + 1] + timesRounded(backward[i], reflection));
        backward[i] = clip16(backward[i] + timesRounded(forward[i + 1], reflection));
      }
    }
    return reflections;
  }
}
