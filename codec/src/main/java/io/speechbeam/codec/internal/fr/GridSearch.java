package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.fr.FrFrames.AMPLITUDE;
import static io.speechbeam.codec.internal.fr.FrFrames.FIRST_PULSE;
import static io.speechbeam.codec.internal.fr.FrFrames.GRID;
import static io.speechbeam.codec.internal.fr.FrFrames.PULSES;
import static io.speechbeam.codec.internal.fr.FrFrames.SUBFRAME_SAMPLES;

/** Codes what long-term prediction leaves as regular pulses (GSM 06.10 clauses 5.2.13 to 15). */
final class GridSearch {
  private static final int MARGIN = 5;
  private static final int GRIDS = 4;

  /** With zeros on both sides for the weighting filter. */
  private final int[] error = new int[SUBFRAME_SAMPLES + 2 * MARGIN];

  private final int[] weighted = new int[SUBFRAME_SAMPLES];

  /** Sets a subframe's grid, amplitude and pulses, given its long-term prediction. */
  void search(int subframe, int[] residual, PastResidual prediction, short[] values) {
    int from = subframe * SUBFRAME_SAMPLES;
    int[] predicted = prediction.samples;
    for (int i = 0; i < SUBFRAME_SAMPLES; i++) {
      error[MARGIN + i] =
          clip16(residual[from + i] - predicted[PastResidual.FRAME_START + from + i]);
    }
    weight();
    int grid = strongestGrid();
    int peak = 0;
    for (int pulse = 0; pulse < PULSES; pulse++) {
      peak = Math.max(peak, Math.abs(weighted[grid + 3 * pulse]));
    }
    int amplitude = PulseLevels.amplitude(Math.min(peak, 0x7FFF));
    int first = FrFrames.start(subframe);
    values[first + GRID] = (short) grid;
    values[first + AMPLITUDE] = (short) amplitude;
    for (int pulse = 0; pulse < PULSES; pulse++) {
      values[first + FIRST_PULSE + pulse] =
          (short) PulseLevels.encode(amplitude, weighted[grid + 3 * pulse]);
    }
  }

  /** The taps of table 5.4, Q13, add up to 24798 in magnitude: the sum is under 2^30. */
  private void weight() {
    int[] e = error;
    for (int i = 0; i < SUBFRAME_SAMPLES; i++) {
      int sum =
          8192 * e[i + 5]
              + 5741 * (e[i + 4] + e[i + 6])
              + 2054 * (e[i + 3] + e[i + 7])
              - 374 * (e[i + 1] + e[i + 9])
              - 134 * (e[i] + e[i + 10]);
      weighted[i] = clip16((sum + 4096) >> 13);
    }
  }

  /** An energy is at most 13 * 2^26, which is under 2^30. The first of equal grids wins. */
  private int strongestGrid() {
    int best = 0;
    int bestEnergy = 0;
    for (int grid = 0; grid < GRIDS; grid++) {
      int energy = 0;
      for (int pulse = 0; pulse < PULSES; pulse++) {
        int sample = weighted[grid + 3 * pulse] >> 2;
        energy += sample * sample;
      }
      if (energy > bestEnergy) {
        bestEnergy = energy;
        best = grid;
      }
    }
    return best;
  }
}
