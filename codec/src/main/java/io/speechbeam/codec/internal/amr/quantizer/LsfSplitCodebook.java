package io.speechbeam.codec.internal.amr.quantizer;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.Tables;

/**
 * The split vector quantizers of the modes below 12.2 and of silence descriptors, which code an LSF
 * residual in parts of three, three and four (TS 26.090 clause 5.2.5). Nobody may write to their
 * arrays.
 */
public final class LsfSplitCodebook {
  /** The mean frequencies. */
  public static final int[] MEAN = Tables.ints("amr/lsf-split-mean");

  /** Eight residuals, one of which a silence descriptor takes as its prediction. */
  public static final int[] SID_REFERENCES = Tables.ints("amr/lsf-sid-reference");

  /** The quantizer of silence descriptors and of most modes. */
  public static final LsfSplitCodebook COMMON =
      new LsfSplitCodebook(
          Tables.ints("amr/lsf-split-1"),
          Tables.ints("amr/lsf-split-2"),
          Tables.ints("amr/lsf-split-3"));

  private static final LsfSplitCodebook LOW_RATE =
      new LsfSplitCodebook(
          COMMON.part(0), everyOtherEntry(COMMON.part(1)), Tables.ints("amr/lsf-split-3-low-rate"));
  private static final LsfSplitCodebook FINE =
      new LsfSplitCodebook(Tables.ints("amr/lsf-split-1-7k95"), COMMON.part(1), COMMON.part(2));
  private static final int[] PREDICTION = Tables.ints("amr/lsf-split-prediction");

  private final int[][] parts;

  private LsfSplitCodebook(int[]... parts) {
    this.parts = parts;
  }

  /** Returns the quantizer of a mode below 12.2. */
  public static LsfSplitCodebook of(AmrMode mode) {
    return switch (mode) {
      case MR475, MR515 -> LOW_RATE;
      case MR795 -> FINE;
      default -> COMMON;
    };
  }

  /** Returns frequency {@code i} of a speech frame as predicted from its last residual. */
  public static int predict(int i, int pastResidual) {
    return clip16(MEAN[i] + ((pastResidual * PREDICTION[i]) >> 15));
  }

  /** Returns the entries of part 0, 1 or 2, one after the other in the order of their indexes. */
  public int[] part(int number) {
    return parts[number];
  }

  /** Looks up the residual that three values name. */
  public void residual(short[] indexes, int at, int[] residual) {
    for (int i = 0; i < 3; i++) {
      residual[i] = parts[0][3 * indexes[at] + i];
      residual[3 + i] = parts[1][3 * indexes[at + 1] + i];
    }
    System.arraycopy(parts[2], 4 * indexes[at + 2], residual, 6, 4);
  }

  private static int[] everyOtherEntry(int[] entries) {
    int[] half = new int[entries.length / 2];
    for (int at = 0; at < half.length; at += 3) {
      System.arraycopy(entries, 2 * at, half, at, 3);
    }
    return half;
  }
}
