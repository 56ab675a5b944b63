package io.speechbeam.codec.internal.acelp;

import io.speechbeam.codec.internal.kernels.Dimensions;

/**
 * The dimensions that AMR and EFR have in common. Throughout the core, 16-bit signals are carried
 * in {@code int} arrays, and a filter is 11 coefficients in Q12 of which the first is 1.
 */
public final class Acelp {
  /** The order of the linear predictor. */
  public static final int ORDER = Dimensions.ORDER;

  /** Samples in a subframe. */
  public static final int SUBFRAME = Dimensions.SUBFRAME;

  /** Subframes in a frame. */
  public static final int SUBFRAMES = 4;

  /** The longest pitch lag that an encoder sends. */
  public static final int MAX_LAG = Dimensions.MAX_LAG;

  /** The past samples of excitation that the adaptive codebook can reach. */
  public static final int EXCITATION_HISTORY = MAX_LAG + 11;

  private Acelp() {}
}
