package io.speechbeam.codec.internal.adpcm;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

/** Dialogic (OKI) ADPCM: one endless run of codes for 12-bit samples, with no blocks. */
public final class DialogicAdpcm {
  // The steps from 16 to 1552.
  private static final int LOWEST_RUNG = 8;
  private static final int HIGHEST_RUNG = 56;

  private int rung = LOWEST_RUNG;
  private int sample;

  /** Makes a decoder at the start of a recording. */
  public DialogicAdpcm() {}

  /** Returns the next sample, scaled to 16 bits, for the code in the four low bits. */
  public int decode(int code) {
    int size = (ImaSteps.step(rung) * (2 * (code & 7) + 1)) >> 3 << 4;
    sample = clip16((code & 8) == 0 ? sample + size : sample - size);
    rung = ImaSteps.next(rung, code, LOWEST_RUNG, HIGHEST_RUNG);
    return sample;
  }
}
