package io.speechbeam.codec.internal.amr.encoder;

import io.speechbeam.codec.internal.acelp.analysis.AlgebraicCodebook;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.PulsePairSearch;
import io.speechbeam.codec.internal.acelp.analysis.PulseShape;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;

/** The 31-bit codebook of 10.2: two pulses on each of four tracks of ten places (clause 5.7.1). */
final class EightPulseCodebook implements AlgebraicCodebook {
  private static final int TRACKS = 4;

  private final PulsePairSearch pairs = new PulsePairSearch(TRACKS, PulseShape.SYMMETRIC);

  @Override
  public void search(Subframe subframe, int sharpening, Parameters parameters) {
    pairs.search(subframe, sharpening);
    for (int track = 0; track < TRACKS; track++) {
      parameters.add(pairs.signBit(track));
    }
    parameters.add(inTenBits(pairs.place(0), pairs.place(4), pairs.place(1)));
    parameters.add(inTenBits(pairs.place(2), pairs.place(6), pairs.place(5)));
    parameters.add(inSevenBits(pairs.place(3), pairs.place(7)));
  }

  /** The places' halves form a number in base 5, and their lowest bits follow it. */
  private static int inTenBits(int a, int b, int c) {
    int halves = (a >> 1) + 5 * (b >> 1) + 25 * (c >> 1);
    return halves << 3 | (c & 1) << 2 | (b & 1) << 1 | (a & 1);
  }

  /** The halves wind through a square of 5 by 5, whose 25 cells are spread over 32 values. */
  private static int inSevenBits(int a, int b) {
    int row = b >> 1;
    int column = (row & 1) == 0 ? a >> 1 : 4 - (a >> 1);
    return ((32 * (5 * row + column) + 12) / 25) << 2 | (b & 1) << 1 | (a & 1);
  }
}
