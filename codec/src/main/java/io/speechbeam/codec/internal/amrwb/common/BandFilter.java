package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.FULL_FRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;

/** A filter of 31 taps that confines the high band, at 16 kHz (G.722.2 clause 6.3.3). */
public final class BandFilter implements StreamState {
  private static final int[] BAND_PASS = Tables.ints("amr-wb/band-pass-6k-7k");
  private static final int[] LOW_PASS = Tables.ints("amr-wb/low-pass-7k");
  private static final int TAPS = 31;
  private static final int MEMORY = 32;

  private final FirFilter filter;
  private final int gain;
  private final int inputShift;
  private final int[] input = new int[MEMORY + FULL_FRAME];

  private BandFilter(int[] taps, int inputShift) {
    this.filter = new FirFilter(taps, FirFilter.offsets(1 - TAPS, 1, TAPS), 15);
    this.gain = FirFilter.gain(taps);
    this.inputShift = inputShift;
  }

  /** Returns a filter that passes 6 to 7 kHz. Its taps have a gain of 4, which the input loses. */
  public static BandFilter bandPass() {
    return new BandFilter(BAND_PASS, 2);
  }

  /** Returns a filter that passes everything below 7 kHz. */
  public static BandFilter lowPass() {
    return new BandFilter(LOW_PASS, 0);
  }

  /** Filters up to a frame of samples into the start of an array, which may be theirs. */
  public void apply(int[] x, int from, int[] output, int count) {
    Blocks.multiply(x, from, 1, inputShift, input, MEMORY, count);
    boolean safe = FirFilter.isSafe(gain, Blocks.peak(input, 0, MEMORY + count));
    filter.apply(safe, 0, input, MEMORY, output, 0, count);
    System.arraycopy(input, count, input, 0, MEMORY);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(input, MEMORY - (TAPS - 1), TAPS - 1);
  }
}
