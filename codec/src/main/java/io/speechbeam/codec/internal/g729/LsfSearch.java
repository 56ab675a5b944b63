package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import java.util.Arrays;

/**
 * Chooses the indices of a half's spectrum (clause 3.2.4): for each predictor the nearest entry of
 * the first stage and then of the second, and of those two results the better one.
 */
final class LsfSearch {
  /** 1 in Q15 for every frequency: the first stage is searched without weights. */
  static final int[] EVEN_WEIGHTS = new int[ORDER];

  static {
    Arrays.fill(EVEN_WEIGHTS, 0x8000);
  }

  // The neighbours that the first and the last frequency lack: 0.04π and 0.92π in Q13.
  private static final int BELOW_FIRST = 1029;
  private static final int ABOVE_LAST = 23677;

  /** The two middle frequencies count 1.2 times; Q14. */
  private static final int MIDDLE_EMPHASIS = 19661;

  private final int[] lsf = new int[ORDER];
  private final int[] weights = new int[ORDER];
  private final int[] wanted = new int[ORDER];
  private final int[] rest = new int[ORDER];
  private final int[] distances = new int[128];

  /** Writes normalized weights: 1, plus 10 (1 - d)² where the neighbours are d < 1 apart. */
  static void weigh(int[] lsf, int[] weights) {
    int all = 0;
    for (int i = 0; i < ORDER; i++) {
      int gap = (i == ORDER - 1 ? ABOVE_LAST : lsf[i + 1]) - (i == 0 ? BELOW_FIRST : lsf[i - 1]);
      int closeness = Math.min(gap - (1 << 13), 0);
      int weight = clip16(((((closeness * closeness) >> 13) * 5) >> 1) + (1 << 11));
      weights[i] = i == 4 || i == 5 ? clip16((weight * MIDDLE_EMPHASIS) >> 14) : weight;
      all |= weights[i];
    }
    for (int i = 0; i < ORDER; i++) {
      weights[i] <<= headroom16(all);
    }
  }

  /** Writes the two indices of the half whose values start at {@code at}. */
  void search(int[] lsp, PredictedSpectrum spectrum, short[] values, int at) {
    Radians.ofPairs(lsp, lsf);
    weigh(lsf, weights);
    int leastError = 0;
    for (int number = 0; number < LsfPredictor.SPEECH.length; number++) {
      LsfPredictor predictor = LsfPredictor.SPEECH[number];
      spectrum.toResidual(predictor, lsf, wanted);
      int first = LsfStage.FIRST.nearest(wanted, EVEN_WEIGHTS, distances);
      LsfStage.FIRST.subtract(first, wanted, rest);
      int lower = LsfStage.LOWER.nearest(rest, weights, distances);
      int upper = LsfStage.UPPER.nearest(rest, weights, distances);
      int error = error(predictor, first, lower, upper);
      if (number == 0 || error < leastError) {
        leastError = error;
        values[at + G729Frames.FIRST_STAGE] = (short) (number << 7 | first);
        values[at + G729Frames.SECOND_STAGE] = (short) (lower << 5 | upper);
      }
    }
  }

  /** Returns the weighted error of the frequencies that these entries would give. */
  private int error(LsfPredictor predictor, int first, int lower, int upper) {
    LsfStage.sum(first, lower, upper, rest);
    PredictedSpectrum.spread(rest, PredictedSpectrum.WIDE_GAP);
    PredictedSpectrum.spread(rest, PredictedSpectrum.NARROW_GAP);
    long sum = 0;
    for (int i = 0; i < ORDER; i++) {
      int error = (clip16(rest[i] - wanted[i]) * predictor.rest(i)) >> 15;
      sum += (long) clip16((weights[i] * error) >> 11) * error;
    }
    return clip32(2 * sum);
  }
}
