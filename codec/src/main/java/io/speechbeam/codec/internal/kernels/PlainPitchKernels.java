package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;

/** The inner loops of the pitch searches in plain Java. */
final class PlainPitchKernels implements PitchKernels {

  @Override
  public int lastGreatest(int[] values, int from, int to) {
    int place = from;
    for (int i = from + 1; i < to; i++) {
      if (values[i] >= values[place]) {
        place = i;
      }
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
    boolean small = true;
    for (int k = 0; k < count; k++) {
      int row = FIRST_ROW + k * (ROW - 1);
      int energy = 0;
      int correlation = 0;
      for (int n = 0; n < SUBFRAME; n++) {
        int sample = rows[row + n];
        small &= sample >= -4096 && sample < 4096;
        energy += sample * sample;
        correlation += sample * target[n];
      }
      energies[k] = 2 * energy;
      correlations[k] = 2 * correlation;
    }
    return small;
  }

  @Override
  public void interpolateScores(int[] scores, int from, int[] taps, int[] output) {
    for (int fraction = 0; fraction < FRACTIONS; fraction++) {
      int sum = 0x4000;
      for (int i = 0; i < SCORES; i++) {
        sum += scores[from + i] * taps[i * FRACTIONS + fraction];
      }
      output[fraction] = sum >> 15;
    }
  }
}
