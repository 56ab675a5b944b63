package io.speechbeam.codec.internal.amrwb.common;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import java.util.Arrays;

/**
 * Converts a frame between 16 and 12.8 kHz (G.722.2 clauses 5.1 and 6.2).
 *
 * <p>Five samples at one rate last as long as four at the other. Such a group is a <em>column</em>,
 * and the input is kept with one row for each place in it. Every output row is then a filter that
 * slides along the input's rows.
 */
public final class RateConverter implements StreamState {
  private static final int COLUMNS = 64;

  /** The columns that the filters reach back. */
  private static final int MEMORY = 6;

  /** A row holds the memory, a frame, and zeros for the look-ahead. */
  private static final int ROW = 96;

  private final int rows;
  private final FirFilter[] phases;
  private final int gain;
  private final int[] input;
  private final int[] row = new int[ROW];

  private RateConverter(String table, int rows, int outputRows) {
    this.rows = rows;
    this.phases = new FirFilter[outputRows];
    this.input = new int[rows * ROW];
    int[] prototype = Tables.ints(table);
    int greatest = 0;
    for (int phase = 0; phase < outputRows; phase++) {
      int time = phase * rows;
      int[] taps = new int[rows * MEMORY];
      int[] offsets = new int[taps.length];
      int used = 0;
      for (int k = 0; k < taps.length; k++) {
        int sample = time / outputRows + 1 + k;
        taps[used] = prototype[outputRows * (k + 1) - 1 - time % outputRows];
        offsets[used] = sample % rows * ROW + sample / rows;
        used += taps[used] == 0 ? 0 : 1;
      }
      phases[phase] = new FirFilter(taps, Arrays.copyOf(offsets, used), 14);
      greatest = Math.max(greatest, FirFilter.gain(taps));
    }
    this.gain = greatest;
  }

  /** Returns a converter to 12.8 kHz. */
  public static RateConverter down() {
    return new RateConverter("amr-wb/downsampler", 5, 4);
  }

  /** Returns a converter to 16 kHz. */
  public static RateConverter up() {
    return new RateConverter("amr-wb/upsampler", 4, 5);
  }

  /**
   * Converts a frame.
   *
   * @param lookAhead whether to write 16 more columns, as if silence followed
   */
  public void convert(int[] frame, int[] output, boolean lookAhead) {
    for (int place = 0; place < rows; place++) {
      int start = place * ROW;
      System.arraycopy(input, start + COLUMNS, input, start, MEMORY);
      for (int column = 0, n = place; column < COLUMNS; column++, n += rows) {
        input[start + MEMORY + column] = frame[n];
      }
    }
    boolean safe = FirFilter.isSafe(gain, Blocks.peak(input, 0, input.length));
    int columns = lookAhead ? COLUMNS + 16 : COLUMNS;
    for (int phase = 0; phase < phases.length; phase++) {
      phases[phase].apply(safe, 0, input, 0, row, 0, columns);
      for (int column = 0, n = phase; column < columns; column++, n += phases.length) {
        output[n] = row[column];
      }
    }
  }

  @Override
  public void exchange(StateExchange state) {
    for (int place = 0; place < rows; place++) {
      state.values(input, place * ROW + COLUMNS, MEMORY);
    }
  }
}
