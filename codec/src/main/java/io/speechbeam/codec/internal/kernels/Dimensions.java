package io.speechbeam.codec.internal.kernels;

/** The sizes that the kernels are written for. A constant size lets the compiler unroll a loop. */
public final class Dimensions {
  /** The order of the linear predictor. */
  public static final int ORDER = 10;

  /** Samples in a subframe. */
  public static final int SUBFRAME = 40;

  /** The longest pitch lag of AMR and EFR. */
  public static final int MAX_LAG = 143;

  private Dimensions() {}
}
