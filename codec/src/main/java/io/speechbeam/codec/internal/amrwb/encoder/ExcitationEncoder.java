package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.CodeShaper;
import io.speechbeam.codec.internal.amrwb.common.Enhancer;
import io.speechbeam.codec.internal.amrwb.common.JointGainCodebook;
import io.speechbeam.codec.internal.amrwb.common.LagIndexes;
import io.speechbeam.codec.internal.amrwb.common.PastExcitation;
import io.speechbeam.codec.internal.amrwb.common.QuantizedEnvelope;
import io.speechbeam.codec.internal.amrwb.common.WideMode;
import io.speechbeam.codec.internal.amrwb.common.Wideband;

/**
 * Chooses each subframe's lag, pulses and gains by analysis and synthesis (G.722.2 5.5 to 5.11).
 */
final class ExcitationEncoder implements StreamState {
  private final ScaledSpeech speech;
  private final OpenLoopLags openLoop;
  private final HighBandGain highBand;
  private final PastExcitation past = new PastExcitation();
  private final WeightedTarget weighted = new WeightedTarget();
  private final ClosedLoopLag closedLoop = new ClosedLoopLag(past.samples());
  private final ResonanceGuard guard = new ResonanceGuard();
  private final PitchTrial plain = new PitchTrial();
  private final PitchTrial smoothed = new PitchTrial();
  private final CodeShaper shaper = new CodeShaper();
  private final AlgebraicSearch pulses = new AlgebraicSearch();
  private final JointGainSearch gains = new JointGainSearch();
  private final Enhancer enhancer = new Enhancer();
  private final int[] enhanced = Wideband.vector();

  // These hold for the current subframe only.
  private int window;
  private int lag;
  private boolean guarded;

  ExcitationEncoder(ScaledSpeech speech, OpenLoopLags openLoop, HighBandGain highBand) {
    this.speech = speech;
    this.openLoop = openLoop;
    this.highBand = highBand;
  }

  /** Follows a rise in the speech's scale. */
  void rescale(int exponent) {
    past.rescale(PastExcitation.NOW, exponent);
    weighted.rescale(exponent);
  }

  /** Appends the values of a frame's subframes. */
  void encode(
      WideMode mode,
      EnvelopeAnalysis analysis,
      QuantizedEnvelope envelope,
      int[] residual,
      Parameters parameters) {
    guard.observeSpectrum(mode, analysis.isf());
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int[] filter = envelope.filter(subframe);
      int start = subframe * SUBFRAME;
      int at = PastExcitation.NOW + start;
      weighted.prepare(
          filter, analysis.weighted(subframe), speech.samples(), residual, start, openLoop.shift());
      // A lag shorter than a subframe reaches excitation yet to be chosen; the residual stands in.
      System.arraycopy(residual, start, past.samples(), at, SUBFRAME);
      PitchTrial pitch = choosePitch(mode, subframe, at, parameters);
      choosePulses(mode, pitch, parameters);
      int voicing = chooseGains(mode, pitch, at, parameters);
      weighted.synthesize(filter, past.samples(), at);
      if (mode.hasHighBandGain()) {
        enhance(pitch, voicing, envelope.stability());
        parameters.add(highBand.choose(filter, enhanced, speech.scale(), subframe));
      }
    }
    past.endFrame();
  }

  private PitchTrial choosePitch(WideMode mode, int subframe, int at, Parameters parameters) {
    boolean absolute = mode.hasAbsoluteLag(subframe);
    LagIndexes coding = LagIndexes.of(mode);
    long squares = Blocks.squares(weighted.response);
    window = absolute ? LagIndexes.window(openLoop.lag(subframe)) : window;
    closedLoop.measure(at, window, weighted.target, weighted.response, squares);
    lag = closedLoop.choose(coding, absolute, window);
    parameters.add(coding.index(absolute, window, lag));
    window = absolute ? LagIndexes.window(lag) : window;

    guarded = guard.isActive(mode);
    past.repeat(at, lag);
    past.pitchVector(at, true, smoothed.vector);
    smoothed.fit(weighted.target, weighted.response, squares, guarded);
    if (mode.isLowRate()) {
      return smoothed;
    }
    past.pitchVector(at, false, plain.vector);
    plain.fit(weighted.target, weighted.response, squares, guarded);
    boolean unfiltered = plain.isAsGoodAs(smoothed);
    parameters.add(unfiltered ? 1 : 0);
    return unfiltered ? plain : smoothed;
  }

  private void choosePulses(WideMode mode, PitchTrial pitch, Parameters parameters) {
    Blocks.mix(weighted.ideal, 1 << 14, pitch.vector, -pitch.gain, 14, weighted.ideal);
    Blocks.rescale(weighted.ideal, START, SUBFRAME, openLoop.shift());
    shaper.shape(weighted.pulseResponse, lag);
    pulses.search(
        mode,
        pitch.remainder,
        weighted.ideal,
        weighted.pulseResponse,
        smoothed.filtered,
        parameters);
    shaper.shape(pulses.code, lag);
  }

  /** Also adds the subframe to the adaptive codebook, and returns its voicing. */
  private int chooseGains(WideMode mode, PitchTrial pitch, int at, Parameters parameters) {
    int shift = openLoop.shift();
    int codeEnergy = Blocks.energy(pulses.code);
    gains.prepare(weighted.target, speech.scale() + shift, pitch, pulses.filtered, codeEnergy);
    parameters.add(gains.choose(JointGainCodebook.of(mode), pitch.gain, guarded));
    guard.observeGain(mode, gains.pitchGain);
    int codeGain = roundHigh(scale32(gains.codeGain, speech.scale()));
    weighted.miss(pitch.filtered, gains.pitchGain, pulses.filtered, codeGain, shift);
    Enhancer.combine(pitch.vector, gains.pitchGain, pulses.code, codeGain, past.samples(), at);
    return shaper.follow(pitch.vector, shift, gains.pitchGain, codeEnergy, codeGain);
  }

  /** Builds the excitation that the decoder will synthesize. */
  private void enhance(PitchTrial pitch, int voicing, int stability) {
    int codeGain =
        roundHigh(scale32(enhancer.steady(gains.codeGain, voicing, stability), speech.scale()));
    int[] code = enhancer.thin(pulses.code, voicing);
    Enhancer.combine(pitch.vector, gains.pitchGain, code, codeGain, enhanced, START);
  }

  /** Prepares for speech to start anew after a pause. The gains keep their history. */
  void pause() {
    past.clear();
    weighted.clear();
    guard.clear();
    shaper.clear();
    enhancer.clear();
  }

  @Override
  public void exchange(StateExchange state) {
    past.exchange(state);
    weighted.exchange(state);
    guard.exchange(state);
    shaper.exchange(state);
    gains.exchange(state);
    enhancer.exchange(state);
  }
}
