package io.speechbeam.codec.internal.amrwb.decoder;

import static io.speechbeam.codec.internal.FixedPoint.times;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.History;
import io.speechbeam.codec.internal.amrwb.common.WhiteNoise;
import java.util.Arrays;

/** Judges and replaces the whole lag of a bad subframe by the last good ones (appendix I). */
final class LagConcealer implements StreamState {
  private static final int KEPT = 5;
  private static final int HOME_LAG = 64;

  /** Pitch gains in Q14: above 0.5 speech is voiced, and below 0.4 it is not. */
  private static final int VOICED = 8192;

  private static final int UNVOICED = 6554;

  /** Lags that differ by less than this belong to one pitch. */
  private static final int CLOSE = 10;

  /** Lags that differ by this much say nothing about the next. */
  private static final int SCATTERED = 70;

  private static final int MAX_JITTER = 40;

  private final History lags = new History(KEPT, HOME_LAG);
  private final History gains = new History(KEPT, 0);
  private final WhiteNoise random = new WhiteNoise();
  private final int[] sorted = new int[KEPT];
  private boolean afterPause;

  /** Remembers a good subframe. */
  void observe(int lag, int pitchGain) {
    lags.add(lag);
    gains.add(pitchGain);
    afterPause = false;
  }

  void pause() {
    afterPause = true;
  }

  /** Returns the lag to use in place of one that is damaged or missing. */
  int conceal(int received, boolean missing) {
    int leastGain = Integer.MAX_VALUE;
    for (int age = 0; age < KEPT; age++) {
      sorted[age] = lags.get(age);
      leastGain = Math.min(leastGain, gains.get(age));
    }
    Arrays.sort(sorted);
    int least = sorted[0];
    int greatest = sorted[KEPT - 1];
    boolean voiced = gains.get(0) > VOICED && gains.get(1) > VOICED;
    if (!missing && isPlausible(received, voiced, leastGain)) {
      return received;
    }
    boolean steady = leastGain > VOICED && greatest - least < CLOSE;
    int lag = missing && steady && afterPause ? HOME_LAG : voiced ? lags.get(0) : invent();
    return Math.max(least, Math.min(lag, greatest));
  }

  private boolean isPlausible(int lag, boolean voiced, int leastGain) {
    int least = sorted[0];
    int greatest = sorted[KEPT - 1];
    if (greatest - least < CLOSE && lag > least - CLOSE / 2 && lag < greatest + CLOSE / 2) {
      return true;
    }
    if (voiced && Math.abs(lag - lags.get(0)) < CLOSE) {
      return true;
    }
    boolean fading = leastGain < UNVOICED && gains.get(0) == leastGain;
    boolean aboveMean = lag > lags.sum(KEPT) / KEPT;
    return lag > least && lag < greatest && (fading || greatest - least < SCATTERED || aboveMean);
  }

  /** Returns the mean of the three longest lags, moved at random by up to half their spread. */
  private int invent() {
    int spread = Math.min(sorted[4] - sorted[2], MAX_JITTER);
    return (sorted[2] + sorted[3] + sorted[4]) / 3 + times(spread >> 1, random.next());
  }

  @Override
  public void exchange(StateExchange state) {
    lags.exchange(state);
    gains.exchange(state);
    random.exchange(state);
    afterPause = state.flag(afterPause);
  }
}
