package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.QuantizerKernels;

/** A codebook of three or four LSF residuals, laid out for the search (clause 5.2.5). */
public final class LsfCodebook {
  /** The most entries that a codebook has. */
  public static final int MAX_SIZE = 512;

  /** No entry exceeds 3149 and no weight 1, and 4 (19,000 + 3149)² is below 2^31. */
  static final int SAFE_RESIDUAL = 19_000;

  private static final QuantizerKernels KERNELS = Kernels.active().analysis().quantizers();

  private final int[][] columns;

  /** Takes the entries, one after the other. */
  public LsfCodebook(int[] entries, int dimension) {
    columns = new int[dimension][entries.length / dimension];
    for (int i = 0; i < entries.length; i++) {
      columns[i % dimension][i / dimension] = entries[i];
    }
  }

  /** Writes the Q13 weights of frequencies, which are greater where their neighbours are close. */
  public static void weigh(int[] lsf, int[] weights) {
    for (int i = 0; i < ORDER; i++) {
      int distance = (i == ORDER - 1 ? 16384 : lsf[i + 1]) - (i == 0 ? 0 : lsf[i - 1]);
      // Two straight lines, which meet at 450 Hz.
      int close = (distance - 1843) >> 31;
      int steep = 3427 - ((distance * 28160) >> 15);
      int flat = 1843 - (((distance - 1843) * 6242) >> 15);
      weights[i] = clip16(((steep & close) | (flat & ~close)) << 3);
    }
  }

  /**
   * Replaces the elements of {@code residual} from {@code from} on by the nearest entry, and
   * returns its index.
   *
   * @param distances scratch space for {@link #MAX_SIZE} values
   */
  public int quantize(int[] residual, int[] weights, int from, int[] distances) {
    int peak = 0;
    for (int i = 0; i < columns.length; i++) {
      peak = Math.max(peak, Math.abs(residual[from + i]));
    }
    if (peak <= SAFE_RESIDUAL) {
      KERNELS.distances(columns, residual, weights, from, distances);
    } else {
      distancesSaturating(residual, weights, from, distances);
    }
    int nearest = KERNELS.indexOfLeast(distances, columns[0].length);
    // Doubled, such a distance saturates, and then all are equal.
    int index = distances[nearest] >= 1 << 30 ? 0 : nearest;
    for (int i = 0; i < columns.length; i++) {
      residual[from + i] = columns[i][index];
    }
    return index;
  }

  private void distancesSaturating(int[] residual, int[] weights, int from, int[] distances) {
    for (int entry = 0; entry < columns[0].length; entry++) {
      int distance = 0;
      for (int i = 0; i < columns.length; i++) {
        int error = times(weights[from + i], clip16(residual[from + i] - columns[i][entry]));
        distance = sum32(distance, error * error);
      }
      distances[entry] = distance;
    }
  }
}
