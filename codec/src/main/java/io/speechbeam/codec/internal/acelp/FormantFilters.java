package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;
import static io.speechbeam.codec.internal.kernels.SynthesisKernels.COLUMNS;
import static io.speechbeam.codec.internal.kernels.SynthesisKernels.RESPONSE;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;

/** The formant filters A(z/γn) / A(z/γd) of a frame, and their tilts. It holds no state. */
final class FormantFilters {
  private static final SynthesisKernels KERNELS = Kernels.active().synthesis();

  /** 22 × this² &lt; 2^30. Ten coefficients of 8 γ^i at most, times this, are less again. */
  static final int SAFE_PEAK = 6986;

  /** 0.8 in Q15. */
  private static final int TILT_SHARE = 26214;

  // A numerator is padded with zeros, to serve as the input that gives the impulse response.
  private final int[][] numerators = new int[SUBFRAMES][RESPONSE];
  private final int[][] denominators = new int[SUBFRAMES][ORDER + 1];

  // The same with a column for each subframe.
  private final int[] zeros = new int[RESPONSE * COLUMNS];
  private final int[] poles = new int[(ORDER + 1) * COLUMNS];
  private final int[] responses = new int[(ORDER + RESPONSE) * COLUMNS];
  private final int[] moments = new int[2 * COLUMNS];

  private final int[] response = new int[ORDER + RESPONSE];
  private boolean momentsAreExact;

  /** Derives the filters from the synthesis filters, given the powers of γn and γd. */
  void derive(int[][] filters, int[] zeroPowers, int[] polePowers) {
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      derive(subframe, filters[subframe], zeroPowers, polePowers);
    }
    momentsAreExact = KERNELS.impulseMoments(zeros, poles, responses, moments) <= SAFE_PEAK;
  }

  int[] numerator(int subframe) {
    return numerators[subframe];
  }

  int[] denominator(int subframe) {
    return denominators[subframe];
  }

  /** Returns a share of the first reflection coefficient of a filter's response, in Q15. */
  int tilt(int subframe) {
    return momentsAreExact
        ? tilt(2 * moments[subframe], 2 * moments[COLUMNS + subframe])
        : tiltSaturating(subframe);
  }

  private static int tilt(int energy, int correlation) {
    return fraction((Math.max(correlation >> 16, 0) * TILT_SHARE) >> 15, energy >> 16);
  }

  int tiltSaturating(int subframe) {
    LpFilters.synthesize(denominator(subframe), numerator(subframe), 0, response, ORDER, RESPONSE);
    int energy = 0;
    int correlation = 0;
    for (int n = ORDER; n < ORDER + RESPONSE; n++) {
      energy = addProduct(energy, response[n], response[n]);
      correlation = addProduct(correlation, response[n], response[n - 1]);
    }
    return tilt(energy, correlation);
  }

  private void derive(int subframe, int[] filter, int[] zeroPowers, int[] polePowers) {
    int[] numerator = numerators[subframe];
    int[] denominator = denominators[subframe];
    LpFilters.expandBandwidth(filter, zeroPowers, numerator);
    LpFilters.expandBandwidth(filter, polePowers, denominator);
    for (int i = 0; i <= ORDER; i++) {
      zeros[i * COLUMNS + subframe] = numerator[i];
      poles[i * COLUMNS + subframe] = denominator[i];
    }
  }
}
