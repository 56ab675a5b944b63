package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.EXCITATION_HISTORY;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AdaptiveCodebook;
import io.speechbeam.codec.internal.acelp.LpFilters;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;
import java.util.Arrays;

/**
 * Analysis by synthesis (clauses 5.4 to 5.9). After {@link #startFrame} each subframe in turn is
 * {@linkplain #begin begun}, given a lag, a code vector and gains, and {@linkplain #finish
 * finished}.
 */
public final class ExcitationSearch implements StreamState {
  private static final SignalKernels KERNELS = Kernels.active().analysis().signals();

  private final InputSpeech speech;
  private final Weighting weighting;
  private final int[][] filters;
  private final ImpulseResponses responses = new ImpulseResponses();
  private final ClosedLoopPitch pitch = new ClosedLoopPitch();
  private final PitchGain pitchGain;
  private final Subframe[] subframes = new Subframe[SUBFRAMES];
  private final int[] excitation = new int[EXCITATION_HISTORY + Frame.SAMPLES];
  private final FilterMemory memory = new FilterMemory();
  private final FilterMemory marked = new FilterMemory();
  private final int[] weightedResidual = new int[SUBFRAME];

  ExcitationSearch(
      Standard standard, InputSpeech speech, Weighting weighting, QuantizedSpectrum spectrum) {
    this.speech = speech;
    this.weighting = weighting;
    this.filters = spectrum.filters();
    this.pitchGain = new PitchGain(standard);
    for (int index = 0; index < SUBFRAMES; index++) {
      subframes[index] = new Subframe(index);
    }
  }

  /** Starts a speech frame whose weighting and quantized spectrum are known. */
  public void startFrame() {
    advance();
    responses.compute(filters, weighting, subframes);
  }

  /** Returns a subframe with its residual and its target (clause 5.5). */
  public Subframe begin(int index) {
    Subframe subframe = subframes[index];
    LpFilters.residual(filters[index], speech.samples(), speechAt(index), subframe.residual, 0);
    computeTarget(subframe);
    return subframe;
  }

  /** Returns a subframe that was begun before. */
  public Subframe subframe(int index) {
    return subframes[index];
  }

  private void computeTarget(Subframe subframe) {
    int index = subframe.index;
    LpFilters.synthesize(filters[index], subframe.residual, 0, memory.error, ORDER, SUBFRAME);
    LpFilters.residual(weighting.numerators[index], memory.error, ORDER, weightedResidual, 0);
    LpFilters.synthesize(
        weighting.denominators[index], weightedResidual, 0, memory.weightedError, ORDER, SUBFRAME);
    System.arraycopy(memory.weightedError, ORDER, subframe.target, 0, SUBFRAME);
  }

  /** Finds the lag, the adaptive codebook vector and its best gain, and returns the lag's index. */
  public int searchAdaptive(Subframe subframe, LagCoding coding, int openLoopLag) {
    int index = subframe.index;
    int at = excitationAt(index);
    // Lags shorter than the subframe reach into it, where the residual stands in.
    System.arraycopy(subframe.residual, 0, excitation, at, SUBFRAME);
    int centre = coding.isWhole(index) ? openLoopLag : subframes[index - 1].lag;
    int lagIndex = pitch.search(subframe, excitation, at, coding, centre);
    predict(subframe);
    pitchGain.compute(subframe);
    return lagIndex;
  }

  private void predict(Subframe subframe) {
    int at = excitationAt(subframe.index);
    AdaptiveCodebook.predict(excitation, at, subframe.lag, subframe.sixths);
    System.arraycopy(excitation, at, subframe.adaptive, 0, SUBFRAME);
    Sums.convolve(
        subframe.adaptive,
        0,
        subframe.response,
        subframe.responseEnergy,
        subframe.filteredAdaptive);
  }

  /** Finds the code vector for what the adaptive codebook, at its present gain, leaves over. */
  public void searchAlgebraic(
      Subframe subframe, AlgebraicCodebook codebook, int sharpening, Parameters parameters) {
    KERNELS.subtractScaled(
        subframe.target, subframe.filteredAdaptive, subframe.pitchGain, subframe.codeTarget);
    codebook.search(subframe, sharpening, parameters);
  }

  /** Forms the excitation with the subframe's gains, and updates the filters' memories. */
  public void finish(Subframe subframe) {
    int index = subframe.index;
    int pitchGain = subframe.pitchGain;
    int codeGain = subframe.codeGain;
    // A Q12 code vector is mixed in Q13, with the pitch gain halved. Both products together stay
    // below 2^31, and the standards' limit on their sum is wider than the one on the result.
    int coarser = subframe.highRate ? 1 : 0;
    KERNELS.mix(
        subframe.adaptive,
        pitchGain >> coarser,
        subframe.code,
        codeGain,
        14 - coarser,
        excitation,
        excitationAt(index));
    synthesize(filters[index], index);
    int[] samples = speech.samples();
    for (int i = 0; i < ORDER; i++) {
      int n = SUBFRAME - ORDER + i;
      int adaptive = clip16((subframe.filteredAdaptive[n] * pitchGain) >> 14);
      int algebraic = clip16((subframe.filteredCode[n] * codeGain) >> (13 - 2 * coarser));
      memory.error[i] = clip16(samples[speechAt(index) + n] - memory.synthesis[i]);
      memory.weightedError[i] = clip16(subframe.target[n] - clip16(adaptive + algebraic));
    }
  }

  private void synthesize(int[] filter, int index) {
    LpFilters.synthesize(
        filter, excitation, excitationAt(index), memory.synthesis, ORDER, SUBFRAME);
    System.arraycopy(memory.synthesis, SUBFRAME, memory.synthesis, 0, ORDER);
  }

  /** Remembers the filters before a subframe is finished with provisional gains. */
  public void mark() {
    marked.copyFrom(memory);
  }

  /** Finishes the marked subframe again with its final gains, and adjusts the one after it. */
  public void revise(Subframe first, Subframe second) {
    memory.copyFrom(marked);
    finish(first);
    computeTarget(second);
    predict(second);
  }

  /** Passes a frame without speech as AMR does: the excitation and the errors are forgotten. */
  public void pause() {
    Arrays.fill(excitation, 0);
    memory.clearErrors();
  }

  /** Passes a subframe without speech as EFR does: a Q12 code vector at a Q0 gain excites it. */
  public void exciteWithNoise(int index, int[] filter, int[] code, int gain) {
    if (index == 0) {
      advance();
      memory.clearErrors();
    }
    KERNELS.mix(code, 0, code, gain, 12, excitation, excitationAt(index));
    synthesize(filter, index);
  }

  private void advance() {
    System.arraycopy(excitation, Frame.SAMPLES, excitation, 0, EXCITATION_HISTORY);
  }

  private int speechAt(int index) {
    return speech.frameStart() + index * SUBFRAME;
  }

  private static int excitationAt(int index) {
    return EXCITATION_HISTORY + index * SUBFRAME;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(excitation, Frame.SAMPLES, EXCITATION_HISTORY);
    memory.exchange(state);
  }
}
