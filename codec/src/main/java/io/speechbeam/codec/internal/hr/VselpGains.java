package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;

import io.speechbeam.codec.internal.Tables;

/** The {P0,GS} codebooks of the four voicing modes (TS 46.020 clause 4.1.11.1). */
final class VselpGains {
  static final int SIZE = 32;
  static final int TERMS = 5;

  private static final int[] ROWS = Tables.ints("hr/gain");
  private static final int[] ROOT_P0 = Tables.ints("hr/sqrt-p0");
  private static final int[] GS = Tables.ints("hr/comfort-noise-gs");

  /** Whether the magnitudes of a row add up to less than one, so that its score cannot saturate. */
  private static final boolean[] SMALL_ROWS = smallRows();

  private VselpGains() {}

  /** Returns the Q14 gain of the first or second excitation vector, relative to the root of RS. */
  static int relativeGain(int mode, int code, int vector) {
    return ROWS[(mode * SIZE + code) * TERMS + vector];
  }

  /** Returns the root of the long-term predictor's share of the energy in a voiced mode, Q15. */
  static int rootP0(int mode, int code) {
    return ROOT_P0[(mode - 1) * SIZE + code];
  }

  /** Returns the excitation's energy relative to RS. */
  static int gs(int mode, int code) {
    return GS[mode * SIZE + code];
  }

  /** Returns the code that lowers the weighted error most, given the five factors of its terms. */
  static int search(int mode, int[] factors) {
    int best = 0;
    int bestScore = Integer.MIN_VALUE;
    for (int code = 0; code < SIZE; code++) {
      int row = (mode * SIZE + code) * TERMS;
      int score =
          SMALL_ROWS[mode * SIZE + code] ? score(row, factors) : saturatingScore(row, factors);
      if (score > bestScore) {
        bestScore = score;
        best = code;
      }
    }
    return best;
  }

  private static int score(int row, int[] factors) {
    int sum = ROWS[row] * factors[0] + ROWS[row + 1] * factors[1] + ROWS[row + 2] * factors[2];
    return 2 * (sum + ROWS[row + 3] * factors[3] + ROWS[row + 4] * factors[4]);
  }

  private static int saturatingScore(int row, int[] factors) {
    int score = 0;
    for (int term = 0; term < TERMS; term++) {
      score = addProduct(score, ROWS[row + term], factors[term]);
    }
    return score;
  }

  private static boolean[] smallRows() {
    boolean[] small = new boolean[ROWS.length / TERMS];
    for (int row = 0; row < small.length; row++) {
      int sum = 0;
      for (int term = 0; term < TERMS; term++) {
        sum += Math.abs(ROWS[row * TERMS + term]);
      }
      small[row] = sum <= Short.MAX_VALUE;
    }
    return small;
  }
}
