package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.scale32;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.History;

/** Predicts the code gain from the last four factors, in decibels (G.722.2 clause 5.9). */
public final class CodeGainPredictor implements StreamState {
  /** The mean energy of the code's contribution: 30 dB in Q24. */
  public static final int MEAN = 30 << 24;

  /** 20 log10(2) in Q12. */
  public static final int DECIBELS_PER_OCTAVE = 24660;

  /** Its inverse in Q15. */
  private static final int OCTAVES_PER_DECIBEL = 5443;

  /** 0.5, 0.4, 0.3 and 0.2 in Q13. */
  private static final int[] WEIGHTS = {4096, 3277, 2458, 1638};

  /** -14 dB in Q10, the format of the history. */
  private static final int FLOOR = -14336;

  /** What a bad subframe takes off the average: 3 dB. */
  private static final int FADE = 3072;

  private final History factors = new History(WEIGHTS.length, FLOOR);
  private int mantissa;
  private int exponent;

  /** Makes a predictor in its home state. */
  public CodeGainPredictor() {}

  /** Predicts the next gain around a mean, in Q24 decibels. */
  public void predict(int mean) {
    int decibels = mean;
    for (int age = 0; age < WEIGHTS.length; age++) {
      decibels = addProduct(decibels, WEIGHTS[age], factors.get(age));
    }
    int octaves = ((decibels >> 16) * OCTAVES_PER_DECIBEL) >> 8;
    mantissa = AcelpMath.pow2(14, octaves & 0x7FFF);
    exponent = (octaves >> 15) - 10;
  }

  /** Returns the prediction's 15 significant bits. */
  public int mantissa() {
    return mantissa;
  }

  /** Returns the power of two that makes a Q16 gain of twice the mantissa times a factor. */
  public int exponent() {
    return exponent;
  }

  /** Returns the Q16 gain for the prediction times a Q11 factor, and remembers the factor. */
  public int correct(int factor) {
    long octaves = AcelpMath.log2(factor) - (11L << 15);
    factors.add((int) ((octaves * DECIBELS_PER_OCTAVE) >> 17));
    return scale32(product(factor, mantissa), exponent);
  }

  /** Remembers a subframe whose factor did not arrive. */
  public void conceal() {
    factors.add(Math.max((factors.sum(WEIGHTS.length) >> 2) - FADE, FLOOR));
  }

  @Override
  public void exchange(StateExchange state) {
    factors.exchange(state);
  }
}
