package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.analysis.Unlimited;

/**
 * Keeps a decoder that has missed a frame from blowing up. Its excitation then has an error, which
 * a long run of pitch gains above 1 would multiply without end. This tracks how much an error could
 * have grown in each of the last four subframes; the text of G.729 leaves it to the program.
 */
final class Taming implements StreamState {
  /** 1 in Q14. */
  private static final int ONE = 0x4000;

  private static final int MOST_GROWTH = 60_000 * ONE;

  /** How far the interpolation reaches to either side of a lag. */
  private static final int WING = 10;

  /** Newest first. */
  private final int[] growth = {ONE, ONE, ONE, ONE};

  /** Returns whether the past at this lag, in thirds, must not be amplified. */
  boolean isNeeded(int thirds) {
    int lag = (thirds + 2) / 3;
    return worst(lag - SUBFRAME - WING, lag + WING - 2) > MOST_GROWTH;
  }

  /** Follows a subframe with its whole lag and its Q14 pitch gain. */
  void follow(int lag, int gain) {
    int grown = grow(worst(lag - SUBFRAME, lag - 1), gain);
    // A short lag repeats samples of this same subframe.
    grown = lag < SUBFRAME ? Math.max(grown, grow(grown, gain)) : grown;
    System.arraycopy(growth, 0, growth, 1, growth.length - 1);
    growth[0] = grown;
  }

  /** Returns the greatest growth among the samples of these ages. */
  private int worst(int youngest, int oldest) {
    int worst = 0;
    for (int i = Math.max(youngest, 0) / SUBFRAME; i <= oldest / SUBFRAME; i++) {
      worst = Math.max(worst, growth[i]);
    }
    return worst;
  }

  private static int grow(int growth, int gain) {
    return clip32(ONE + 2L * Unlimited.times16(growth, gain));
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(growth);
  }
}
