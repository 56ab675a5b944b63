package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/** The detector's estimate of the background noise in each band (G.722.2 clause 9.2.3.2). */
final class SubBandNoise implements StreamState {
  private static final int BANDS = SubBands.BANDS;

  private static final int HOME_LEVEL = 150;
  private static final int MIN_LEVEL = 40;
  private static final int MAX_LEVEL = 20000;

  /** Activity that keeps its spectrum for so many frames is taken for noise. */
  private static final int PATIENCE = 20;

  /** Levels count as at least this when they are compared with their averages. */
  private static final int COMPARED_FLOOR = 184;

  /** The sum of the bands' ratios, in Q6, above which the spectrum has changed. */
  private static final int CHANGED = 1000;

  // Q15 speeds of the estimate: 0.05 and 0.064 in a pause, 0.015 and 0.057 in steady activity.
  private static final int PAUSE_UP = 1638;
  private static final int PAUSE_DOWN = 2097;
  private static final int STEADY_UP = 491;
  private static final int STEADY_DOWN = 1867;

  /** During speech it only falls, at 0.05. */
  private static final int SPEECH_DOWN = 1638;

  // Q15 speeds of the averages: 0.1 with activity and 0.5 without.
  private static final int ACTIVE_AVERAGE = 3276;
  private static final int IDLE_AVERAGE = 16383;

  /** The estimate itself. */
  final int[] levels = new int[BANDS];

  private final int[] averages = new int[BANDS];
  private final int[] previous = new int[BANDS];
  private int patience;

  SubBandNoise() {
    Arrays.fill(levels, HOME_LEVEL);
    Arrays.fill(averages, HOME_LEVEL);
    Arrays.fill(previous, HOME_LEVEL);
  }

  /** Returns the sum of the squares of the bands' Q8 ratios to the noise, doubled and limited. */
  int excess(int[] frame) {
    int sum = 0;
    for (int band = 0; band < BANDS; band++) {
      int ratio = ratio(frame[band], levels[band], 8);
      sum = addProduct(sum, ratio, ratio);
    }
    return sum;
  }

  /**
   * Moves towards the levels of the frame before this one, which has shown what followed them.
   *
   * @param idleFrames the frames, this one included, since the last with activity
   */
  void update(int[] frame, int idleFrames, boolean tone) {
    if (tone || idleFrames >= SubBandVad.LONG_IDLE || change(frame) > CHANGED) {
      patience = PATIENCE;
    } else if (idleFrames == 0 && patience > 0) {
      patience--;
    }
    int speed =
        patience == PATIENCE ? Short.MAX_VALUE : idleFrames > 0 ? IDLE_AVERAGE : ACTIVE_AVERAGE;
    boolean pause = idleFrames >= SubBandVad.LONG_IDLE / 2;
    int up = pause ? PAUSE_UP : patience == 0 ? STEADY_UP : 0;
    int down = pause ? PAUSE_DOWN : patience == 0 ? STEADY_DOWN : SPEECH_DOWN;
    for (int band = 0; band < BANDS; band++) {
      averages[band] += timesRounded(speed, frame[band] - averages[band]);
      int difference = previous[band] - levels[band];
      // Two more in either direction keep a small difference from stalling.
      int step =
          difference < 0
              ? timesRounded(down, difference) - 2
              : timesRounded(up, difference) + Math.min(up, 2);
      levels[band] = Math.max(MIN_LEVEL, Math.min(levels[band] + step, MAX_LEVEL));
      previous[band] = frame[band];
    }
  }

  /** Returns the sum of the Q6 ratios, greater over lesser, of the levels and their averages. */
  private int change(int[] frame) {
    int sum = 0;
    for (int band = 0; band < BANDS; band++) {
      int level = Math.max(frame[band], COMPARED_FLOOR);
      int average = Math.max(averages[band], COMPARED_FLOOR);
      sum += ratio(Math.max(level, average), Math.min(level, average), 6);
    }
    return sum;
  }

  /** Returns a limited quotient with so many fractional bits. */
  private static int ratio(int numerator, int denominator, int bits) {
    int shift = headroom16(denominator);
    return scale16(fraction(numerator >> 1, denominator << shift), shift + bits - 14);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(levels);
    state.values(averages);
    state.values(previous);
    patience = state.value(patience);
  }
}
