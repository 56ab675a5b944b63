package io.speechbeam.codec.internal.amr;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.History;

/** Smooths the fixed codebook gain in stationary noise (TS 26.090 clause 6.1). Gains are Q1. */
final class GainSmoother implements StreamState {
  private static final int ONE = 8192;

  // Spectral distances in Q13: 0.65, 0.55 and 0.4.
  private static final int CHANGING = 5325;
  private static final int STEADY_DESPITE_ERRORS = 4506;
  private static final int STEADY = 3277;

  private static final int SPEECH_SUBFRAMES = 11;
  private static final int SETTLING_SUBFRAMES = 40;

  private final Reception reception;
  private final BackgroundDetector background;
  private final History recentGains = new History(7, 0);
  private int changingSubframes;
  private int stationarySubframes;

  GainSmoother(Reception reception, BackgroundDetector background) {
    this.reception = reception;
    this.background = background;
  }

  /** Returns the gain to synthesize with, given the {@link SpectralDrift#distance}. */
  int smooth(AmrMode mode, int gain, int distance) {
    recentGains.add(gain);
    changingSubframes = distance > CHANGING ? Math.min(changingSubframes + 1, SPEECH_SUBFRAMES) : 0;
    if (changingSubframes == SPEECH_SUBFRAMES) {
      stationarySubframes = 0;
    }
    boolean settled = stationarySubframes == SETTLING_SUBFRAMES;
    stationarySubframes = Math.min(stationarySubframes + 1, SETTLING_SUBFRAMES);
    boolean smoothing = mode.index() <= AmrMode.MR67.index() || mode == AmrMode.MR102;
    return smoothing && settled && distance <= CHANGING ? blend(mode, gain, distance) : gain;
  }

  /** Makes a changing spectrum count as speech at once, as it should after a pause. */
  void expectSpeech() {
    changingSubframes = SPEECH_SUBFRAMES;
  }

  @Override
  public void exchange(StateExchange state) {
    recentGains.exchange(state);
    changingSubframes = state.value(changingSubframes);
    stationarySubframes = state.value(stationarySubframes);
  }

  private int blend(AmrMode mode, int gain, int distance) {
    boolean lowRate = Reception.isLowRate(mode);
    boolean stronger = lowRate && reception.doubtful() && background.inNoiseUnvoicedFor(1);
    int excess = distance - (stronger ? STEADY_DESPITE_ERRORS : STEADY);
    int share = Math.min(4 * Math.max(excess, 0), ONE);
    int sum =
        lowRate && reception.recentlyBad() && background.inNoise()
            ? 4681 * recentGains.sum(7)
            : 6554 * recentGains.sum(5);
    int mean = Math.min((sum + 0x4000) >> 15, Short.MAX_VALUE);
    return (share * gain + (ONE - share) * mean + ONE / 2) >> 13;
  }
}
