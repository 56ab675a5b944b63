package io.speechbeam.codec.internal.vad;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Tells from the open-loop lags of the last two frames whether the signal has a steady pitch (GSM
 * 06.82 clause 5.2.9).
 */
final class Periodicity implements StreamState {
  private final VadProfile profile;
  private int lastLag;
  private int lastMatches;
  private boolean periodic = true;

  Periodicity(VadProfile profile) {
    this.profile = profile;
    this.lastLag = profile.firstLag();
  }

  boolean isPeriodic() {
    return periodic;
  }

  void update(int[] lags) {
    int matches = 0;
    for (int lag : lags) {
      matches += match(Math.min(lag, lastLag), Math.max(lag, lastLag)) ? 1 : 0;
      lastLag = lag;
    }
    periodic = matches + lastMatches >= profile.periodicFrom();
    lastMatches = matches;
  }

  private boolean match(int shorter, int longer) {
    for (int multiple = 1; multiple <= profile.lagMultiples(); multiple++) {
      // The standard takes a signed distance from the fourth multiple: all beyond it match too.
      int distance = multiple * shorter - longer;
      if (distance < 2 && (distance > -2 || multiple == 4)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void exchange(StateExchange state) {
    lastLag = state.value(lastLag);
    lastMatches = state.value(lastMatches);
    periodic = state.flag(periodic);
  }
}
