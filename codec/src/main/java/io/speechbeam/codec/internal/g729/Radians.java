package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.Tables;

/** Turns line spectral frequencies in Q13 radians into their Q15 cosines, the pairs, and back. */
final class Radians {
  // The limits of a quantized frequency, 0.005 and 3.135, and the least gap between two, 0.0392.
  static final int LOWEST = 40;
  static final int HIGHEST = 25681;
  static final int LEAST_GAP = 321;

  private static final int SEGMENTS = 64;
  private static final int[] COSINE = Tables.ints("acelp/cosine");
  private static final int[] COSINE_SLOPE = Tables.ints("g729/cosine-slope");
  private static final int[] ARCCOSINE_SLOPE = Tables.ints("acelp/arccosine-slope");

  /** 1 / 2π in Q17. */
  private static final int TURNS_IN_RADIAN = 20861;

  /** 2π in Q12. */
  private static final int RADIANS_IN_TURN = 25736;

  private Radians() {}

  static void toPairs(int[] lsf, int[] lsp) {
    for (int i = 0; i < ORDER; i++) {
      int turns = (lsf[i] * TURNS_IN_RADIAN) >> 15;
      int segment = Math.min(turns >> 8, SEGMENTS - 1);
      lsp[i] = clip16(COSINE[segment] + ((COSINE_SLOPE[segment] * (turns & 0xFF)) >> 12));
    }
  }

  static void ofPairs(int[] lsp, int[] lsf) {
    int segment = SEGMENTS - 1;
    for (int i = ORDER - 1; i >= 0; i--) {
      while (COSINE[segment] < lsp[i]) {
        segment--;
      }
      int within = (short) ((ARCCOSINE_SLOPE[segment] * clip16(lsp[i] - COSINE[segment])) >> 11);
      lsf[i] = (clip16((segment << 9) + within) * RADIANS_IN_TURN) >> 15;
    }
  }
}
