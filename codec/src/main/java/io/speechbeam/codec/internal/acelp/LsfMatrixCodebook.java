package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.internal.Tables;

/**
 * The split matrix quantizer of EFR and AMR 12.2, which codes the residuals of two LSF vectors
 * together (TS 26.090 clause 5.2.5). Nobody may write to its arrays.
 */
public final class LsfMatrixCodebook {
  /** The mean frequencies. */
  public static final int[] MEAN = Tables.ints("acelp/lsf-matrix-mean");

  private static final int[][] SUBMATRICES = {
    Tables.ints("acelp/lsf-matrix-1"),
    Tables.ints("acelp/lsf-matrix-2"),
    Tables.ints("acelp/lsf-matrix-3"),
    Tables.ints("acelp/lsf-matrix-4"),
    Tables.ints("acelp/lsf-matrix-5")
  };

  /** The submatrix whose index has a sign in its lowest bit. */
  public static final int SIGNED = 2;

  /** 0.65 in Q15. */
  private static final int PREDICTION = 21299;

  private LsfMatrixCodebook() {}

  /**
   * Returns codebook 0 to 4. An entry is two frequencies of the first vector, two of the second.
   */
  public static int[] submatrix(int part) {
    return SUBMATRICES[part];
  }

  /** Returns frequency {@code i} as predicted from its residual in the frame before. */
  public static int predict(int i, int pastResidual) {
    return clip16(MEAN[i] + ((pastResidual * PREDICTION) >> 15));
  }

  /** Looks up the residuals that a frame's first five values name. */
  public static void residuals(short[] indexes, int[] first, int[] second) {
    for (int part = 0; part < SUBMATRICES.length; part++) {
      int[] codebook = SUBMATRICES[part];
      int index = indexes[part];
      int sign = part == SIGNED ? 1 - 2 * (index & 1) : 1;
      int entry = 4 * (part == SIGNED ? index >> 1 : index);
      first[2 * part] = sign * codebook[entry];
      first[2 * part + 1] = sign * codebook[entry + 1];
      second[2 * part] = sign * codebook[entry + 2];
      second[2 * part + 1] = sign * codebook[entry + 3];
    }
  }
}
