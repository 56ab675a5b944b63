package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.hr.Vselp.START;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;

/**
 * Chooses among the open-loop lag and its two neighbours the one whose filtered prediction matches
 * the target best (TS 46.020 clause 4.1.8.5).
 */
final class ClosedLoopSearch {
  private static final int CANDIDATES = 3;

  private final int[][] predictions = {Vselp.newVector(), Vselp.newVector(), Vselp.newVector()};
  private final int[][] filtered = {Vselp.newVector(), Vselp.newVector(), Vselp.newVector()};
  private final int[] scaled = Vselp.newVector();
  private final int[] correlations = new int[CANDIDATES];
  private final int[] energies = new int[CANDIDATES];
  private final Peak best = new Peak();
  private int shift;

  /** Returns the code of the best lag. */
  int search(int subframe, int openLoopCode, Excitation excitation, int[] filter, int[] target) {
    int first = Lags.clampCode(openLoopCode - 1);
    int count = Lags.clampCode(openLoopCode + 1) - first + 1;
    long estimate = 0;
    for (int i = 0; i < count; i++) {
      excitation.predict(subframe, Lags.sixths(first + i), predictions[i]);
      Filters.synthesize(filter, predictions[i], START, filtered[i], START);
      // GSM 06.06 counts all of the first candidate, and one sample of each other.
      int sample = filtered[i][START] >> 2;
      estimate += i == 0 ? Energies.ofShifted(filtered[0], START, 2) : 2 * sample * sample;
    }
    shift = Energies.fittingShift(estimate);
    correlate(count, target);
    choose(count);
    return first + best.lag();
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
