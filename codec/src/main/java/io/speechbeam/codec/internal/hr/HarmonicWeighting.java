package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_LANES;
import static io.speechbeam.codec.internal.kernels.VselpKernels.LANES;

/** The comb filter that hides noise under the pitch harmonics (TS 46.020 clause 4.1.9). */
final class HarmonicWeighting {
  /** How many samples beyond the pitch the filter reads. */
  static final int REACH = 7;

  /** From the latest sample back. Four zeros fill the six up to what the kernel takes. */
  private final int[] taps = new int[ORDER];

  private final int[] work = new int[SUBFRAME * BANK_LANES];
  private int delay;

  /** Sets the pitch in sixths and the Q15 coefficient. */
  void tune(int pitch, int gain) {
    int[] interpolator = Lags.correlationTaps(pitch % Lags.PHASES);
    for (int i = 0; i < interpolator.length; i++) {
      taps[interpolator.length - 1 - i] = timesRounded(-interpolator[i], gain);
    }
    delay = pitch / Lags.PHASES - 2;
  }

  /** Returns whether {@link #filterFromRest} changes anything. */
  boolean reachesIntoSubframe() {
    return delay < SUBFRAME;
  }

  /** Filters a subframe that follows its past, to the start of {@code out}. */
  void filter(int[] in, int at, int[] out) {
    Filters.comb(taps, delay, 1, in, at, out, 0, SUBFRAME);
  }

  /**
   * Filters in place a subframe that follows zeros, or several whose samples lie {@code step}
   * apart. Nothing changes until the pitch has passed.
   */
  void filterFromRest(int[] signal, int at, int step) {
    if (reachesIntoSubframe()) {
      int from = (delay * step) & -LANES;
      int count = SUBFRAME * step - from;
      Filters.comb(taps, delay, step, signal, at + from, work, 0, count);
      System.arraycopy(work, 0, signal, at + from, count);
    }
  }
}
