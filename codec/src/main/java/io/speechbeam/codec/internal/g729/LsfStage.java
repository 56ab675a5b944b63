package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.kernels.CorrelationKernels;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.QuantizerKernels;

/** A codebook of residuals, for all ten line spectral frequencies or five (clause 3.2.4). */
final class LsfStage {
  private static final CorrelationKernels KERNELS = Kernels.active().correlations();
  private static final QuantizerKernels QUANTIZERS = Kernels.active().analysis().quantizers();

  /** The standard doubles a distance, and so cannot tell those from here on apart. */
  static final int TOO_FAR = 1 << 30;

  static final LsfStage FIRST = new LsfStage(Tables.ints("g729/lsf-stage1"), 0, ORDER);

  // The second stage is split, and its entries are added to the first one's.
  private static final int[] SECOND = Tables.ints("g729/lsf-stage2");
  static final LsfStage LOWER = new LsfStage(SECOND, 0, ORDER / 2);
  static final LsfStage UPPER = new LsfStage(SECOND, ORDER / 2, ORDER / 2);

  /** The entries that a descriptor can name: 32 of the first stage, and 16 pairs of the second. */
  private static final int[] NOISE_ENTRIES = Tables.ints("g729/sid-lsf-entries");

  private final int[] rows;
  private final int from;
  private final int[][] columns;
  private final int[] least;
  private final int[] greatest;

  private LsfStage(int[] rows, int from, int count) {
    this.rows = rows;
    this.from = from;
    columns = new int[count][rows.length / ORDER];
    least = new int[count];
    greatest = new int[count];
    for (int i = 0; i < count; i++) {
      least[i] = Integer.MAX_VALUE;
      for (int entry = 0; entry < columns[i].length; entry++) {
        columns[i][entry] = value(entry, from + i);
        least[i] = Math.min(least[i], columns[i][entry]);
        greatest[i] = Math.max(greatest[i], columns[i][entry]);
      }
    }
  }

  /** Returns the entry that a descriptor's index for this stage stands for. */
  int noiseEntry(int index) {
    return NOISE_ENTRIES[index + (this == FIRST ? 0 : this == LOWER ? 32 : 48)];
  }

  /** Returns an entry's Q13 value for one frequency. */
  int value(int entry, int i) {
    return rows[entry * ORDER + i];
  }

  /** Writes the sum of an entry of each codebook. */
  static void sum(int first, int lower, int upper, int[] residual) {
    for (int i = 0; i < ORDER; i++) {
      residual[i] = FIRST.value(first, i) + LOWER.value(i < ORDER / 2 ? lower : upper, i);
    }
  }

  /** Writes what is left of a vector once an entry is taken from it. */
  void subtract(int entry, int[] vector, int[] rest) {
    for (int i = from; i < from + columns.length; i++) {
      rest[i] = clip16(vector[i] - value(entry, i));
    }
  }

  /**
   * Returns the first of the nearest entries, and writes the distance of each.
   *
   * @param weights Q15, up to 1
   */
  int nearest(int[] vector, int[] weights, int[] distances) {
    if (cannotWrap(vector)) {
      KERNELS.weightedDistances(columns, vector, weights, from, distances);
    } else {
      distancesSaturating(vector, weights, distances);
    }
    int best = QUANTIZERS.indexOfLeast(distances, columns[0].length);
    return distances[best] < TOO_FAR ? best : 0;
  }

  /** Whether every error fits 16 bits, and the greatest possible distance 31. */
  private boolean cannotWrap(int[] vector) {
    long sum = 0;
    int all = 0;
    for (int i = 0; i < columns.length; i++) {
      int reach = Math.max(vector[from + i] - least[i], greatest[i] - vector[from + i]);
      sum += (long) reach * reach;
      all |= reach;
    }
    return (all >> 15 | sum >> 31) == 0;
  }

  void distancesSaturating(int[] vector, int[] weights, int[] distances) {
    for (int entry = 0; entry < columns[0].length; entry++) {
      long sum = 0;
      for (int i = from; i < from + columns.length; i++) {
        int error = clip16(vector[i] - value(entry, i));
        sum += (long) ((error * weights[i]) >> 15) * error;
      }
      distances[entry] = (int) Math.min(sum, TOO_FAR);
    }
  }
}
