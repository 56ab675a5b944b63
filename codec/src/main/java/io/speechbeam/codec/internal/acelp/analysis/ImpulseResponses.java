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
  private static final int MEMORY = SUBFRAMES * ORDER;

  // Interleaved: one element of each subframe in turn.
  private final int[] filters = new int[SUBFRAMES * (ORDER + 1)];
  private final int[] impulses = new int[SUBFRAMES * SUBFRAME];
  private final int[] synthesized = new int[MEMORY + SUBFRAMES * SUBFRAME];
  private final int[] responses = new int[MEMORY + SUBFRAMES * SUBFRAME];

  private final int[] impulse = new int[SUBFRAME];
  private final int[] halfway = new int[ORDER + SUBFRAME];

  void compute(int[][] quantized, Weighting weighting, Subframe[] subframes) {
    interleave(weighting.numerators, impulses);
    boolean exact =
        synthesize(quantized, impulses, 0, synthesized)
            && synthesize(weighting.denominators, synthesized, MEMORY, responses);
    for (Subframe subframe : subframes) {
      int i = subframe.index;
      int[] response = subframe.response;
      if (exact) {
        for (int n = 0; n < SUBFRAME; n++) {
          response[RESPONSE + n] = responses[MEMORY + SUBFRAMES * n + i];
        }
      } else {
        System.arraycopy(weighting.numerators[i], 0, impulse, 0, ORDER + 1);
        LpFilters.synthesize(quantized[i], impulse, 0, halfway, ORDER, SUBFRAME);
        LpFilters.synthesize(
            weighting.denominators[i], halfway, ORDER, response, RESPONSE, SUBFRAME);
      }
      subframe.responseEnergy = SIGNALS.energy(response, RESPONSE, SUBFRAME);
    }
  }

  /** Returns whether the outputs fit 16 bits, and the input's 2^27 plus the feedback 2^30. */
  private boolean synthesize(int[][] each, int[] input, int from, int[] output) {
    long gain = interleave(each, filters) - 4096L;
    int peak = KERNELS.synthesizeFour(filters, input, from, output);
    return peak <= Short.MAX_VALUE && gain * peak < (1 << 30) - (1 << 27);
  }

  /** Returns the greatest sum of the magnitudes of a filter's coefficients. */
  private static int interleave(int[][] each, int[] target) {
    int greatest = 0;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int[] filter = each[subframe];
      int gain = 0;
      for (int i = 0; i <= ORDER; i++) {
        target[SUBFRAMES * i + subframe] = filter[i];
        gain += Math.abs(filter[i]);
      }
      greatest = Math.max(greatest, gain);
    }
    return greatest;
  }
}
