package io.speechbeam.codec.internal.amrwb.common;

/** What each mode sends (G.722.2 tables 1 and 12a to 12i). */
public enum WideMode {
  /** Its two pulses lie on two tracks of 32 positions, not on the four of the other modes. */
  MR660(0, "6k60", 0, 0),
  MR885(1, "8k85", 1, 1),
  MR1265(2, "12k65", 2, 2),
  MR1425(3, "14k25", 3, 2),
  MR1585(4, "15k85", 3, 3),
  MR1825(5, "18k25", 4, 4),
  MR1985(6, "19k85", 5, 4),
  MR2305(7, "23k05", 6, 6),
  MR2385(8, "23k85", 6, 6);

  /** The interleaved tracks of a subframe: a position lies on the track of its remainder. */
  public static final int TRACKS = 4;

  private static final WideMode[] BY_INDEX = values();

  private final int index;
  private final String tableSuffix;
  private final int frontPulses;
  private final int backPulses;

  WideMode(int index, String tableSuffix, int frontPulses, int backPulses) {
    this.index = index;
    this.tableSuffix = tableSuffix;
    this.frontPulses = frontPulses;
    this.backPulses = backPulses;
  }

  /** Returns the mode with the index of TS 26.201. */
  public static WideMode of(int index) {
    return BY_INDEX[index];
  }

  /** Returns the index of TS 26.201, from 0 for 6.60 to 8 for 23.85. */
  public int index() {
    return index;
  }

  /** Returns how the names of this mode's tables end. */
  public String tableSuffix() {
    return tableSuffix;
  }

  /** Returns the number of pulses on one of the four tracks. */
  public int pulses(int track) {
    return track < 2 ? frontPulses : backPulses;
  }

  /** Returns the number of pulses on all four tracks. */
  public int pulses() {
    return 2 * (frontPulses + backPulses);
  }

  /**
   * Returns whether this is 6.60 or 8.85 kbit/s. Those have coarser lags and gains, always smooth
   * the pitch vector, and make up for their few pulses in the decoder.
   */
  public boolean isLowRate() {
    return this == MR660 || this == MR885;
  }

  /** Returns whether a subframe, from 0, sends its whole lag rather than a change to the last. */
  public boolean hasAbsoluteLag(int subframe) {
    return subframe == 0 || (subframe == 2 && this != MR660);
  }

  /** Returns whether each subframe ends with the gain of the band above 6.4 kHz. */
  public boolean hasHighBandGain() {
    return this == MR2385;
  }
}
