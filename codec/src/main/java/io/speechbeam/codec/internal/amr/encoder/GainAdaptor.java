package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.times;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** Decides how far 7.95 matches the excitation's energy instead of its waveform (clause 5.8.2). */
final class GainAdaptor implements StreamState {
  // Prediction gains as base-2 logarithms in Q13: 1 dB and 2 dB.
  private static final int SLIGHTLY_VOICED = 2721;
  private static final int VOICED = 5443;

  private static final int ONSET_SUBFRAMES = 8;

  /** 100 in Q1. */
  private static final int LEAST_ONSET_GAIN = 200;

  private final int[] predictionGains = new int[5];
  private int onsetLeft;
  private int lastCodeGain;
  private int lastBalance;

  /** Returns the balance factor α in Q15: 0 for the waveform alone, and at most a half. */
  int balance(int predictionGain, int codeGain) {
    boolean onset = (codeGain + 1) >> 1 > lastCodeGain && codeGain > LEAST_ONSET_GAIN;
    onsetLeft = onset ? ONSET_SUBFRAMES : Math.max(onsetLeft - 1, 0);
    lastCodeGain = codeGain;
    System.arraycopy(predictionGains, 0, predictionGains, 1, predictionGains.length - 1);
    predictionGains[0] = predictionGain;
    int median = Median.ofFive(predictionGains);
    int balance = 0;
    if (predictionGain <= SLIGHTLY_VOICED && onsetLeft == 0 && median <= VOICED) {
      // A line from one half at 0 dB to zero at 2 dB: 24660 / 2^15 * 4 * VOICED is 16384.
      balance = 16384 - times(24660, 4 * Math.max(median, 0));
    }
    lastBalance = lastBalance == 0 ? balance >> 1 : balance;
    return lastBalance;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(predictionGains, 0, predictionGains.length - 1);
    onsetLeft = state.value(onsetLeft);
    lastCodeGain = state.value(lastCodeGain);
    lastBalance = state.value(lastBalance);
  }
}
