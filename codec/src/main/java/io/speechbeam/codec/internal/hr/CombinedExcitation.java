package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.hr.Lags.PHASES;
import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;
import static io.speechbeam.codec.internal.hr.Vselp.START;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.hr.Vselp.UNVOICED;
import static io.speechbeam.codec.internal.kernels.VselpKernels.LANES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The combined excitation and its past, which is the long-term predictor's state (TS 46.020 clause
 * 4.2.1). Encoder and decoder each keep one.
 */
final class CombinedExcitation implements StreamState {
  /** The taps of the interpolator that lie before its centre. */
  static final int REACH = 5;

  static final int HISTORY = Lags.LONGEST + REACH;

  /** With room at the end for an interpolation that is rounded up to whole lanes. */
  private final int[] samples = new int[HISTORY + FRAME + LANES];

  /** Returns where a subframe begins in {@link #samples}. */
  static int at(int subframe) {
    return HISTORY + subframe * SUBFRAME;
  }

  int[] samples() {
    return samples;
  }

  /**
   * Finds the long-term prediction vector for a lag in sixths. Beyond a short lag it takes twice
   * the lag, so that no sample is interpolated twice.
   */
  void predict(int subframe, int lag, int[] vector) {
    int at = at(subframe);
    int reached = Math.min(lag / PHASES, SUBFRAME);
    repeat(at, lag, reached);
    if (reached < SUBFRAME) {
      repeat(at + reached, 2 * lag, SUBFRAME - reached);
    }
    System.arraycopy(samples, at, vector, START, SUBFRAME);
  }

  private void repeat(int at, int lag, int count) {
    int from = at - lag / PHASES;
    if (lag % PHASES == 0) {
      System.arraycopy(samples, from, samples, at, count);
    } else {
      int[] taps = Lags.excitationTaps(lag % PHASES);
      Filters.interpolate(taps, samples, from - REACH, samples, at, (count + LANES - 1) & -LANES);
    }
  }

  /** Makes a subframe of mode 0 from its parameters and the {@link Normalized} root of its RS. */
  void combineUnvoiced(int subframe, short[] parameters, int amplitude) {
    VselpCodebook first = VselpCodebook.FIRST_UNVOICED;
    VselpCodebook second = VselpCodebook.SECOND_UNVOICED;
    int firstCode = parameters[Vselp.firstCode(subframe)];
    int secondCode = parameters[Vselp.secondCode(subframe)];
    int gainCode = parameters[Vselp.gainCode(subframe)];
    int firstGain = gain(UNVOICED, gainCode, 0, amplitude, first.amplitude(firstCode));
    int secondGain = gain(UNVOICED, gainCode, 1, amplitude, second.amplitude(secondCode));
    mix(first.vector(firstCode), 0, firstGain, second.vector(secondCode), secondGain, subframe);
  }

  /**
   * Makes a voiced subframe from its parameters and its long-term prediction vector. The amplitudes
   * are {@link Normalized}.
   *
   * @return the long-term predictor's gain in Q15, limited
   */
  int combineVoiced(
      int subframe, short[] parameters, int amplitude, int[] prediction, int predictionAmplitude) {
    VselpCodebook codebook = VselpCodebook.VOICED;
    int mode = parameters[Vselp.MODE];
    int code = parameters[Vselp.secondCode(subframe)];
    int gainCode = parameters[Vselp.gainCode(subframe)];
    int beta = gain(mode, gainCode, 0, amplitude, predictionAmplitude);
    int gamma = gain(mode, gainCode, 1, amplitude, codebook.amplitude(code));
    mix(prediction, START, beta, codebook.vector(code), gamma, subframe);
    return Normalized.shift(beta) < 0 ? 0x7FFF : Normalized.mantissa(beta);
  }

  /** Returns a vector's {@link Normalized} gain, whose shift is zero if it is below one. */
  private static int gain(int mode, int code, int vector, int amplitude, int vectorAmplitude) {
    int unit = Energies.ratio(amplitude, vectorAmplitude);
    int product = 2 * VselpGains.relativeGain(mode, code, vector) * Normalized.mantissa(unit);
    int headroom = headroom16(product >> 16);
    int shift = headroom + Normalized.shift(unit) - 1;
    int mantissa = roundHigh(product << headroom >> Math.max(0, Math.min(shift, 31)));
    return Normalized.of(mantissa, Math.min(shift, 0));
  }

  private void mix(
      int[] first, int firstAt, int firstGain, int[] second, int secondGain, int subframe) {
    KERNELS.mix(
        first,
        firstAt,
        factor(firstGain),
        fractionBits(firstGain),
        second,
        0,
        factor(secondGain),
        fractionBits(secondGain),
        samples,
        at(subframe));
  }

  /** From a gain of 2^15 up every sample but zero saturates, as it does when doubled once. */
  private static int factor(int gain) {
    return Normalized.mantissa(gain) << (Normalized.shift(gain) < -15 ? 1 : 0);
  }

  private static int fractionBits(int gain) {
    return Math.max(15 + Normalized.shift(gain), 0);
  }

  void endFrame() {
    System.arraycopy(samples, FRAME, samples, 0, HISTORY);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(samples, 0, HISTORY);
  }
}
