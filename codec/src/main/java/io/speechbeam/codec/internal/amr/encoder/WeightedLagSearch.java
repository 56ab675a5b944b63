package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.analysis.OpenLoopPitch;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;

/**
 * The open-loop pitch search of 10.2 (clause 5.3). It favours short lags and, while the speech is
 * voiced, those near the median of the last five.
 */
final class WeightedLagSearch implements StreamState {
  private static final int[] WEIGHTS = weights();
  private static final int MIN_LAG = 20;

  // Where lag 0 lies in the table's falling tail, and where the table has its peak.
  private static final int TAIL = 108;
  private static final int PEAK = 124;

  // In Q15: a gain above 0.4 is voiced, and confidence decays by 0.9 and counts from 0.3.
  private static final int VOICED_GAIN = 13107;
  private static final int DECAY = 29491;
  private static final int CONFIDENT = 9830;

  private final int[] recentLags = {40, 40, 40, 40, 40};
  private int expectedLag = 40;
  private int confidence;

  /** For each half of this frame. */
  private final boolean[] voiced = new boolean[2];

  int pick(OpenLoopPitch openLoop, int half) {
    int lag = strongest(openLoop);
    int candidate = openLoop.consider(lag);
    int energy = roundHigh(openLoop.candidateEnergy(candidate));
    voiced[half] = roundHigh(subtractProduct(openLoop.correlation(lag), energy, VOICED_GAIN)) > 0;
    if (voiced[half]) {
      System.arraycopy(recentLags, 0, recentLags, 1, recentLags.length - 1);
      recentLags[0] = lag;
      expectedLag = Median.ofFive(recentLags);
      confidence = Short.MAX_VALUE;
    } else {
      expectedLag = lag;
      confidence = times(confidence, DECAY);
    }
    return lag;
  }

  private int strongest(OpenLoopPitch openLoop) {
    boolean near = confidence >= CONFIDENT;
    long best = Long.MIN_VALUE;
    for (int lag = MIN_LAG; lag <= MAX_LAG; lag++) {
      // Half of the double-precision products, which positive weights keep from saturating.
      long score = ((long) (openLoop.correlation(lag) >> 1) * WEIGHTS[TAIL + lag]) >> 15;
      if (near) {
        score = (score * WEIGHTS[PEAK + lag - expectedLag]) >> 15;
      }
      best = Math.max(best, score << 8 | (0xFF - lag));
    }
    return 0xFF - (int) (best & 0xFF);
  }

  /** Replaces a voiced half's open-loop lag by the closed-loop one at the frame's edge. */
  void learn(Subframe subframe) {
    if (subframe.index == 0 && voiced[0]) {
      recentLags[1] = subframe.lag;
    } else if (subframe.index == SUBFRAMES - 1 && voiced[1]) {
      recentLags[0] = subframe.lag;
    }
  }

  /**
   * A closed-loop lag of 144 can become the expected one, and then the standard's program reads
   * before its table for lag 20. That weight is zero here.
   */
  private static int[] weights() {
    int[] table = Tables.ints("amr/open-loop-weight");
    int[] weights = new int[1 + table.length];
    System.arraycopy(table, 0, weights, 1, table.length);
    return weights;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(recentLags);
    expectedLag = state.value(expectedLag);
    confidence = state.value(confidence);
  }
}
