package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.Tables;
import java.util.Arrays;

/**
 * A moving-average predictor of the line spectral frequencies (clause 3.2.4). A frequency is a
 * weighted mean of the residual that is sent and the four residuals before it.
 */
final class LsfPredictor {
  /** The residuals that a predictor looks back on. */
  static final int DEPTH = 4;

  /** The two between which a half of speech chooses. */
  static final LsfPredictor[] SPEECH = new LsfPredictor[2];

  /** The two of descriptors: the first of speech, and 0.6 of it plus 0.4 of the second (B.4.2). */
  static final LsfPredictor[] NOISE = new LsfPredictor[2];

  static {
    int[] weights = Tables.ints("g729/lsf-predictors");
    int[] first = Arrays.copyOf(weights, DEPTH * ORDER);
    int[] second = Arrays.copyOfRange(weights, DEPTH * ORDER, weights.length);
    int[] mixed = new int[DEPTH * ORDER];
    Arrays.setAll(mixed, i -> (19660 * first[i] + 13107 * second[i]) >> 15);
    int[] rests = Tables.ints("g729/lsf-predictor-rests");
    SPEECH[0] = new LsfPredictor(first, rests, 0);
    SPEECH[1] = new LsfPredictor(second, rests, 1);
    NOISE[0] = SPEECH[0];
    NOISE[1] = new LsfPredictor(mixed, rests, 2);
  }

  /** The Q15 weights of the past residuals, newest first. */
  private final int[] weights;

  /** The Q15 weight that they leave to the present one, and its Q12 inverse. */
  private final int[] rest;

  private final int[] restInverse;

  private LsfPredictor(int[] weights, int[] rests, int number) {
    int from = 2 * ORDER * number;
    this.weights = weights;
    this.rest = Arrays.copyOfRange(rests, from, from + ORDER);
    this.restInverse = Arrays.copyOfRange(rests, from + ORDER, from + 2 * ORDER);
  }

  /** Returns the Q15 weight of the present residual in one frequency. */
  int rest(int i) {
    return rest[i];
  }

  /** Writes the frequencies that a residual gives. The weights add up to less than 1. */
  void toFrequencies(int[] residual, int[] past, int[] lsf) {
    for (int i = 0; i < ORDER; i++) {
      int sum = residual[i] * rest[i];
      for (int k = i; k < DEPTH * ORDER; k += ORDER) {
        sum += past[k] * weights[k];
      }
      lsf[i] = sum >> 15;
    }
  }

  /** Writes the residual that would give these frequencies. */
  void toResidual(int[] lsf, int[] past, int[] residual) {
    for (int i = 0; i < ORDER; i++) {
      int sum = lsf[i] << 16;
      for (int k = i; k < DEPTH * ORDER; k += ORDER) {
        sum = difference32(sum, 2 * past[k] * weights[k]);
      }
      residual[i] = clip16(((sum >> 16) * restInverse[i]) >> 12);
    }
  }
}
