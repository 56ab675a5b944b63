package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.LsfMatrixCodebook;
import java.util.Arrays;

/** The last speech frames, from which comfort noise starts after a hangover (TS 26.092). */
final class NoiseHistory implements StreamState {
  /** The level of comfort noise in the home state. */
  static final int INITIAL_LEVEL = 3500;

  private static final int FRAMES = 8;

  /** The share of each frequency's variation that comfort noise keeps, in Q15. */
  private static final int[] VARIABILITY = {
    20000, 20000, 20000, 20000, 20000, 18000, 16384, 8192, 0, 0
  };

  /** log2(160) + 1 in Q10: from doubled frame energy to energy per sample. */
  private static final int PER_SAMPLE = 8521;

  private final int[] spectra = new int[FRAMES * ORDER];
  private final int[] levels = new int[FRAMES];
  private final int[] deviations = new int[FRAMES * ORDER];
  private int newest;

  NoiseHistory() {
    for (int frame = 0; frame < FRAMES; frame++) {
      System.arraycopy(LsfMatrixCodebook.MEAN, 0, spectra, frame * ORDER, ORDER);
    }
    Arrays.fill(levels, INITIAL_LEVEL);
  }

  void add(int[] lsf, int frameEnergy) {
    newest = (newest + 1) % FRAMES;
    System.arraycopy(lsf, 0, spectra, newest * ORDER, ORDER);
    levels[newest] = (AcelpMath.log2(frameEnergy) >> 5) - PER_SAMPLE;
  }

  /**
   * Averages seven frames, with the newest counted twice, and notes how each differs from that.
   *
   * @return the mean level: the base-2 logarithm of the amplitude, Q11
   */
  int average(int[] lsf) {
    int oldest = (newest + 1) % FRAMES;
    System.arraycopy(spectra, newest * ORDER, spectra, oldest * ORDER, ORDER);
    levels[oldest] = levels[newest];
    for (int i = 0; i < ORDER; i++) {
      int sum = 0;
      for (int at = i; at < spectra.length; at += ORDER) {
        sum += spectra[at];
      }
      lsf[i] = sum >> 3;
      for (int at = i; at < spectra.length; at += ORDER) {
        deviations[at] = limit(((spectra[at] - lsf[i]) * VARIABILITY[i]) >> 15);
      }
    }
    int mean = 0;
    for (int level : levels) {
      mean += level >> 3;
    }
    return mean;
  }

  /** Returns how frequency {@code i} of one of the eight frames differed from the average. */
  int deviation(int frame, int i) {
    return deviations[frame * ORDER + i];
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(spectra);
    state.values(levels);
    state.values(deviations);
    newest = state.value(newest);
  }

  /** Compresses a deviation above 160 Hz, and stops at 320 Hz. */
  private static int limit(int deviation) {
    int size = Math.abs(deviation);
    return Integer.signum(deviation) * Math.min(Math.min(size, 655 + ((size - 655) >> 2)), 1310);
  }
}
