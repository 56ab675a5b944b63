package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.hr.Vselp.START;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_LANES;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_START;

/**
 * Chooses among the open-loop lag and its two neighbours the one whose filtered prediction matches
 * the target best (TS 46.020 clause 4.1.8.5).
 */
final class ClosedLoopSearch {
  private static final int CANDIDATES = 3;

  private final int[][] predictions = {Vselp.newVector(), Vselp.newVector(), Vselp.newVector()};
  private final int[][] filtered = {Vselp.newVector(), Vselp.newVector(), Vselp.newVector()};
  private final int[] bank = new int[BANK];
  private final int[] filteredBank = new int[BANK];
  private final int[] scaled = Vselp.newVector();
  private final int[] correlations = new int[CANDIDATES];
  private final int[] energies = new int[CANDIDATES];
  private final Peak best = new Peak();
  private int shift;

  /** Returns the code of the best lag. */
  int search(
      int subframe, int openLoopCode, CombinedExcitation excitation, int[] filter, int[] target) {
    int first = Lags.clampCode(openLoopCode - 1);
    int count = Lags.clampCode(openLoopCode + 1) - first + 1;
    for (int i = 0; i < CANDIDATES; i++) {
      // At the ends of the lag table there are only two; the spare lane repeats the second.
      excitation.predict(subframe, Lags.sixths(first + Math.min(i, count - 1)), predictions[i]);
    }
    synthesize(filter);
    // GSM 06.06 counts all of the first candidate, and one sample of each other.
    long estimate = Energies.ofShifted(filtered[0], START, 2);
    for (int i = 1; i < count; i++) {
      estimate += 2L * (filtered[i][START] >> 2) * (filtered[i][START] >> 2);
    }
    shift = Energies.fittingShift(estimate);
    correlate(count, target);
    choose(count);
    return first + best.lag();
  }

  /** Filters the candidates side by side. */
  private void synthesize(int[] filter) {
    for (int i = 0; i < CANDIDATES; i++) {
      int[] prediction = predictions[i];
      for (int n = 0; n < SUBFRAME; n++) {
        bank[BANK_START + n * BANK_LANES + i] = prediction[START + n];
      }
    }
    Filters.synthesizeBank(filter, bank, CANDIDATES, filteredBank);
    for (int i = 0; i < CANDIDATES; i++) {
      int[] vector = filtered[i];
      for (int n = 0; n < SUBFRAME; n++) {
        vector[START + n] = filteredBank[BANK_START + n * BANK_LANES + i];
      }
    }
  }

  /** Returns the chosen long-term prediction vector. */
  int[] prediction() {
    return predictions[best.lag()];
  }

  /** Returns that vector through the weighted synthesis filter. */
  int[] filteredPrediction() {
    return filtered[best.lag()];
  }

  /** Returns by how many bits both must be scaled down for their energy to fit. */
  int shift() {
    return shift;
  }

  private void correlate(int count, int[] target) {
    int targetEnergy = Energies.of(target, START);
    for (int i = 0; i < count; i++) {
      int[] vector = filtered[i];
      if (shift > 0) {
        System.arraycopy(vector, START, scaled, START, SUBFRAME);
        vector = scaled;
        Vselp.shiftDown(vector, shift);
      }
      energies[i] = Energies.of(vector, START);
      correlations[i] =
          Energies.correlation(vector, START, target, START, Math.max(energies[i], targetEnergy));
    }
  }

  private void choose(int count) {
    int allCorrelations = 0;
    int allEnergies = 0;
    for (int i = 0; i < count; i++) {
      allCorrelations |= magnitude32(correlations[i]);
      allEnergies |= energies[i];
    }
    best.reset();
    for (int i = 0; i < count; i++) {
      int correlation = roundHigh(correlations[i] << headroom32(allCorrelations));
      best.offerSigned(i, correlation, roundHigh(energies[i] << headroom32(allEnergies)));
    }
  }
}
