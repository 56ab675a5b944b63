package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.FourPulseTable.TRACKS;

/** The inner loops of G.729 and G.722 in plain arithmetic. */
final class PlainCorrelationKernels implements CorrelationKernels {
  @Override
  public void slide(int[] x, int xFrom, int length, int[] y, int yFrom, int count, int[] sums) {
    for (int k = 0; k < count; k++) {
      int sum = 0;
      for (int n = 0; n < length; n++) {
        sum += x[xFrom + n] * y[yFrom + k + n];
      }
      sums[k] = 2 * sum;
    }
  }

  @Override
  public void weightedDistances(
      int[][] columns, int[] vector, int[] weights, int from, int[] distances) {
    for (int entry = 0; entry < columns[0].length; entry++) {
      int sum = 0;
      for (int i = 0; i < columns.length; i++) {
        int error = vector[from + i] - columns[i][entry];
        sum += ((error * weights[from + i]) >> 15) * error;
      }
      distances[entry] = sum;
    }
  }

  @Override
  public void adaptBySigns(int[] signal, int count, int[] weights, int[] sums) {
    for (int n = 0; n < count; n++) {
      int step = Integer.signum(signal[ADAPTIVE_TAPS + n]) << 7;
      int sum = 0;
      for (int tap = 2; tap < ADAPTIVE_TAPS; tap++) {
        weights[tap] = CorrelationKernels.adapted(weights[tap], step, signal[n + tap]);
        sum += (weights[tap] * signal[n + tap + 1]) >> 14;
      }
      sums[n] = sum;
    }
  }

  @Override
  public void overlaps(FourPulseTable table) {
    for (int distance = 1;
        distance < SUBFRAME;
        distance += distance % TRACKS == TRACKS - 1 ? 2 : 1) {
      int sum = 0;
      for (int position = SUBFRAME - 1; position >= distance; position--) {
        int later = FourPulseTable.place(position);
        int earlier = FourPulseTable.place(position - distance);
        sum += table.response[later] * table.response[earlier];
        int overlap = FourPulseTable.signed(sum >> 15, table.signs[later], table.signs[earlier]);
        table.overlaps[later * SUBFRAME + earlier] = overlap;
        table.overlaps[earlier * SUBFRAME + later] = overlap;
      }
    }
  }

  @Override
  public int bestTrial(FourPulseTable table) {
    return table.bestTrial();
  }
}
