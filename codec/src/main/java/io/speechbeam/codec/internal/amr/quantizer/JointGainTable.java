package io.speechbeam.codec.internal.amr.quantizer;

import static io.speechbeam.codec.internal.FixedPoint.roundHigh;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.DoublePrecision;

/**
 * A codebook of pairs of an adaptive codebook gain and a correction factor for the predicted fixed
 * codebook gain. At 4.75 index {@code i} names entries {@code 2i} and {@code 2i + 1}, for two
 * subframes.
 */
public final class JointGainTable {
  private static final JointGainTable LOWEST_RATE =
      new JointGainTable(withLogarithms(Tables.ints("amr/gain-4k75")));
  private static final JointGainTable LOW_RATE =
      new JointGainTable(Tables.ints("amr/gain-low-rate"));
  private static final JointGainTable HIGH_RATE =
      new JointGainTable(Tables.ints("amr/gain-high-rate"));

  private final int[] rows;

  private JointGainTable(int[] rows) {
    this.rows = rows;
  }

  /** Returns the table of a mode other than 7.95 and 12.2. */
  public static JointGainTable of(AmrMode mode) {
    return switch (mode) {
      case MR475 -> LOWEST_RATE;
      case MR515, MR59 -> LOW_RATE;
      default -> HIGH_RATE;
    };
  }

  /** Returns the number of entries. */
  public int size() {
    return rows.length / 4;
  }

  /** Returns an entry's adaptive codebook gain in Q14. */
  public int pitchGain(int entry) {
    return rows[4 * entry];
  }

  /** Returns an entry's correction factor in Q12. */
  public int codeFactor(int entry) {
    return rows[4 * entry + 1];
  }

  /** Tells the predictor that an entry was chosen. */
  public void update(AmrGainPredictor predictor, int entry) {
    predictor.update(rows[4 * entry + 2], rows[4 * entry + 3]);
  }

  private static int[] withLogarithms(int[] pairs) {
    int[] rows = new int[2 * pairs.length];
    for (int i = 0; i < pairs.length; i += 2) {
      int log = AcelpMath.log2(pairs[i + 1]) - (12 << 15);
      rows[2 * i] = pairs[i];
      rows[2 * i + 1] = pairs[i + 1];
      rows[2 * i + 2] = (log + 16) >> 5;
      // 24660 is 20 log10(2) in Q12.
      rows[2 * i + 3] = roundHigh(DoublePrecision.times16(log << 1, 24660) << 13);
    }
    return rows;
  }
}
