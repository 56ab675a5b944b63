package io.speechbeam.codec.internal.amr;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.GainControl;
import io.speechbeam.codec.internal.acelp.PostFilter.Strength;
import io.speechbeam.codec.internal.acelp.Synthesizer;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;

/** The AMR decoder (TS 26.090 clause 6). */
final class AmrDecoder implements FrameDecoder {
  private final DtxReceiver receiver = new DtxReceiver();
  private final AmrLsfDecoder spectrum = new AmrLsfDecoder();
  private final SpectralDrift drift = new SpectralDrift();
  private final AmrGainPredictor predictor = new AmrGainPredictor();
  private final Synthesizer synthesizer = new Synthesizer(GainControl.AMR, new OutputFilter());
  private final SpeechDecoder speech = new SpeechDecoder(synthesizer, drift, predictor);
  private final ComfortNoise noise = new ComfortNoise(receiver, predictor);
  private AmrMode mode = AmrMode.MR475;

  @Override
  public void decode(Frame frame, short[] pcm) {
    FrameType type = typeOf(frame);
    mode = modeOf(frame);
    boolean wasPause = receiver.inPause();
    boolean wasMuted = receiver.muted();
    receiver.advance(type);
    if (receiver.inPause()) {
      decodePause(type, frame.values(), !wasPause);
    } else {
      Reception reception = speech.begin(type);
      if (wasPause) {
        reception.errors.resumeSpeech(wasMuted);
      }
      boolean missing = type == FrameType.NO_DATA || type == FrameType.ONSET;
      decodeSpeech(missing ? speech.invent(mode) : frame.values(), reception.bad());
    }
    Strength strength = mode.index() >= AmrMode.MR102.index() ? Strength.MILD : Strength.STRONG;
    synthesizer.finish(strength, pcm);
  }

  @Override
  public boolean isHomingFrame(Frame frame, boolean firstSubframeOnly) {
    return AmrHoming.matches(frame, modeOf(frame), firstSubframeOnly);
  }

  @Override
  public void exchange(StateExchange state) {
    mode = AmrMode.ofIndex(state.value(mode.index()));
    receiver.exchange(state);
    spectrum.exchange(state);
    drift.exchange(state);
    predictor.exchange(state);
    synthesizer.exchange(state);
    speech.exchange(state);
    noise.exchange(state);
  }

  private void decodeSpeech(short[] values, boolean bad) {
    int first = spectrum.decode(mode, values, bad, synthesizer.filters());
    drift.update(spectrum.frequencies());
    noise.observe(spectrum.frequencies(), speech.decode(mode, values, first));
  }

  private void decodePause(FrameType type, short[] values, boolean afterSpeech) {
    if (afterSpeech) {
      speech.endSpurt();
    }
    speech.pause();
    if (type.isSid()) {
      noise.describe(type, mode, values, afterSpeech);
    }
    noise.generate(type, mode, spectrum, synthesizer);
    drift.update(spectrum.frequencies());
  }

  /** A frame without data has no mode either, and goes on in the last one. */
  private AmrMode modeOf(Frame frame) {
    return typeOf(frame) == FrameType.NO_DATA ? mode : frame.mode();
  }

  /** Returns the receiver frame type of TS 26.093 that a frame amounts to. */
  private static FrameType typeOf(Frame frame) {
    FrameType type = frame.type();
    if (frame.size() > 0) {
      return type == FrameType.LOST ? FrameType.NO_DATA : type;
    }
    return switch (type) {
      case ONSET, SID_FIRST, SID_BAD -> type;
      case SID_UPDATE -> FrameType.SID_BAD;
      default -> FrameType.NO_DATA;
    };
  }
}
