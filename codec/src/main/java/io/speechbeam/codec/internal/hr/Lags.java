package io.speechbeam.codec.internal.hr;

import io.speechbeam.codec.internal.Tables;

/** The allowed lags of the long-term predictor, and its interpolators (TS 46.020 clause 4.1.8). */
final class Lags {
  /** Lags are counted in sixths of a sample. */
  static final int PHASES = 6;

  static final int SHORTEST = 21;
  static final int LONGEST = 142;
  static final int LAST_CODE = 255;

  /** The delta code of an unchanged lag. */
  static final int SAME_LAG = 8;

  private static final int[] SIXTHS = Tables.ints("hr/lags");
  private static final int[][] EXCITATION_TAPS = byPhase("hr/excitation-interpolator");
  private static final int[][] CORRELATION_TAPS = byPhase("hr/correlation-interpolator");
  private static final int[] CODES = codes();

  private Lags() {}

  static int sixths(int code) {
    return SIXTHS[code];
  }

  /** Returns the code of the longest allowed lag that is no longer than this, or else the first. */
  static int codeBelow(int sixths) {
    return CODES[sixths];
  }

  static int clampCode(int code) {
    return Math.max(0, Math.min(code, LAST_CODE));
  }

  /** Returns the code of a subframe's lag from that of the one before and its delta code. */
  static int nextCode(int code, int delta) {
    return clampCode(code + delta - SAME_LAG);
  }

  /** Returns the ten Q15 taps of the interpolator f. */
  static int[] excitationTaps(int phase) {
    return EXCITATION_TAPS[phase];
  }

  /** Returns the six Q15 taps of the interpolator g. */
  static int[] correlationTaps(int phase) {
    return CORRELATION_TAPS[phase];
  }

  private static int[][] byPhase(String table) {
    int[] values = Tables.ints(table);
    int[][] taps = new int[PHASES][values.length / PHASES];
    for (int i = 0; i < values.length; i++) {
      taps[i % PHASES][i / PHASES] = values[i];
    }
    return taps;
  }

  private static int[] codes() {
    int[] codes = new int[(LONGEST + 1) * PHASES + 1];
    for (int sixths = 0, code = 0; sixths < codes.length; sixths++) {
      code += code < LAST_CODE && SIXTHS[code + 1] == sixths ? 1 : 0;
      codes[sixths] = code;
    }
    return codes;
  }
}
