package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** An autocorrelation in 16 bits with a common exponent, as Annex B keeps them. */
final class CoarseAutocorrelation implements StreamState {
  /** More fractional bits than any real one has, so that an empty one adds nothing to a sum. */
  private static final int EMPTY = 40;

  /** Leaves room in 32 bits for a sum of three. */
  private static final int SUM_SHIFT = 14;

  private final int[] values = new int[ORDER + 1];

  /** How many bits of the values are fractional. */
  private int point = EMPTY;

  int point() {
    return point;
  }

  boolean isEmpty() {
    return values[0] == 0;
  }

  void copyFrom(CoarseAutocorrelation other) {
    System.arraycopy(other.values, 0, values, 0, ORDER + 1);
    point = other.point;
  }

  void setToSpeech(WindowedAutocorrelation speech) {
    for (int lag = 0; lag <= ORDER; lag++) {
      values[lag] = speech.plain[lag] >> 16;
    }
    point = speech.shift() - 17;
  }

  /** Takes the autocorrelation of a Q12 filter's coefficients. */
  void setToFilter(int[] filter) {
    int shift = 0;
    for (int lag = 0; lag <= ORDER; lag++) {
      int sum = 0;
      for (int i = lag; i <= ORDER; i++) {
        sum = addProduct(sum, filter[i - lag], filter[i]);
      }
      shift = lag == 0 ? headroom32(sum) : shift;
      values[lag] = roundHigh(scale32(sum, shift));
    }
    point = shift + 9;
  }

  /** Takes the sum of up to three others. */
  void setToSum(CoarseAutocorrelation[] terms) {
    int common = EMPTY;
    for (CoarseAutocorrelation term : terms) {
      common = Math.min(common, term.point);
    }
    int shift = 0;
    for (int lag = 0; lag <= ORDER; lag++) {
      int sum = 0;
      for (CoarseAutocorrelation term : terms) {
        sum += scale32(term.values[lag], common + SUM_SHIFT - term.point);
      }
      shift = lag == 0 ? headroom32(sum) : shift;
      values[lag] = scale32(sum, shift) >> 16;
    }
    point = common + SUM_SHIFT + shift - 16;
  }

  /** Writes the values as the upper halves of 32 bits. */
  void widen(int[] target) {
    for (int lag = 0; lag <= ORDER; lag++) {
      target[lag] = values[lag] << 16;
    }
  }

  /**
   * For the autocorrelation of a filter: returns whether that filter leaves more of a signal than
   * {@code limit}, which is on the scale of the signal's values. That is Itakura's distance.
   */
  boolean leavesMoreThan(int limit, CoarseAutocorrelation signal) {
    // Each time that the sum overflows, the signal and the filter take turns to lose a bit.
    for (int lost = 0; ; lost++) {
      long sum = 0;
      boolean overflows = false;
      for (int lag = 0; lag <= ORDER; lag++) {
        long term = (long) (values[lag] >> (lost / 2)) * (signal.values[lag] >> ((lost + 1) / 2));
        sum += lag == 0 ? term : 2 * term;
        overflows |= sum != (int) sum || term == 1 << 30;
      }
      if (!overflows) {
        return sum > scale32(limit, point - lost);
      }
    }
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(values);
    point = state.value(point);
  }
}
