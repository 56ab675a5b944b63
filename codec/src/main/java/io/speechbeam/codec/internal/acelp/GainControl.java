package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SynthesisKernels;

/** Finds the gain that gives a processed subframe the energy that it had before. */
public enum GainControl {
  /** Measures the energy of the samples without their two lowest bits. */
  EFR,
  /** Drops those bits only where the energy would otherwise saturate. */
  AMR;

  /** Stands for the gain of a processed subframe whose energy is measured as zero. */
  static final int FAINT = -1;

  private static final SynthesisKernels KERNELS = Kernels.active().synthesis();

  /** Returns a sixteenth of a subframe's {@link Subframes#energy}, as this codec measures it. */
  private int energy(int[] signal, int from) {
    if (this == AMR) {
      int energy = KERNELS.energy(signal, from, 0);
      if (energy != Integer.MAX_VALUE) {
        return energy >> 4;
      }
    }
    return KERNELS.energy(signal, from, 2);
  }

  /** Returns the Q12 gain for the subframe at the same place in two signals, or {@link #FAINT}. */
  int gain(int[] original, int[] processed, int from) {
    int actual = energy(processed, from);
    int wanted = energy(original, from);
    if (actual == 0 || wanted == 0) {
      return actual == 0 ? FAINT : 0;
    }
    int actualShift = headroom32(actual);
    int wantedShift = headroom32(wanted);
    int ratio = fraction(roundHigh(actual << actualShift >> 1), roundHigh(wanted << wantedShift));
    int inverse = AcelpMath.inverseSqrt(scale32(ratio << 7, wantedShift - actualShift + 1));
    return roundHigh(scale32(inverse, 9));
  }
}
