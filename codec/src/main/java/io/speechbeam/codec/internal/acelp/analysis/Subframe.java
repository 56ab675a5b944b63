package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE_ARRAY;

/** The signals and the choices of one subframe while it is coded. None outlives its frame. */
public final class Subframe {
  /** Its place in the frame, 0 to 3. */
  public final int index;

  /** The speech after Â(z). */
  public final int[] residual = new int[SUBFRAME];

  /** The target x of the adaptive codebook. */
  public final int[] target = new int[SUBFRAME];

  /** The adaptive codebook vector v. */
  public final int[] adaptive = new int[SUBFRAME];

  /** The vector v after the weighted synthesis filter: y. */
  public final int[] filteredAdaptive = new int[SUBFRAME];

  /** The target x2 of the algebraic codebook, followed by zeros. */
  public final int[] codeTarget = new int[2 * SUBFRAME];

  /** The algebraic code vector c: Q12 in EFR and 12.2, otherwise Q13. */
  public final int[] code = new int[SUBFRAME];

  /** The vector c after the weighted synthesis filter, z: Q10 in EFR and 12.2, otherwise Q12. */
  public final int[] filteredCode = new int[SUBFRAME];

  /** The energy of y. */
  public final Scaled adaptiveEnergy = new Scaled();

  /** The correlation of x and y. */
  public final Scaled adaptiveCorrelation = new Scaled();

  /** The whole part of the pitch lag. */
  public int lag;

  /** The gain of v in Q14. */
  public int pitchGain;

  /** The gain of c in Q1. Only in EFR can it exceed 16 bits, by one. */
  public int codeGain;

  /** The Q12 impulse response h of the weighted synthesis filter, between zeros. */
  final int[] response = new int[RESPONSE_ARRAY];

  /** The exact sum of the squares of h. */
  long responseEnergy;

  /** The fraction of the pitch lag. */
  int sixths;

  /** Whether c and z have the formats of EFR and 12.2. */
  boolean highRate;

  Subframe(int index) {
    this.index = index;
  }
}
