package io.speechbeam.codec.internal.efr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.ErrorState;
import io.speechbeam.codec.internal.acelp.Excitation;
import io.speechbeam.codec.internal.acelp.GainConcealer;
import io.speechbeam.codec.internal.acelp.GainControl;
import io.speechbeam.codec.internal.acelp.GainPredictor;
import io.speechbeam.codec.internal.acelp.GainTables;
import io.speechbeam.codec.internal.acelp.HomingFrame;
import io.speechbeam.codec.internal.acelp.LsfDecoder;
import io.speechbeam.codec.internal.acelp.NoiseGenerator;
import io.speechbeam.codec.internal.acelp.OutputStage;
import io.speechbeam.codec.internal.acelp.PitchLags;
import io.speechbeam.codec.internal.acelp.PostFilter;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.acelp.Synthesizer;
import io.speechbeam.codec.internal.acelp.TenPulses;
import io.speechbeam.codec.internal.efr.DtxReceiver.Event;

/**
 * The enhanced full rate decoder (GSM 06.60 clause 6), with substitution and muting (GSM 06.61).
 * The adaptive codebook gain is Q12 and the fixed codebook gain a whole number.
 */
final class EfrDecoder implements FrameDecoder {
  private static final int LSF_VALUES = 5;

  // Places within the values of a subframe, which begin with the lag.
  private static final int PITCH_GAIN = 1;
  private static final int PULSES = 2;
  private static final int CODE_GAIN = 12;
  private static final int SUBFRAME_VALUES = 13;

  private static final HomingFrame HOMING =
      new HomingFrame("efr/homing-frame", LSF_VALUES + SUBFRAME_VALUES);

  private final DtxReceiver receiver = new DtxReceiver();
  private final ErrorState errors = new ErrorState();
  private final LsfDecoder spectrum = new LsfDecoder();
  private final GainPredictor predictor = new GainPredictor();
  private final GainConcealer pitchGains = GainConcealer.forPitch(12);
  private final GainConcealer codeGains = GainConcealer.forCode();
  private final Excitation excitation = new Excitation(GainControl.EFR);
  private final Synthesizer synthesizer = new Synthesizer(GainControl.EFR, new FullScale());
  private final ComfortNoise noise = new ComfortNoise();
  private final NoiseGenerator noisePulses = new NoiseGenerator();

  /** Concealment uses a bad frame's pulses. These stand in for those of a frame without bits. */
  private final NoiseGenerator missingPulses = new NoiseGenerator();

  private final int[] code = new int[SUBFRAME];
  private int lag = PitchLags.INITIAL;

  @Override
  public void decode(Frame frame, short[] pcm) {
    boolean wasPause = receiver.inPause();
    boolean wasMuted = receiver.muted();
    Event event = receiver.advance(frame);
    errors.advance(GsmFlags.bfi(frame));
    if (event != Event.SPEECH) {
      decodePause(event, frame.values());
    } else if (errors.bad()) {
      conceal(frame);
    } else {
      if (wasPause) {
        errors.resumeSpeech(wasMuted);
      }
      decodeSpeech(frame.values());
    }
    excitation.endFrame();
    synthesizer.finish(PostFilter.Strength.MILD, pcm);
  }

  @Override
  public boolean isHomingFrame(Frame frame, boolean firstSubframeOnly) {
    return !GsmFlags.bfi(frame) && HOMING.matches(frame.values(), firstSubframeOnly);
  }

  @Override
  public void exchange(StateExchange state) {
    receiver.exchange(state);
    errors.exchange(state);
    spectrum.exchange(state);
    predictor.exchange(state);
    pitchGains.exchange(state);
    codeGains.exchange(state);
    excitation.exchange(state);
    synthesizer.exchange(state);
    noise.exchange(state);
    noisePulses.exchange(state);
    missingPulses.exchange(state);
    lag = state.value(lag);
  }

  ComfortNoise noise() {
    return noise;
  }

  private void decodeSpeech(short[] values) {
    spectrum.decodeMatrix(values, synthesizer.filters());
    int gainSum = 0;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      gainSum += decodeSubframe(subframe, values, LSF_VALUES + subframe * SUBFRAME_VALUES);
    }
    noise.observe(
        spectrum.middleFrequencies(), spectrum.frequencies(), gainSum, codeGains.lastGood());
  }

  /** Returns the fixed codebook gain. */
  private int decodeSubframe(int subframe, short[] values, int at) {
    int sixths = PitchLags.inSixths(values[at], subframe, lag);
    lag = PitchLags.whole(sixths);
    excitation.predict(subframe, sixths);
    int pitchGain =
        pitchGains.accept(GainTables.pitchGain(values[at + PITCH_GAIN]) >> 2, errors.previousBad());
    TenPulses.decode(values, at + PULSES, code);
    Subframes.sharpen(code, lag, sharpening(pitchGain));
    int index = values[at + CODE_GAIN];
    int predicted = predictor.predict(Subframes.energy(code, 0));
    predictor.update(GainTables.codeFactorLog2(index));
    int codeGain =
        codeGains.accept((predicted * GainTables.codeFactor(index)) >> 15, errors.previousBad());
    synthesize(subframe, pitchGain, codeGain);
    return codeGain;
  }

  private void conceal(Frame frame) {
    spectrum.concealMatrix(synthesizer.filters());
    int codeGain = 0;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      excitation.predict(subframe, 6 * lag);
      if (frame.size() == 0) {
        missingPulses.nextCode(code);
      } else {
        TenPulses.decode(frame.values(), LSF_VALUES + subframe * SUBFRAME_VALUES + PULSES, code);
      }
      int pitchGain = pitchGains.conceal(errors);
      Subframes.sharpen(code, lag, sharpening(pitchGain));
      predictor.conceal();
      codeGain = codeGains.conceal(errors);
      synthesize(subframe, pitchGain, codeGain);
    }
    noise.observeBad(spectrum.frequencies(), codeGains.lastGood(), codeGain);
  }

  private void decodePause(Event event, short[] values) {
    if (receiver.afterHangover()) {
      noise.averageHangover();
      noisePulses.restart();
    }
    spectrum.hold(noise.advance(event, values), synthesizer.filters());
    predictor.fill(GainPredictor.FLOOR);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      if (errors.bad()) {
        pitchGains.remember(0);
      } else {
        pitchGains.accept(0, false);
      }
      noisePulses.nextCode(code);
      synthesize(subframe, 0, codeGains.accept(noise.nextGain(event, receiver.muted()), false));
    }
  }

  private void synthesize(int subframe, int pitchGain, int codeGain) {
    excitation.mix(pitchGain, code, codeGain, 12);
    excitation.keep(subframe);
    synthesizer.synthesize(subframe, excitation.emphasize(sharpening(pitchGain), 4 * pitchGain));
  }

  private static int sharpening(int pitchGain) {
    return Math.min(pitchGain << 3, Short.MAX_VALUE);
  }

  /** Doubles the samples and keeps 13 bits. */
  private static final class FullScale extends OutputStage {
    @Override
    protected int scale(int[] shaped, int firstGain, int step, short[] pcm, int to) {
      int gain = firstGain;
      for (int n = to; n < to + SUBFRAME; n++) {
        gain = nextGain(gain, step);
        pcm[n] = (short) (clip16((shaped[ORDER + n] * gain) >> 11) & ~7);
      }
      return gain;
    }
  }
}
