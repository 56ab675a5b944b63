package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.FirFilter;

/** Filters a subframe, from rest, with a Q15 impulse response. It holds scratch space only. */
final class Convolver {
  private static final int[] DELAYS = FirFilter.offsets(0, -1, SUBFRAME);

  private final int[] signal;
  private final FirFilter filter;

  /** Makes a convolver for subframes that lie in this array. */
  Convolver(int[] signal) {
    this.signal = signal;
    this.filter = new FirFilter(signal, DELAYS, 15);
  }

  /** Writes a vector. The response is one too, and comes with its sum of squares. */
  void apply(int from, int[] response, long responseSquares, int[] output) {
    boolean safe = Blocks.cannotSaturate(Blocks.squares(signal, from, SUBFRAME), responseSquares);
    filter.apply(safe, from, response, START, output, START, SUBFRAME);
  }
}
