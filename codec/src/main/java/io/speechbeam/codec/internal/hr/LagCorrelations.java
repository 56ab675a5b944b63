package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.hr.Lags.PHASES;
import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;
import static io.speechbeam.codec.internal.hr.Vselp.SIGNALS;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAMES;
import static io.speechbeam.codec.internal.kernels.VselpKernels.LAGS;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * For each subframe and lag, the correlation C of the weighted speech with its past and the energy
 * G of that past (TS 46.020 clause 4.1.8.1). Both are stored from the longest lag down.
 */
final class LagCorrelations implements StreamState {
  private static final int FURTHEST = Lags.LONGEST + 3;

  /** The interpolator's taps add up to 40494 at most, so that values below this cannot saturate. */
  private static final int SAFE_ENERGY = 26000;

  /** An entry of the {@link #table} with an energy of 1, which beats no other. */
  private static final int NO_CORRELATION = 1 << 16;

  /** The places of the lags, from the shortest up. */
  private static final int[] SHORTEST_FIRST = shortestFirst();

  /** The {@link Normalized} energies of the last frame's subframes. */
  private final int[] recentEnergies = new int[SUBFRAMES];

  private final int[] scaled = new int[FURTHEST + FRAME];
  private final int[] correlations = new int[SUBFRAMES * LAGS];

  /** The energy of the 40 samples from each place in {@link #scaled}. */
  private final int[] energies = new int[FURTHEST + FRAME - SUBFRAME + 1];

  private final int[] table = new int[LAGS];
  private boolean safe;

  /** Measures a frame of {@link WeightedSpeech}, given the last and the current frame's R0. */
  void measure(int[] weighted, int lastEnergyCode, int energyCode) {
    int shift = scalingShift(weighted, lastEnergyCode, energyCode);
    int gain = 1 << Math.max(shift, 0);
    int down = Math.max(-shift, 0);
    for (int next = 0; next < scaled.length; next += SUBFRAME) {
      int n = Math.min(next, scaled.length - SUBFRAME);
      SIGNALS.scale(weighted, WeightedSpeech.HISTORY - FURTHEST + n, gain, 0, down, scaled, n);
    }
    safe = slideEnergies();
    if (!safe) {
      measureSaturating();
      return;
    }
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int from = subframe * SUBFRAME;
      SIGNALS.correlate(
          scaled, FURTHEST + from, SUBFRAME, scaled, from, LAGS, 16, correlations, subframe * LAGS);
    }
  }

  /**
   * Returns the shift that takes the loudest subframe of two frames to 1/16 to 1/4 of the range.
   */
  private int scalingShift(int[] weighted, int lastEnergyCode, int energyCode) {
    int least = Integer.MAX_VALUE;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int guardBits = FrameEnergy.guardBits(subframe == 0 ? lastEnergyCode : energyCode);
      int older = recentEnergies[subframe];
      int newer = Energies.scaled(weighted, WeightedSpeech.at(subframe), guardBits);
      recentEnergies[subframe] = newer;
      least = older == 0 ? least : Math.min(least, Normalized.shift(older));
      least = newer == 0 ? least : Math.min(least, Normalized.shift(newer));
    }
    return least == Integer.MAX_VALUE ? -1 : (least >> 1) - 1;
  }

  /** Returns whether all energies are safe. Then so are the correlations (Cauchy-Schwarz). */
  private boolean slideEnergies() {
    long sum = Energies.of(scaled, 0) >> 1;
    long margin = 0;
    for (int n = 0; n < energies.length - 1; n++) {
      energies[n] = (int) (sum >> 15);
      margin |= ((long) SAFE_ENERGY << 15) - sum;
      int change = (scaled[n + SUBFRAME] + scaled[n]) * (scaled[n + SUBFRAME] - scaled[n]);
      sum += change;
    }
    energies[energies.length - 1] = (int) (sum >> 15);
    return margin >= 0 && sum >> 15 < SAFE_ENERGY;
  }

  private void measureSaturating() {
    int sum = Energies.of(scaled, 0);
    for (int n = 0; n < energies.length - 1; n++) {
      energies[n] = sum >> 16;
      sum = subtractProduct(sum, scaled[n], scaled[n]);
      sum = addProduct(sum, scaled[n + SUBFRAME], scaled[n + SUBFRAME]);
    }
    energies[energies.length - 1] = Energies.of(scaled, energies.length - 1) >> 16;
    for (int i = 0; i < correlations.length; i++) {
      int from = i / LAGS * SUBFRAME;
      correlations[i] =
          Energies.saturatingCorrelation(scaled, FURTHEST + from, 1, scaled, from + i % LAGS, 1)
              >> 16;
    }
  }

  /** Returns the energy of the subframe itself. */
  int energy(int subframe) {
    return energies[FURTHEST + subframe * SUBFRAME];
  }

  /** Offers a range of lags in whole samples, the shortest first. */
  void offerWhole(int subframe, int shortest, int longest, Peak peak) {
    int c = subframe * LAGS + FURTHEST;
    int g = subframe * SUBFRAME + FURTHEST;
    for (int lag = shortest; lag <= longest; lag++) {
      peak.offer(lag, correlations[c - lag], energies[g - lag]);
    }
  }

  /** Offers the best of all allowed lags in whole samples. */
  void offerBestWhole(int subframe, Peak peak) {
    KERNELS.tabulateLags(correlations, subframe * LAGS, energies, subframe * SUBFRAME, table);
    // The three lags at either end serve only the interpolator.
    for (int i = 0; i < FURTHEST - Lags.LONGEST; i++) {
      table[i] = NO_CORRELATION;
      table[LAGS - 1 - i] = NO_CORRELATION;
    }
    int lag = FURTHEST - KERNELS.bestEntry(table, SHORTEST_FIRST);
    offerWhole(subframe, Math.max(lag, Lags.SHORTEST), lag, peak);
  }

  private static int[] shortestFirst() {
    int[] order = new int[LAGS];
    for (int i = 0; i < LAGS; i++) {
      order[i] = LAGS - 1 - i;
    }
    return order;
  }

  /** Returns C at a lag in sixths. */
  int correlationAt(int subframe, int lag) {
    return interpolate(correlations, subframe * LAGS, lag);
  }

  /** Returns G at a lag in sixths. */
  int energyAt(int subframe, int lag) {
    return interpolate(energies, subframe * SUBFRAME, lag);
  }

  private int interpolate(int[] values, int base, int lag) {
    int above = (lag + PHASES - 1) / PHASES;
    int[] taps = Lags.correlationTaps(above * PHASES - lag);
    int at = base + FURTHEST - above + 3;
    if (safe) {
      int sum = 0x4000 + taps[5] * values[at - 5] + taps[4] * values[at - 4];
      sum += taps[3] * values[at - 3] + taps[2] * values[at - 2];
      return (sum + taps[1] * values[at - 1] + taps[0] * values[at]) >> 15;
    }
    return SaturatingFilters.accumulate(0x8000, taps, values, at, -1) >> 16;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(recentEnergies);
  }
}
