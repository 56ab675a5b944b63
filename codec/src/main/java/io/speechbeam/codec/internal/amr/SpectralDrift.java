package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.LsfMatrixCodebook;

/** Measures how far each subframe's line spectrum is from its running average. */
final class SpectralDrift implements StreamState {
  /** 0.16 in Q15. */
  private static final int ADAPTATION = 5243;

  private final int[] average = LsfMatrixCodebook.MEAN.clone();
  private final int[] previous = LsfMatrixCodebook.MEAN.clone();
  private final int[] distances = new int[SUBFRAMES];

  /** Measures the subframes on the way to a frame's frequencies, and takes those in. */
  void update(int[] lsf) {
    int first = 0;
    int second = 0;
    int third = 0;
    int fourth = 0;
    for (int i = 0; i < ORDER; i++) {
      int from = previous[i];
      int to = lsf[i];
      int mean = average[i];
      // Rounded up, it errs by under 2^15 / 2^31 in a product: less than 1 / mean, so the floor
      // holds.
      long inverse = (long) (0x1p44 / mean) + 1;
      first += relative(from - (from >> 2) + (to >> 2) - mean, inverse);
      second += relative((from >> 1) + (to >> 1) - mean, inverse);
      third += relative(to - (to >> 2) + (from >> 2) - mean, inverse);
      fourth += relative(to - mean, inverse);
      previous[i] = to;
      average[i] = mean + ((ADAPTATION * (to - mean) + 0x4000) >> 15);
    }
    distances[0] = first;
    distances[1] = second;
    distances[2] = third;
    distances[3] = fourth;
  }

  /**
   * Returns the sum of a subframe's relative distances in Q13. The standard rounds a term above 2
   * more coarsely, but all sums above 0.65 have the same effect.
   */
  int distance(int subframe) {
    return distances[subframe];
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(average);
    state.values(previous);
  }

  private static int relative(int difference, long inverse) {
    return (int) ((Math.abs(difference) * inverse) >> 31);
  }
}
