package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;

/** Decodes pitch lags, in sixths of a sample (TS 26.090 clause 5.6.1). */
public final class PitchLags {
  /** The whole lag that the home state remembers. */
  public static final int INITIAL = 40;

  private PitchLags() {}

  /** Returns the whole lag nearest to one in sixths; a half goes down. */
  public static int whole(int sixths) {
    return (sixths + 2) / 6;
  }

  /** Decodes a lag of EFR or AMR 12.2. A reserved index repeats the previous whole lag. */
  public static int inSixths(int index, int subframe, int previous) {
    if (subframe % 2 == 0) {
      return index < 463 ? index + 105 : 6 * (index - 368);
    }
    return index > 60 ? 6 * previous : 6 * rangeStart(previous, 18, 5) + index - 3;
  }

  /** Decodes an 8-bit lag of the modes below 12.2. */
  public static int absoluteInThirds(int index) {
    return index < 197 ? 2 * (index + 58) : 6 * (index - 112);
  }

  /** Decodes a lag of the modes below 12.2 that is coded in 4 to 6 bits near the previous one. */
  public static int relativeInThirds(int index, int bits, int previous) {
    int start = rangeStart(previous, 20, bits == 6 ? 10 : 5);
    if (bits > 4) {
      return 6 * start + 2 * (index - 2);
    }
    // Four bits give thirds only in the middle of the range.
    return 6 * start + (index < 4 ? 6 * index : index < 12 ? 2 * (index + 6) : 6 * (index - 6));
  }

  private static int rangeStart(int previous, int shortest, int below) {
    return Math.min(Math.max(previous - below, shortest), MAX_LAG + 1 - 2 * below);
  }
}
