package io.speechbeam.codec.internal.fr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.fr.FrFrames.ORDER;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Codes the log-area ratios, and follows them from frame to frame to give the reflection
 * coefficients of each segment (GSM 06.10 clauses 5.2.6 to 5.2.9).
 */
final class LogAreaRatios implements StreamState {
  /** A frame has three short segments in which the ratios move, and a long one. */
  static final int SEGMENTS = 4;

  private static final int[] BOUNDARIES = {0, 13, 27, 40, Frame.SAMPLES};

  // Tables 5.1 and 5.2: A, B, MIC and INVA.
  private static final int[] SLOPE = {20480, 20480, 20480, 20480, 13964, 15360, 8534, 9036};
  private static final int[] OFFSET = {0, 0, 2048, -2560, 94, -1792, -341, -1144};
  private static final int[] LOWEST = {-32, -32, -16, -16, -8, -8, -4, -4};
  private static final int[] STEP = {13107, 13107, 13107, 13107, 19223, 17476, 31454, 29708};

  private final int[] previous = new int[ORDER];
  private final int[] current = new int[ORDER];

  /** Returns the code of ratio number {@code index} for a Q15 reflection coefficient. */
  static int encode(int index, int reflection) {
    int size = Math.abs(reflection);
    int ratio = size < 22118 ? size >> 1 : size < 31130 ? size - 11059 : (size - 26112) << 2;
    int level = (times(SLOPE[index], reflection < 0 ? -ratio : ratio) + OFFSET[index] + 256) >> 9;
    return Math.max(0, Math.min(level - LOWEST[index], -2 * LOWEST[index] - 1));
  }

  /** Returns a segment's first sample; for {@link #SEGMENTS}, the frame's length. */
  static int start(int segment) {
    return BOUNDARIES[segment];
  }

  /** Moves on to the frame with these values. */
  void advance(short[] values) {
    for (int i = 0; i < ORDER; i++) {
      previous[i] = current[i];
      int level = ((values[i] + LOWEST[i]) << 10) - 2 * OFFSET[i];
      current[i] = 2 * timesRounded(STEP[i], level);
    }
  }

  /** Returns a Q15 reflection coefficient, which is never -1, in a segment of the present frame. */
  int reflection(int segment, int index) {
    int before = previous[index];
    int now = current[index];
    int ratio =
        switch (segment) {
          case 0 -> (before >> 2) + (now >> 2) + (before >> 1);
          case 1 -> (before >> 1) + (now >> 1);
          case 2 -> (before >> 2) + (now >> 2) + (now >> 1);
          default -> now;
        };
    int size = Math.abs(ratio);
    int result = size < 11059 ? size << 1 : size < 20070 ? size + 11059 : (size >> 2) + 26112;
    return ratio < 0 ? -clip16(result) : clip16(result);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(current);
  }
}
