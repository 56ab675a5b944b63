package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.roundHigh;

import io.speechbeam.codec.internal.Tables;

/** The quantizer of the frame energy R0 (TS 46.020 clause 4.1.5). */
final class FrameEnergy {
  private static final int LAST_CODE = 31;
  private static final int[] LEVELS_AND_THRESHOLDS = Tables.ints("hr/frame-energy");

  /** The guard bits for the codes from 19 up. */
  private static final int[] GUARD_BITS = {2, 2, 2, 3, 3, 4, 5, 5, 6, 6, 7, 8, 8};

  private FrameEnergy() {}

  /** Returns the code of a Q31 amplitude. */
  static int quantize(int amplitude) {
    int rounded = roundHigh(amplitude);
    int code = 0;
    while (code < LAST_CODE && rounded >= LEVELS_AND_THRESHOLDS[2 * code + 1]) {
      code++;
    }
    return code;
  }

  static int amplitude(int code) {
    return LEVELS_AND_THRESHOLDS[2 * code];
  }

  /** Returns the bits to spare when the energy of a subframe at this level is summed. */
  static int guardBits(int code) {
    return code < 19 ? 0 : GUARD_BITS[code - 19];
  }
}
