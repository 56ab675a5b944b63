package io.speechbeam.codec.internal.acelp;

import io.speechbeam.codec.internal.Tables;

/** The scalar gain quantizers of EFR and of AMR 7.95 and 12.2. */
public final class GainTables {
  /** The number of adaptive codebook gains. */
  public static final int PITCH_GAINS = 16;

  /** The number of correction factors for the predicted fixed codebook gain. */
  public static final int CODE_FACTORS = 32;

  private static final int[] PITCH = Tables.ints("acelp/pitch-gain");
  private static final int[] CODE = Tables.ints("acelp/code-gain");

  private GainTables() {}

  /** Returns an adaptive codebook gain in Q14. EFR and 12.2 drop its two lowest bits. */
  public static int pitchGain(int index) {
    return PITCH[index];
  }

  /** Returns a correction factor in Q11. */
  public static int codeFactor(int index) {
    return CODE[3 * index];
  }

  /** Returns a correction factor's base-2 logarithm in Q10, rounded down as in EFR. */
  public static int codeFactorLog2(int index) {
    return CODE[3 * index + 1];
  }

  /** Returns a correction factor in decibels, Q10. */
  public static int codeFactorDecibels(int index) {
    return CODE[3 * index + 2];
  }
}
