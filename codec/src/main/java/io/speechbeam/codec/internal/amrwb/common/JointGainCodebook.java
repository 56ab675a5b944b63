package io.speechbeam.codec.internal.amrwb.common;

import io.speechbeam.codec.internal.Tables;

/**
 * Pairs of a Q14 pitch gain and a Q11 factor for the predicted code gain, in the order of their
 * pitch gains (G.722.2 clause 5.9).
 */
public final class JointGainCodebook {
  private static final JointGainCodebook SIX_BITS = new JointGainCodebook("amr-wb/gain-6-bit");
  private static final JointGainCodebook SEVEN_BITS = new JointGainCodebook("amr-wb/gain-7-bit");

  /** Each entry's pitch gain. */
  public final int[] pitchGains;

  /** Each entry's factor. */
  public final int[] factors;

  private JointGainCodebook(String table) {
    int[] pairs = Tables.ints(table);
    pitchGains = new int[pairs.length / 2];
    factors = new int[pairs.length / 2];
    for (int i = 0; i < factors.length; i++) {
      pitchGains[i] = pairs[2 * i];
      factors[i] = pairs[2 * i + 1];
    }
  }

  /** Returns a mode's codebook. */
  public static JointGainCodebook of(WideMode mode) {
    return mode.isLowRate() ? SIX_BITS : SEVEN_BITS;
  }
}
