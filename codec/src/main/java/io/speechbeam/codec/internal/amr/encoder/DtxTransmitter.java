package io.speechbeam.codec.internal.amr.encoder;

import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.analysis.AcelpAnalysis;
import io.speechbeam.codec.internal.acelp.analysis.Hangover;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.SidSchedule;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;

/** Decides which frames carry speech, and when a silence descriptor is sent (TS 26.093). */
final class DtxTransmitter implements StreamState {
  private final VoiceDetector detector;
  private final Hangover hangover = new Hangover();
  private final NoiseDescriber describer = new NoiseDescriber();
  private final SidSchedule schedule = new SidSchedule();

  private boolean freshNoise;

  DtxTransmitter(int vadOption) {
    detector = vadOption == 1 ? new FilterBankVad() : new SpectrumVad();
  }

  VoiceDetector detector() {
    return detector;
  }

  /** Returns the type of the frame whose input and LP analysis are at hand. */
  FrameType classify(AcelpAnalysis analysis) {
    Hangover.Phase phase = hangover.next(detector.detect(analysis.speech));
    describer.remember(analysis.prediction.lsp(), analysis.speech);
    freshNoise = phase == Hangover.Phase.NOISE;
    return schedule.next(phase.isSpeech());
  }

  /** Appends the descriptor of a frame without speech, whether or not it is sent. */
  void describeNoise(AmrGainPredictor predictor, Parameters parameters) {
    describer.describe(freshNoise, predictor, parameters);
  }

  @Override
  public void exchange(StateExchange state) {
    detector.exchange(state);
    hangover.exchange(state);
    describer.exchange(state);
    schedule.exchange(state);
  }
}
