package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;

import io.speechbeam.codec.internal.acelp.LpFilters;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PredictionKernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * Computes the impulse responses of a frame's four weighted synthesis filters, A(z/γ1) / (Â(z)
 * A(z/γ2)) (clause 5.4). They do not depend on each other, so they are filtered side by side.
 */
final class ImpulseResponses {
  private static final PredictionKernels KERNELS = Kernels.active().analysis().prediction();
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();

  /** A row holds an element of each subframe for the first filter, and one for the second. */
  private static final int ROW = 2 * SUBFRAMES;

  private static final int FIRST_OUTPUT = (ORDER + PredictionKernels.STAGE_DELAY) * ROW + SUBFRAMES;

  private final int[] filters = new int[(ORDER + 1) * ROW];
  private final int[] impulses = new int[PredictionKernels.SERIES_ROWS * ROW];
  private final int[] outputs = new int[(ORDER + PredictionKernels.SERIES_ROWS) * ROW];
  private final int[] impulse = new int[SUBFRAME];
  private final int[] halfway = new int[ORDER + SUBFRAME];

  void compute(int[][] quantized, Weighting weighting, Subframe[] subframes) {
    int gain = 0;
    for (int i = 0; i < SUBFRAMES; i++) {
      gain =
          Math.max(
              gain,
              interleave(i, weighting.numerators[i], quantized[i], weighting.denominators[i]));
    }
    // Nothing saturates if the outputs fit 16 bits, and the input's 2^27 plus the feedback 2^30.
    long peak = KERNELS.synthesizeInSeries(filters, impulses, outputs);
    boolean exact = peak <= Short.MAX_VALUE && gain * peak < (1 << 30) - (1 << 27);
    for (Subframe subframe : subframes) {
      int i = subframe.index;
      int[] response = subframe.response;
      if (exact) {
        for (int n = 0; n < SUBFRAME; n++) {
          response[RESPONSE + n] = outputs[FIRST_OUTPUT + ROW * n + i];
        }
      } else {
        System.arraycopy(weighting.numerators[i], 0, impulse, 0, ORDER + 1);
        LpFilters.synthesize(quantized[i], impulse, 0, halfway, ORDER, SUBFRAME);
        LpFilters.synthesize(
            weighting.denominators[i], halfway, ORDER, response, RESPONSE, SUBFRAME);
      }
      subframe.responseEnergy = SIGNALS.energy(response, RESPONSE);
    }
  }

  /** Returns a bound on the sum of the magnitudes of either filter's feedback coefficients. */
  private int interleave(int subframe, int[] numerator, int[] first, int[] second) {
    int gain = -4096;
    for (int i = 0; i <= ORDER; i++) {
      impulses[ROW * i + subframe] = numerator[i];
      filters[ROW * i + subframe] = first[i];
      filters[ROW * i + SUBFRAMES + subframe] = second[i];
      gain += Math.max(Math.abs(first[i]), Math.abs(second[i]));
    }
    return gain;
  }
}
