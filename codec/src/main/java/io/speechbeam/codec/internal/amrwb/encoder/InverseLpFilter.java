package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.FirFilter;

/** The filter A(z) or A(z/gamma), with a gain of 2 that the synthesis filter takes back. */
final class InverseLpFilter {
  private final int[] taps = new int[ORDER + 1];
  private final FirFilter filter = new FirFilter(taps, FirFilter.offsets(0, -1, ORDER + 1), 11);

  /** Filters samples, after 16 earlier ones, with Q12 coefficients. */
  void apply(int[] a, int[] x, int from, int[] output, int to, int count) {
    System.arraycopy(a, 0, taps, 0, ORDER + 1);
    boolean safe = FirFilter.isSafe(FirFilter.gain(a), Blocks.peak(x, from - ORDER, ORDER + count));
    filter.apply(safe, 0, x, from, output, to, count);
  }
}
