package io.speechbeam.codec.internal.efr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.History;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.LsfMatrixCodebook;
import io.speechbeam.codec.internal.acelp.analysis.Hangover;

/** The spectra and the code gains of the last seven frames without voice (GSM 06.62). */
final class NoiseHistory implements StreamState {
  private static final int FRAMES = Hangover.FRAMES;

  // The standard's Q15 reciprocals, some of which are a little low.
  private static final int HALF = 0x3FFF;
  private static final int QUARTER = 0x1FFF;
  private static final int SEVENTH = Short.MAX_VALUE / FRAMES;
  private static final int EIGHTH = Short.MAX_VALUE / (FRAMES + 1);
  private static final int TWENTY_NINTH = 0x470;

  private final int[][] spectra = new int[FRAMES][];
  private final History gains = new History(FRAMES * SUBFRAMES, 0);
  private int oldest;

  NoiseHistory() {
    for (int frame = 0; frame < FRAMES; frame++) {
      spectra[frame] = LsfMatrixCodebook.MEAN.clone();
    }
  }

  void addLsf(int[] middle, int[] end) {
    LineSpectrum.midpoint(middle, end, spectra[oldest]);
    oldest = (oldest + 1) % FRAMES;
  }

  void addGain(int gain) {
    gains.add(gain);
  }

  /** Writes the mean of the seven spectra. */
  void referenceLsf(int[] mean) {
    for (int i = 0; i < ORDER; i++) {
      mean[i] = (SEVENTH * sumOfSpectra(i) + 0x4000) >> 15;
    }
  }

  /** Writes the mean of the seven spectra and the present frame's. */
  void meanLsf(int[] middle, int[] end, int[] mean) {
    for (int i = 0; i < ORDER; i++) {
      int present = (HALF * (middle[i] + end[i])) >> 15;
      mean[i] = (EIGHTH * (present + sumOfSpectra(i))) >> 15;
    }
  }

  /** Returns the mean of the frames' mean gains. */
  int referenceGain() {
    int sum = 0;
    for (int age = 0; age < FRAMES * SUBFRAMES; age += SUBFRAMES) {
      sum += (QUARTER * (gains.sum(age + SUBFRAMES) - gains.sum(age))) >> 15;
    }
    return (SEVENTH * sum) >> 15;
  }

  /** Returns the mean of the 28 gains and the present subframe's. */
  int meanGain(int present) {
    return clip16((TWENTY_NINTH * (present + gains.sum(FRAMES * SUBFRAMES))) >> 15);
  }

  private int sumOfSpectra(int frequency) {
    int sum = 0;
    for (int[] spectrum : spectra) {
      sum += spectrum[frequency];
    }
    return sum;
  }

  @Override
  public void exchange(StateExchange state) {
    for (int[] spectrum : spectra) {
      state.values(spectrum);
    }
    gains.exchange(state);
    oldest = state.value(oldest);
  }
}
