package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

/**
 * Chooses the ten bits of a descriptor's spectrum (B.4.2.2). It keeps the four best pairs of a
 * predictor and a first-stage entry, and tries each with every second-stage entry.
 */
final class DescriptorSearch {
  private static final int FIRST_ENTRIES = 32;
  private static final int SECOND_ENTRIES = 16;
  private static final int SURVIVORS = 4;

  /** What a first-stage distance counts under each predictor: its mean squared rest, in Q17. */
  private static final int[] PREDICTOR_WEIGHTS = {8644, 16572};

  private final int[] lsf = new int[ORDER];
  private final int[] weights = new int[ORDER];
  private final int[][] wanted = new int[2][ORDER];
  private final int[] rest = new int[ORDER];
  private final int[] distances = new int[128];

  /** A distance above six bits for the predictor and the entry, so that the first wins a tie. */
  private final int[] ranks = new int[2 * FIRST_ENTRIES];

  int search(int[] lsp, PredictedSpectrum spectrum) {
    Radians.ofPairs(lsp, lsf);
    separate();
    LsfSearch.weigh(lsf, weights);
    for (int number = 0; number < wanted.length; number++) {
      spectrum.toResidual(LsfPredictor.NOISE[number], lsf, wanted[number]);
      LsfStage.FIRST.nearest(wanted[number], LsfSearch.EVEN_WEIGHTS, distances);
      for (int i = 0; i < FIRST_ENTRIES; i++) {
        int distance = Math.min(distances[LsfStage.FIRST.noiseEntry(i)] >> 15, Short.MAX_VALUE);
        int candidate = number * FIRST_ENTRIES + i;
        ranks[candidate] = ((distance * PREDICTOR_WEIGHTS[number]) >> 15) << 6 | candidate;
      }
    }
    int best = 0;
    int leastError = Integer.MAX_VALUE;
    for (int survivor = 0; survivor < SURVIVORS; survivor++) {
      int candidate = takeBestRank();
      int number = candidate / FIRST_ENTRIES;
      LsfStage.FIRST.subtract(
          LsfStage.FIRST.noiseEntry(candidate % FIRST_ENTRIES), wanted[number], rest);
      for (int second = 0; second < SECOND_ENTRIES; second++) {
        int error = error(LsfPredictor.NOISE[number], second);
        if (error < leastError) {
          leastError = error;
          best = candidate * SECOND_ENTRIES + second;
        }
      }
    }
    return best;
  }

  /** Noise has no sharp resonances, so its frequencies are kept twice the least gap apart. */
  private void separate() {
    lsf[0] = Math.max(lsf[0], Radians.LOWEST);
    for (int i = 1; i < ORDER; i++) {
      lsf[i] = Math.max(lsf[i], clip16(lsf[i - 1] + 2 * Radians.LEAST_GAP));
    }
    lsf[ORDER - 1] = Math.min(lsf[ORDER - 1], Radians.HIGHEST);
    if (lsf[ORDER - 1] < lsf[ORDER - 2]) {
      lsf[ORDER - 2] = lsf[ORDER - 1] - Radians.LEAST_GAP;
    }
  }

  private int takeBestRank() {
    int best = Integer.MAX_VALUE;
    for (int rank : ranks) {
      best = Math.min(best, rank);
    }
    ranks[best % ranks.length] = Integer.MAX_VALUE;
    return best % ranks.length;
  }

  private int error(LsfPredictor predictor, int second) {
    long sum = 0;
    for (int i = 0; i < ORDER; i++) {
      LsfStage stage = i < ORDER / 2 ? LsfStage.LOWER : LsfStage.UPPER;
      int error = clip16(rest[i] - stage.value(stage.noiseEntry(second), i));
      int weight = (((predictor.rest(i) * predictor.rest(i)) >> 13) * weights[i]) >> 15;
      sum += (long) clip16((weight * error) >> 12) * error;
    }
    return (int) Math.min(sum >> 15, Short.MAX_VALUE);
  }
}
