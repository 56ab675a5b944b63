package io.speechbeam.codec.internal.amr.quantizer;

/**
 * A pause has no gains to predict from, so both ends set the gain predictor from the level of the
 * comfort noise, and speech resumes from there (TS 26.092).
 */
public final class NoisePrediction {
  // The standard takes the level less 8.8 for decibels as it is, from -14.1 to 0. All are Q10.
  private static final int OFFSET = 9000;
  private static final int FLOOR = -14436;

  /** 1 / (20 log10(2)) in Q15: from decibels to a base-2 logarithm. */
  private static final int PER_DECIBEL = 5443;

  private NoisePrediction() {}

  /** Sets the predictor for noise whose amplitude has this base-2 logarithm, in Q10. */
  public static void follow(int level, AmrGainPredictor predictor) {
    int decibels = Math.max(FLOOR, Math.min(level - OFFSET, 0));
    predictor.fill((PER_DECIBEL * decibels) >> 15, decibels);
  }
}
