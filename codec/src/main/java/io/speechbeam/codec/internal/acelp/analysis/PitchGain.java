package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/** Computes the adaptive codebook gain that matches the target best (clause 5.6). */
final class PitchGain {
  private static final SignalKernels KERNELS = Kernels.active().analysis().signals();

  /** 1.2 in Q14. */
  private static final int MAX_GAIN = 19661;

  private final Standard standard;
  private final int[] quartered = new int[SUBFRAME];

  PitchGain(Standard standard) {
    this.standard = standard;
  }

  /** Sets the subframe's unquantized gain, and the two sums that it is the quotient of. */
  void compute(Subframe subframe) {
    int[] x = subframe.target;
    int[] y = subframe.filteredAdaptive;
    Scaled energy = subframe.adaptiveEnergy;
    Scaled correlation = subframe.adaptiveCorrelation;
    int sum = Sums.energy(y);
    if (sum < Integer.MAX_VALUE) {
      energy.round(sum + 1, 15);
    } else {
      energy.round(sum32(Sums.energy(quarter(y)), 1), 19);
    }
    int half = KERNELS.dot(x, 0, y, 0);
    if (half != SignalKernels.TOO_LOUD) {
      correlation.round(2 * half + 1, 15);
    } else if (overflows(x, y)) {
      correlation.round(Sums.dot(1, x, quarter(y)), 17);
    } else {
      correlation.round(Sums.dot(1, x, y), 15);
    }
    int quotient =
        correlation.mantissa < 4 ? 0 : fraction(correlation.mantissa >> 1, energy.mantissa);
    subframe.pitchGain =
        Math.min(scale16(quotient, correlation.exponent - energy.exponent), MAX_GAIN);
  }

  private int[] quarter(int[] y) {
    KERNELS.shiftRight(y, 0, 2, quartered, 0);
    return quartered;
  }

  /** AMR also counts a product that is limited, which EFR overlooks if the sum then fits. */
  private boolean overflows(int[] x, int[] y) {
    long sum = 1;
    for (int n = 0; n < SUBFRAME; n++) {
      int product = product(x[n], y[n]);
      sum += product;
      if (sum != (int) sum || (standard == Standard.AMR && product == Integer.MAX_VALUE)) {
        return true;
      }
    }
    return false;
  }
}
