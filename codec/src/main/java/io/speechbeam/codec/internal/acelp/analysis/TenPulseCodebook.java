package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

/** The 35-bit codebook of EFR and 12.2: two pulses on each of five tracks (clause 5.7.1). */
public final class TenPulseCodebook implements AlgebraicCodebook {
  private static final int TRACKS = 5;

  private final PulsePairSearch pairs = new PulsePairSearch(TRACKS, PulseShape.HIGH_RATE);

  /** Makes a codebook. */
  public TenPulseCodebook() {}

  /** Returns the Gray code of a place on a track. */
  public static int gray(int place) {
    return (0x75462310 >> (4 * place)) & 7;
  }

  /** Returns this codebook's sharpening: the subframe's own pitch gain, up to 1. */
  public static int sharpening(Subframe subframe) {
    return clip16(2 * subframe.pitchGain);
  }

  @Override
  public void search(Subframe subframe, int sharpening, Parameters parameters) {
    pairs.search(subframe, sharpening);
    for (int track = 0; track < TRACKS; track++) {
      parameters.add(pairs.signBit(track) << 3 | gray(pairs.place(track)));
    }
    for (int track = 0; track < TRACKS; track++) {
      parameters.add(gray(pairs.place(TRACKS + track)));
    }
  }
}
