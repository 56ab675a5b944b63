package io.speechbeam.codec.internal.g726;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/**
 * Predicts a sample from the last six differences and the last two samples (clause 4.2.6). The
 * standard multiplies in a floating point with mantissas of six bits, and lets sums wrap at 16.
 */
final class FloatingPredictor implements StreamState {
  private static final int ZEROS = 6;
  private static final int LAST_SAMPLE = ZEROS;
  private static final int EARLIER_SAMPLE = ZEROS + 1;

  // In Q14, the limits that keep the poles stable: |a2| ≤ 0.75 and |a1| ≤ 0.9375 - a2.
  private static final int SECOND_POLE_LIMIT = 12288;
  private static final int POLE_SUM_LIMIT = 15360;

  /** A second pole below -0.71875 means a narrow band of sound. */
  private static final int TONE = -11776;

  /** The differences, newest first, then the samples; each as {@link #toFloat} gives it. */
  private final int[] past = new int[ZEROS + 2];

  /** The Q14 weight of each. */
  private final int[] weights = new int[ZEROS + 2];

  // The signs, 0 or -1, of what the poles had to predict one and two samples ago.
  private int lastSign;
  private int earlierSign;

  /** The zeros' part of the latest prediction. */
  private int fromZeros;

  FloatingPredictor() {
    Arrays.fill(past, toFloat(0, 0));
  }

  int predict() {
    int sum = 0;
    for (int i = 0; i < ZEROS; i++) {
      sum += weighted(i);
    }
    fromZeros = (short) sum >> 1;
    return (short) (sum + weighted(LAST_SAMPLE) + weighted(EARLIER_SAMPLE)) >> 1;
  }

  /** Follows the sample after a {@link #predict}. The difference has a sign even if it is zero. */
  void adapt(int sign, int magnitude, int sample, int leak) {
    adaptPoles((short) ((magnitude ^ sign) - sign + fromZeros));
    int step = magnitude == 0 ? 0 : 128;
    for (int i = 0; i < ZEROS; i++) {
      int opposed = sign ^ (past[i] >> 31);
      weights[i] = (short) (weights[i] - (weights[i] >> leak) + (step ^ opposed) - opposed);
    }
    System.arraycopy(past, 0, past, 1, past.length - 1);
    past[0] = toFloat(sign, magnitude);
    past[LAST_SAMPLE] = toFloat(sample >> 31, Math.abs(sample) & 0x7FFF);
  }

  boolean hearsTone() {
    return weights[EARLIER_SAMPLE] < TONE;
  }

  void forgetWeights() {
    Arrays.fill(weights, 0);
  }

  private void adaptPoles(int unexplained) {
    int sign = unexplained >> 31;
    int first = weights[LAST_SAMPLE];
    int second = weights[EARLIER_SAMPLE];
    // Each is 1 if the signs agree, -1 if they differ, and 0 if there is nothing to learn from.
    int withLast = unexplained == 0 ? 0 : (sign ^ lastSign) | 1;
    int withEarlier = unexplained == 0 ? 0 : (sign ^ earlierSign) | 1;
    second += 128 * withEarlier + ((-withLast * within(first, 8191)) >> 5) - (second >> 7);
    second = within(second, SECOND_POLE_LIMIT);
    weights[EARLIER_SAMPLE] = second;
    weights[LAST_SAMPLE] = within(first + 192 * withLast - (first >> 8), POLE_SUM_LIMIT - second);
    earlierSign = lastSign;
    lastSign = sign;
  }

  private static int within(int value, int limit) {
    return Math.max(-limit, Math.min(value, limit));
  }

  /** Returns twice the product of a past value and its weight. */
  private int weighted(int i) {
    int value = past[i];
    int weight = toFloat(weights[i] >> 31, Math.abs(weights[i] >> 2) & 0x1FFF);
    int mantissa = ((value & 0x3F) * (weight & 0x3F) + 48) >> 4;
    int exponent = (value >> 6 & 0xF) + (weight >> 6 & 0xF);
    int magnitude = (int) ((long) mantissa << exponent >> 19) & 0x7FFF;
    int sign = (value ^ weight) >> 31;
    return (magnitude ^ sign) - sign;
  }

  /** Packs a sign of 0 or -1, an exponent of four bits and a mantissa of six, which is never 0. */
  private static int toFloat(int sign, int magnitude) {
    int exponent = 32 - Integer.numberOfLeadingZeros(magnitude);
    return sign << 10 | exponent << 6 | (magnitude << 6 >> exponent) | 0x20;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(past);
    state.values(weights);
    lastSign = state.value(lastSign);
    earlierSign = state.value(earlierSign);
  }
}
