package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.amrwb.common.BackgroundHistory;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.Immittances;
import io.speechbeam.codec.internal.amrwb.common.WideMode;

/**
 * Makes silence descriptors from the last eight frames without voice (G.722.2 annex A). Up to two
 * spectra that lie far from the others are replaced by the most central one before averaging.
 */
final class BackgroundDescriber implements StreamState {
  private static final int FRAMES = BackgroundHistory.FRAMES;

  /** By mode: how much quieter its decoder makes noise, as a Q7 level. */
  private static final int[] LOSS = {230, 179, 141, 128, 122, 115, 115, 115, 115};

  /** A spectrum is an outlier if it is 2.25 times as remote as the central one: 1/2.25 in Q15. */
  private static final int OUTLIER = 14564;

  // Noise fluctuates if the spectra's remoteness, or the levels' deviation, adds up to this.
  private static final int RESTLESS_SPECTRA = 1 << 26;
  private static final int RESTLESS_LEVELS = 181;

  /** 2.625 index steps to the octave, in Q13. */
  private static final int STEPS = 21504;

  private static final int MAX_ENERGY_INDEX = 63;

  private final IsfQuantizer quantizer;
  private final BackgroundHistory history = new BackgroundHistory(0);
  private final int[] isf = new int[ORDER];
  private final int[] whole = new int[FRAME];

  /**
   * By age: a spectrum's distances to those that were 1 to 7 frames older. Only descriptors add to
   * this, so after speech it still holds those of the last pause, as TS 26.173 has it.
   */
  private final int[][] distances = new int[FRAMES - 1][FRAMES];

  /** By age: a spectrum's <em>remoteness</em>, the sum of its distances to the others. */
  private final int[] remoteness = new int[FRAMES];

  BackgroundDescriber(IsfQuantizer quantizer) {
    this.quantizer = quantizer;
  }

  /** Remembers a frame by its ISFs and a residual that has {@code scale} fractional bits. */
  void observe(WideMode mode, int[] frameIsf, int[] residual, int scale) {
    Blocks.multiply(residual, 0, 1, scale, whole, 0, FRAME);
    history.add(frameIsf, BackgroundHistory.level(whole) - LOSS[mode.index()]);
  }

  /** Appends a descriptor, and returns its energy index. */
  int describe(Parameters parameters) {
    updateRemoteness();
    averageSpectra();
    quantizer.quantizeNoise(isf, parameters);
    int steps = times((history.meanLevel() >> 2) + (2 << 8), STEPS) >> 6;
    int energyIndex = Math.max(0, Math.min(steps, MAX_ENERGY_INDEX));
    parameters.add(energyIndex);
    parameters.add(fluctuates() ? 1 : 0);
    return energyIndex;
  }

  private void updateRemoteness() {
    int[] newest = distances[FRAMES - 2];
    for (int age = FRAMES - 1; age > 0; age--) {
      remoteness[age] = difference32(remoteness[age - 1], distances[age - 1][FRAMES - age]);
    }
    System.arraycopy(distances, 0, distances, 1, FRAMES - 2);
    distances[0] = newest;
    remoteness[0] = 0;
    for (int age = 1; age < FRAMES; age++) {
      newest[age] = Immittances.distance(history.isfAt(0), history.isfAt(age), ORDER);
      remoteness[0] = sum32(remoteness[0], newest[age]);
      remoteness[age] = sum32(remoteness[age], newest[age]);
    }
  }

  private void averageSpectra() {
    int central = 0;
    int farthest = 0;
    for (int age = 1; age < FRAMES; age++) {
      central = remoteness[age] < remoteness[central] ? age : central;
      farthest = remoteness[age] > remoteness[farthest] ? age : farthest;
    }
    int second = farthest == 0 ? 1 : 0;
    for (int age = second + 1; age < FRAMES; age++) {
      second = age != farthest && remoteness[age] > remoteness[second] ? age : second;
    }
    int shift = headroom32(remoteness[farthest]);
    int outliers = outlier(farthest, central, shift) | outlier(second, central, shift);
    history.meanIsf(outliers, central, isf);
  }

  /** Returns the bit for an age if its spectrum is an outlier, and otherwise 0. */
  private int outlier(int age, int central, int shift) {
    int reduced = product(roundHigh(scale32(remoteness[age], shift)), OUTLIER);
    return reduced > scale32(remoteness[central], shift) ? 1 << age : 0;
  }

  private boolean fluctuates() {
    int mean = history.meanLevel() >> 3;
    int spectra = 0;
    int levels = 0;
    for (int age = 0; age < FRAMES; age++) {
      spectra = sum32(spectra, remoteness[age]);
      levels += Math.abs(history.levelAt(age) - mean);
    }
    return spectra >= RESTLESS_SPECTRA || levels >= RESTLESS_LEVELS;
  }

  @Override
  public void exchange(StateExchange state) {
    history.exchange(state);
    for (int age = 0; age < FRAMES - 1; age++) {
      state.values(distances[age], 1, FRAMES - 1 - age);
    }
    state.values(remoteness, 0, FRAMES - 1);
  }
}
