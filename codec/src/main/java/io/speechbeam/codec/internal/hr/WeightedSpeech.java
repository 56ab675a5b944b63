package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The speech through the spectral noise weighting filter (TS 46.020 clause 4.1.7). Its first half,
 * A(z), also decides whether to interpolate (clause 4.1.6).
 */
final class WeightedSpeech implements StreamState {
  /** Where the weighted synthesis filter is in the encoder's {@link SoftInterpolation}. */
  static final int FILTER = 1;

  /** As far back as {@link HarmonicWeighting} reads. */
  static final int HISTORY = Lags.LONGEST + HarmonicWeighting.REACH;

  private final int[] samples = new int[HISTORY + FRAME];
  private final int[] interpolatedResidual = new int[FRAME];
  private final int[] plainResidual = new int[FRAME];

  /** Returns where a subframe begins in {@link #samples}. */
  static int at(int subframe) {
    return HISTORY + subframe * SUBFRAME;
  }

  int[] samples() {
    return samples;
  }

  /**
   * Selects the subframes' filters and weights the frame that begins at {@code start}.
   *
   * @return whether the filters are interpolated, which they are if that leaves less residual
   */
  boolean weigh(int[] speech, int start, SoftInterpolation spectra) {
    spectra.select(true);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int n = subframe * SUBFRAME;
      Filters.analyze(spectra.filter(subframe, 0), speech, start + n, interpolatedResidual, n);
      Filters.analyze(spectra.plainFilter(subframe), speech, start + n, plainResidual, n);
    }
    int shift = guardShift(spectra);
    boolean interpolate =
        Math.min(energy(interpolatedResidual, shift), Integer.MAX_VALUE)
            < energy(plainResidual, shift);
    if (!interpolate) {
      spectra.select(false);
    }
    int[] residual = interpolate ? interpolatedResidual : plainResidual;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int[] filter = spectra.filter(subframe, FILTER);
      Filters.synthesize(filter, residual, subframe * SUBFRAME, samples, at(subframe));
    }
    return interpolate;
  }

  /** Returns 0 to 3 bits, by the loudest excitation that is expected. */
  private static int guardShift(SoftInterpolation spectra) {
    int shift = 0;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int amplitude = spectra.excitationAmplitude(subframe);
      if (Normalized.mantissa(amplitude) > 0) {
        shift = Math.max(shift, 1 - Normalized.shift(amplitude));
      }
    }
    return Math.min(shift, 3);
  }

  private static long energy(int[] residual, int shift) {
    // Below 2^11 the energy of a frame is less than 2^31.
    if (shift == 0 && KERNELS.peak(residual, 0, FRAME) < 1 << 11) {
      return 2L * KERNELS.dot(residual, 0, residual, 0, FRAME);
    }
    long sum = 0;
    for (int sample : residual) {
      int scaled = (sample + (1 << shift >> 1)) >> shift;
      sum += product(scaled, scaled);
    }
    return sum;
  }

  void endFrame() {
    System.arraycopy(samples, FRAME, samples, 0, HISTORY);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(samples, 0, HISTORY);
  }
}
