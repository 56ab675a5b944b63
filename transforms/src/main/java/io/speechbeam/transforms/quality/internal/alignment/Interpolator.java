package io.speechbeam.transforms.quality.internal.alignment;

import java.util.Arrays;

/** Gives a signal's value between its samples, by a sinc under a Blackman window. */
final class Interpolator {
  /** Enough for a flat response up to 0.46 of the sample rate. */
  static final int TAPS = 64;

  /** The nearest of so many fractions errs by at most -55 dB, at the top of the band. */
  private static final int FRACTIONS = 1024;

  private static final double[][] WEIGHTS = new double[FRACTIONS + 1][TAPS];

  static {
    for (int i = 0; i <= FRACTIONS; i++) {
      double centre = TAPS / 2.0 - 1 + (double) i / FRACTIONS;
      Arrays.setAll(WEIGHTS[i], n -> weight(n - centre));
    }
  }

  private Interpolator() {}

  /**
   * Returns the weights of {@link #TAPS} samples, for the moment that is a fraction from 0 to 1
   * after the last sample of their first half. The caller must not change them.
   */
  static double[] weights(double fraction) {
    return WEIGHTS[(int) Math.round(fraction * FRACTIONS)];
  }

  private static double weight(double distance) {
    double angle = Math.PI * distance;
    double turn = 2 * angle / TAPS;
    double window = 0.42 + 0.5 * StrictMath.cos(turn) + 0.08 * StrictMath.cos(2 * turn);
    return distance == 0 ? 1 : window * StrictMath.sin(angle) / angle;
  }
}
