package io.speechbeam.codec.internal.amrwb.common;

/** The sizes of AMR-WB. The codec works at 12.8 kHz; "full" sizes are at the 16 kHz outside it. */
public final class Wideband {
  /** The order of the linear predictor. */
  public static final int ORDER = 16;

  /** Subframes in a frame. */
  public static final int SUBFRAMES = 4;

  /** Samples in a subframe. */
  public static final int SUBFRAME = 64;

  /** Samples in a frame. */
  public static final int FRAME = SUBFRAMES * SUBFRAME;

  /** Samples in a subframe at 16 kHz. */
  public static final int FULL_SUBFRAME = 80;

  /** Samples in a frame at 16 kHz. */
  public static final int FULL_FRAME = SUBFRAMES * FULL_SUBFRAME;

  /** The shortest pitch lag. */
  public static final int MIN_LAG = 34;

  /** The longest whole pitch lag. */
  public static final int MAX_LAG = 231;

  /** The factor of the pre-emphasis and of the weighting filter's tilt: 0.68 in Q15. */
  public static final int PRE_EMPHASIS = 22282;

  /** Where the samples start in an array from {@link #vector}. */
  public static final int START = SUBFRAME;

  /** The bits of a sample that count: the codec takes and gives 14. */
  public static final int SAMPLE_MASK = ~3;

  private Wideband() {}

  /**
   * Returns a <em>vector</em>: a subframe of samples with a subframe of zeros on either side, so
   * that a filter or a delay needs no special case at its ends.
   */
  public static int[] vector() {
    return new int[3 * SUBFRAME];
  }
}
