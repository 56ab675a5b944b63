package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.MAX_LAG;
import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;

/** The inner loops of the pitch searches in plain Java. */
final class PlainPitchKernels implements PitchKernels {
  @Override
  public void correlateLags(int[] signal, int from, int length, int[] output) {
    for (int i = 0; i < LAGS; i += 4) {
      PlainSignalKernels.correlateFour(signal, from, length, signal, from - MAX_LAG + i, output, i);
    }
  }

  @Override
  public int lastGreatest(int[] values, int from, int to) {
    int greatest = values[from];
    for (int i = from + 1; i < to; i++) {
      greatest = Math.max(greatest, values[i]);
    }
    int place = to - 1;
    while (values[place] != greatest) {
      place--;
    }
    return place;
  }

  @Override
  public void extendLags(
      int[] excitation, int from, int[] response, int shift, int[] rows, int count) {
    for (int k = 1; k < count; k++) {
      int sample = excitation[from - k];
      int row = FIRST_ROW + k * (ROW - 1);
      rows[row] = (sample * response[RESPONSE]) >> shift;
      for (int n = 1; n < SUBFRAME; n++) {
        rows[row + n] = rows[row - ROW + n] + ((sample * response[RESPONSE + n]) >> shift);
      }
    }
  }

  @Override
  public boolean measureLags(
      int[] rows, int count, int[] target, int[] energies, int[] correlations) {
    int range = 0;
    for (int k = 0; k < count; k++) {
      int row = FIRST_ROW + k * (ROW - 1);
      int energy = 0;
      int correlation = 0;
      for (int n = 0; n < SUBFRAME; n++) {
        int sample = rows[row + n];
        range |= sample + 4096;
        energy += sample * sample;
        correlation += sample * target[n];
      }
      energies[k] = 2 * energy;
      correlations[k] = 2 * correlation;
    }
    return range >>> 13 == 0;
  }
}
