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
  private final int[] converted;

  private RateConverter(String table, int rows, int outputRows) {
    this.rows = rows;
    this.phases = new FirFilter[outputRows];
    this.input = new int[rows * ROW];
    this.converted = new int[outputRows * ROW];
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
    for (int start = 0; start < input.length; start += ROW) {
      System.arraycopy(input, start + COLUMNS, input, start, MEMORY);
    }
    split(frame);
    boolean safe = FirFilter.isSafe(gain, Blocks.peak(input, 0, input.length));
    int columns = lookAhead ? COLUMNS + 16 : COLUMNS;
    for (int phase = 0; phase < phases.length; phase++) {
      phases[phase].apply(safe, 0, input, 0, converted, phase * ROW, columns);
    }
    interleave(output, columns);
  }

  private void split(int[] frame) {
    for (int at = MEMORY, n = 0; at < MEMORY + COLUMNS; at++, n += rows) {
      input[at] = frame[n];
      input[at + ROW] = frame[n + 1];
      input[at + 2 * ROW] = frame[n + 2];
      input[at + 3 * ROW] = frame[n + 3];
      if (rows > 4) {
        input[at + 4 * ROW] = frame[n + 4];
      }
    }
  }

  private void interleave(int[] output, int columns) {
    for (int at = 0, n = 0; at < columns; at++, n += phases.length) {
      output[n] = converted[at];
      output[n + 1] = converted[at + ROW];
      output[n + 2] = converted[at + 2 * ROW];
      output[n + 3] = converted[at + 3 * ROW];
      if (phases.length > 4) {
        output[n + 4] = converted[at + 4 * ROW];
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
