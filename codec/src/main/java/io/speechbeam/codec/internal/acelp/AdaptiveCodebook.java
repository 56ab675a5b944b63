package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;

/** Repeats the past excitation at a fractional lag (TS 26.090 clause 5.6). */
public final class AdaptiveCodebook {
  private static final SynthesisKernels KERNELS = Kernels.active().synthesis();
  private static final int PHASES = 6;
  private static final int WING = 10;

  /** For each phase, the weights of twenty samples in the order of time. */
  private static final int[][] TAPS = taps();

  /** The taps of no phase add up to more than 61,708 in magnitude, and 61,708 × this &lt; 2^30. */
  static final int SAFE_PEAK = 17_400;

  private AdaptiveCodebook() {}

  /**
   * Writes the subframe that starts at {@code at} from the samples before it.
   *
   * @param lag the whole part of the lag, 17 to 144
   * @param sixths its fraction, -5 to 5; twice the fraction where the resolution is a third
   */
  public static void predict(int[] excitation, int at, int lag, int sixths) {
    int[] taps = TAPS[sixths > 0 ? PHASES - sixths : -sixths];
    int from = at - lag - (sixths > 0 ? WING : WING - 1);
    KERNELS.interpolate(taps, excitation, from, at);
    if (KERNELS.peak(excitation, from, SUBFRAME + 2 * WING - 1) > SAFE_PEAK) {
      predictSaturating(excitation, at, lag, sixths);
    }
  }

  static void predictSaturating(int[] excitation, int at, int lag, int sixths) {
    int[] taps = TAPS[sixths > 0 ? PHASES - sixths : -sixths];
    int from = at - lag - (sixths > 0 ? WING : WING - 1);
    for (int n = 0; n < SUBFRAME; n++) {
      int sum = 0;
      for (int i = 0; i < WING; i++) {
        sum = addProduct(sum, taps[WING - 1 - i], excitation[from + n + WING - 1 - i]);
        sum = addProduct(sum, taps[WING + i], excitation[from + n + WING + i]);
      }
      excitation[at + n] = roundHigh(sum);
    }
  }

  private static int[][] taps() {
    int[] response = Tables.ints("acelp/excitation-interpolator");
    int[][] taps = new int[PHASES][2 * WING];
    for (int phase = 0; phase < PHASES; phase++) {
      for (int i = 0; i < WING; i++) {
        taps[phase][WING - 1 - i] = response[PHASES * i + phase];
        taps[phase][WING + i] = response[PHASES * (i + 1) - phase];
      }
    }
    return taps;
  }
}
