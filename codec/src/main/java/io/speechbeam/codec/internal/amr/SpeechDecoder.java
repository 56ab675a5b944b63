package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.HomeState;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.Excitation;
import io.speechbeam.codec.internal.acelp.GainControl;
import io.speechbeam.codec.internal.acelp.PitchLags;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.acelp.Synthesizer;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;

/** Decodes and conceals the subframes of a talk spurt (TS 26.090 clause 6.1, TS 26.091). */
final class SpeechDecoder implements StreamState {
  /** 0.8 in Q14. */
  private static final int MAX_SHARPENING = 13017;

  /** The standard draws the values of a missing frame from this table. */
  private static final int[] ARBITRARY = Tables.ints("amr/window-200-40");

  private final Synthesizer synthesizer;
  private final SpectralDrift drift;
  private final Reception reception = new Reception();
  private final BackgroundDetector background = new BackgroundDetector();
  private final Excitation excitation = new Excitation(GainControl.AMR);
  private final GainSmoother smoother = new GainSmoother(reception, background);
  private final AntiSparseness antiSparseness = new AntiSparseness();
  private final DipFiller dipFiller = new DipFiller(reception, background);
  private final GainDecoder gains;
  private final HomeState startOfSpurt;
  private final int[] code = new int[SUBFRAME];
  private final short[] invented = new short[AmrLayouts.speech(AmrMode.MR122).size()];

  private int lag = PitchLags.INITIAL;
  private int lastPitchGain;
  private int seed = 21845;

  SpeechDecoder(Synthesizer synthesizer, SpectralDrift drift, AmrGainPredictor predictor) {
    this.synthesizer = synthesizer;
    this.drift = drift;
    this.gains = new GainDecoder(predictor, reception.errors);
    this.startOfSpurt = new HomeState(new Spurt());
  }

  /** Forgets the talk spurt that has ended. */
  void endSpurt() {
    startOfSpurt.restore();
  }

  /** Notes a frame of comfort noise. */
  void pause() {
    smoother.expectSpeech();
  }

  /** Starts a frame, and returns its reception state. */
  Reception begin(FrameType type) {
    reception.advance(type);
    return reception;
  }

  /** Returns arbitrary values for a frame that has none. */
  short[] invent(AmrMode mode) {
    seed = (short) (31821 * seed + 13849);
    FrameLayout layout = AmrLayouts.speech(mode);
    for (int i = 0; i < layout.size(); i++) {
      invented[i] = (short) (ARBITRARY[(seed & 127) + i] & ((1 << layout.width(i)) - 1));
    }
    return invented;
  }

  /** Synthesizes the subframes whose values start at {@code first}, and returns their energy. */
  int decode(AmrMode mode, short[] values, int first) {
    int at = first;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      at =
          mode == AmrMode.MR122
              ? decodeHighestRate(subframe, values, at)
              : decodeLowerRate(mode, subframe, values, at);
    }
    excitation.endFrame();
    int energy = synthesizer.energy();
    background.update(energy);
    return energy;
  }

  @Override
  public void exchange(StateExchange state) {
    exchangeSpurt(state);
    dipFiller.exchange(state);
  }

  private int decodeHighestRate(int subframe, short[] values, int at) {
    int sixths = reception.bad() ? 6 * lag : PitchLags.inSixths(values[at], subframe, lag);
    lag = PitchLags.whole(sixths);
    excitation.predict(subframe, sixths);
    int pitchGain = gains.pitchGain(AmrMode.MR122, values[at + 1]);
    int sharpening = Math.min(2 * pitchGain, Short.MAX_VALUE);
    int next = at + 2 + AmrPulses.decode(AmrMode.MR122, subframe, values, at + 2, code);
    Subframes.sharpen(code, lag, sharpening);
    int codeGain = gains.codeGain(AmrMode.MR122, values[next], code);
    lastPitchGain = pitchGain;
    synthesize(AmrMode.MR122, subframe, pitchGain, codeGain, sharpening);
    return next + 1;
  }

  private int decodeLowerRate(AmrMode mode, int subframe, short[] values, int at) {
    boolean longLag = lag + (reception.bad() ? 1 : 0) > SUBFRAME + 5;
    int sixths = lagInThirds(mode, values[at], AmrLayouts.speech(mode).width(at));
    lag = PitchLags.whole(sixths);
    excitation.predict(subframe, sixths);
    int next = at + 1 + AmrPulses.decode(mode, subframe, values, at + 1, code);
    Subframes.sharpen(code, lag, 2 * Math.min(lastPitchGain, MAX_SHARPENING));

    // At 4.75 one index, the last value of an even subframe, serves the odd one too.
    boolean paired = mode == AmrMode.MR475;
    boolean inherited = paired && subframe % 2 == 1;
    int index = inherited ? 2 * values[at - 1] + 1 : values[next++] * (paired ? 2 : 1);
    int pitchGain = gains.pitchGain(mode, index);
    int codeGain = gains.codeGain(mode, mode == AmrMode.MR795 ? values[next++] : index, code);
    if (inherited || !paired) {
      lastPitchGain = pitchGain;
    }
    int sharpening = mode == AmrMode.MR102 && longLag ? 0 : 2 * Math.min(pitchGain, MAX_SHARPENING);
    synthesize(mode, subframe, pitchGain, codeGain, sharpening);
    return next;
  }

  /** A bad frame lengthens the last lag a little, but in noise the received one does less harm. */
  private int lagInThirds(AmrMode mode, int index, int bits) {
    int sixths =
        bits == 8
            ? PitchLags.absoluteInThirds(index)
            : PitchLags.relativeInThirds(index, bits, lag);
    if (!reception.bad()) {
      return sixths;
    }
    if (Reception.isLowRate(mode) && background.inNoiseUnvoicedFor(4)) {
      return 6 * PitchLags.whole(sixths);
    }
    return 6 * (lag < MAX_LAG ? lag + 1 : lag);
  }

  private void synthesize(AmrMode mode, int subframe, int pitchGain, int codeGain, int sharpening) {
    if (!reception.bad()) {
      background.addPitchGain(pitchGain);
    }
    boolean errorsInNoise =
        reception.recentlyBad() && Reception.isLowRate(mode) && background.inNoise();
    int safePitchGain = errorsInNoise ? soften(pitchGain) : pitchGain;
    int smoothGain = smoother.smooth(mode, codeGain, drift.distance(subframe));
    antiSparseness.adapt(
        safePitchGain,
        smoothGain,
        errorsInNoise && reception.bad() && background.unvoicedFrames() > 3);

    // The code vector of 12.2 has one fractional bit fewer.
    int coarser = mode == AmrMode.MR122 ? 1 : 0;
    int[] total = excitation.mix(safePitchGain >> coarser, code, codeGain, 14 - coarser);
    excitation.keep(subframe);
    boolean spread = antiSparseness.applies(mode);
    if (spread || smoothGain != codeGain) {
      int[] pulses = spread ? antiSparseness.spread(mode, code) : code;
      total = excitation.mix(safePitchGain, pulses, smoothGain, 14);
    }
    dipFiller.process(mode, total);
    int[] emphasized = excitation.emphasize(sharpening, (2 * pitchGain) >> coarser);
    if (synthesizer.synthesize(subframe, emphasized)) {
      synthesizer.synthesize(subframe, excitation.attenuate());
    }
  }

  /** Halves what a Q14 gain has above 0.75, and stops at 0.9. */
  private static int soften(int pitchGain) {
    return Math.min(Math.min(pitchGain, (pitchGain + 12288) >> 1), 14745);
  }

  private void exchangeSpurt(StateExchange state) {
    reception.exchange(state);
    background.exchange(state);
    excitation.exchange(state);
    smoother.exchange(state);
    antiSparseness.exchange(state);
    gains.exchange(state);
    lag = state.value(lag);
    lastPitchGain = state.value(lastPitchGain);
    seed = state.value(seed);
  }

  /** The part of the state that a pause resets. */
  private final class Spurt implements StreamState {
    @Override
    public void exchange(StateExchange state) {
      exchangeSpurt(state);
    }
  }
}
