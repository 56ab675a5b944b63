package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/** The background level of each band, and how steady the levels are (VAD option 1). */
final class BandNoise implements StreamState {
  private static final int BANDS = FilterBank.BANDS;
  private static final int INITIAL_LEVEL = 150;
  private static final int LEAST_LEVEL = 40;
  private static final int GREATEST_LEVEL = 16000;

  /** After so many steady frames with voice, the voice is taken for noise. */
  private static final int STEADY_FRAMES = 20;

  private static final int STEADY_FRAMES_IF_COMPLEX = 5;

  /** A level below this counts as this in a ratio, so that faint bands cannot look unsteady. */
  private static final int STEADY_FLOOR = 184;

  /** The sum of the bands' ratios to their averages, in Q6, up to which a frame is steady. */
  private static final int STEADY_RATIOS = 1000;

  /** How the estimate follows a level that is above it or below it: Q15 shares, and a step. */
  enum Adaptation {
    /** 0.05 up and 0.064 down. */
    NORMAL(1638, 2097, 2),
    /** 0.015 up and 0.057 down. */
    FORCED(491, 1867, 2),
    /** 0.05 down. */
    DOWN_ONLY(0, 1638, 0);

    private final int up;
    private final int down;
    private final int step;

    Adaptation(int up, int down, int step) {
      this.up = up;
      this.down = down;
      this.step = step;
    }
  }

  private final int[] noise = initialLevels();
  private final int[] lastLevels = initialLevels();
  private final int[] averages = initialLevels();
  private int steadyFramesLeft;

  /** Returns an eighth of the sum of the bands' noise. */
  int level() {
    int sum = 0;
    for (int band : noise) {
      sum += band;
    }
    return sum >> 3;
  }

  /** Returns the mean of the squared ratios of the levels to the noise, in Q9. */
  int meanSquaredRatio(int[] levels) {
    int sum = 0;
    for (int band = 0; band < BANDS; band++) {
      int ratio = ratio(levels[band], noise[band], 9);
      sum = addProduct(sum, ratio, ratio);
    }
    // 3641 is a ninth in Q15.
    return times(clip16(sum >> 10), 3641);
  }

  /**
   * Counts down while the levels stay near their averages.
   *
   * @param restart whether the signal is periodic, a tone or has been quiet
   */
  void watchSteadiness(int[] levels, boolean voice, boolean complex, boolean restart) {
    if (complex) {
      steadyFramesLeft = Math.max(steadyFramesLeft, STEADY_FRAMES_IF_COMPLEX);
    }
    if (restart || !isSteady(levels)) {
      steadyFramesLeft = STEADY_FRAMES;
    } else if (voice && steadyFramesLeft > 0) {
      steadyFramesLeft--;
    }
    // All, a tenth or a half, in Q15.
    int share = steadyFramesLeft == STEADY_FRAMES ? 32767 : voice ? 3276 : 16383;
    for (int band = 0; band < BANDS; band++) {
      averages[band] += timesRounded(share, levels[band] - averages[band]);
    }
  }

  boolean hasLongBeenSteady() {
    return steadyFramesLeft == 0;
  }

  /** Moves the estimate towards the levels of the frame before. */
  void adapt(int[] levels, Adaptation adaptation) {
    for (int band = 0; band < BANDS; band++) {
      int gap = lastLevels[band] - noise[band];
      noise[band] =
          gap < 0
              ? Math.max(noise[band] + timesRounded(adaptation.down, gap) - 2, LEAST_LEVEL)
              : Math.min(
                  noise[band] + timesRounded(adaptation.up, gap) + adaptation.step, GREATEST_LEVEL);
      lastLevels[band] = levels[band];
    }
  }

  private boolean isSteady(int[] levels) {
    int sum = 0;
    for (int band = 0; band < BANDS; band++) {
      int greater = Math.max(Math.max(levels[band], averages[band]), STEADY_FLOOR);
      int lesser = Math.max(Math.min(levels[band], averages[band]), STEADY_FLOOR);
      sum += ratio(greater, lesser, 6);
    }
    return sum <= STEADY_RATIOS;
  }

  private static int ratio(int numerator, int denominator, int fractionBits) {
    int shift = headroom16(denominator);
    return scale16(fraction(numerator >> 1, denominator << shift), shift + fractionBits - 14);
  }

  private static int[] initialLevels() {
    int[] levels = new int[BANDS];
    Arrays.fill(levels, INITIAL_LEVEL);
    return levels;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(noise);
    state.values(lastLevels);
    state.values(averages);
    steadyFramesLeft = state.value(steadyFramesLeft);
  }
}
