package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.Tables;
import java.util.Arrays;

/**
 * A quantizer of ISFs (G.722.2 clause 5.2.5 and annex A). Each index that is sent picks an entry of
 * one <em>split</em>, which covers a run of elements; the entries add up to the vector, less its
 * mean. Speech has two first-stage splits, followed by those that refine them.
 */
public final class IsfCodebook {
  /** The splits of speech that make up the first stage. */
  public static final int FIRST_STAGE = 2;

  private static final Split LOWER = new Split("stage1-1", 0, 9);
  private static final Split UPPER = new Split("stage1-2", 9, 7);

  /** The 36 bits of 6.60 kbit/s. */
  public static final IsfCodebook COARSE =
      new IsfCodebook(
          "mean",
          LOWER,
          UPPER,
          new Split("stage2-1-6k60", 0, 5),
          new Split("stage2-2-6k60", 5, 4),
          new Split("stage2-3-6k60", 9, 7));

  /** The 46 bits of the other modes. */
  public static final IsfCodebook FINE =
      new IsfCodebook(
          "mean",
          LOWER,
          UPPER,
          new Split("stage2-1", 0, 3),
          new Split("stage2-2", 3, 3),
          new Split("stage2-3", 6, 3),
          new Split("stage2-4", 9, 3),
          new Split("stage2-5", 12, 4));

  /** The 28 bits of a silence descriptor. */
  public static final IsfCodebook NOISE =
      new IsfCodebook(
          "noise-mean",
          new Split("noise-1", 0, 2),
          new Split("noise-2", 2, 3),
          new Split("noise-3", 5, 3),
          new Split("noise-4", 8, 4),
          new Split("noise-5", 12, 4));

  private final int[] mean;
  private final Split[] splits;

  private IsfCodebook(String mean, Split... splits) {
    this.mean = Tables.ints("amr-wb/isf-".concat(mean));
    this.splits = splits;
  }

  /** Returns a mode's codebook. */
  public static IsfCodebook of(WideMode mode) {
    return mode == WideMode.MR660 ? COARSE : FINE;
  }

  /** Returns the number of splits, and so of indexes. */
  public int size() {
    return splits.length;
  }

  /** Returns the split of one of the indexes. */
  public Split split(int number) {
    return splits[number];
  }

  /** Returns an element's mean. */
  public int mean(int element) {
    return mean[element];
  }

  /** Writes the sum of the entries whose indexes start at {@code from}. */
  public void sum(short[] values, int from, int[] vector) {
    Arrays.fill(vector, 0);
    for (int number = 0; number < splits.length; number++) {
      splits[number].add(values[from + number], 1, vector);
    }
  }

  /** Writes the ISFs of a silence descriptor, which are not predicted. */
  public static void decodeNoise(short[] values, int[] isf) {
    NOISE.sum(values, 0, isf);
    for (int i = 0; i < ORDER; i++) {
      isf[i] += NOISE.mean[i];
    }
    Immittances.spread(isf);
  }

  /** The entries for a run of elements. */
  public static final class Split {
    /** The first element. */
    public final int first;

    /** For each element, its value in all entries. */
    public final int[][] columns;

    private Split(String table, int first, int length) {
      int[] rows = Tables.ints("amr-wb/isf-".concat(table));
      this.first = first;
      this.columns = new int[length][rows.length / length];
      for (int i = 0; i < rows.length; i++) {
        columns[i % length][i / length] = rows[i];
      }
    }

    /** Adds an entry, with the sign 1 or -1, to its elements of a vector. */
    public void add(int index, int sign, int[] vector) {
      for (int i = 0; i < columns.length; i++) {
        vector[first + i] += sign * columns[i][index];
      }
    }
  }
}
