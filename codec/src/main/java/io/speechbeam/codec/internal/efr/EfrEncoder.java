package io.speechbeam.codec.internal.efr;

import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.GainPredictor;
import io.speechbeam.codec.internal.acelp.GainTables;
import io.speechbeam.codec.internal.acelp.analysis.AcelpAnalysis;
import io.speechbeam.codec.internal.acelp.analysis.ExcitationSearch;
import io.speechbeam.codec.internal.acelp.analysis.Hangover;
import io.speechbeam.codec.internal.acelp.analysis.LagCoding;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.ScalarGains;
import io.speechbeam.codec.internal.acelp.analysis.Standard;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;
import io.speechbeam.codec.internal.acelp.analysis.Sums;
import io.speechbeam.codec.internal.acelp.analysis.TenPulseCodebook;
import io.speechbeam.codec.internal.acelp.analysis.Weighting;
import org.jspecify.annotations.Nullable;

/** The GSM enhanced full rate encoder (GSM 06.60 clause 5). */
final class EfrEncoder implements FrameEncoder {
  private static final int HALF_FRAME = Frame.SAMPLES / 2;
  private static final LagCoding LAGS = LagCoding.HIGH_RATE;

  private final AcelpAnalysis analysis = new AcelpAnalysis(Standard.EFR);
  private final GainPredictor predictor = new GainPredictor();
  private final @Nullable DtxTransmitter dtx;
  private final TenPulseCodebook codebook = new TenPulseCodebook();
  private final ScalarGains gains = new ScalarGains();
  private final Parameters parameters = new Parameters();

  /** One for each half of the frame. */
  private final int[] openLoopLags = new int[2];

  /** Makes an encoder in its home state. */
  EfrEncoder(boolean dtx) {
    this.dtx = dtx ? new DtxTransmitter() : null;
  }

  @Override
  public void encode(short[] pcm, int mode, Frame frame) {
    parameters.start(frame);
    analysis.speech.append(pcm);
    analysis.prediction.analyseTwice(analysis.speech);
    analysis.weighting.apply(analysis.speech, analysis.prediction, Weighting.HIGH_RATE);
    for (int half = 0; half < openLoopLags.length; half++) {
      analysis.openLoop.correlate(analysis.weighting, half * HALF_FRAME, HALF_FRAME);
      openLoopLags[half] = analysis.openLoop.pick(LAGS.minLag(), /* limited= */ true);
    }
    Hangover.Phase phase =
        dtx == null ? Hangover.Phase.VOICE : dtx.classify(analysis.prediction, openLoopLags);
    if (dtx == null || phase.isSpeech()) {
      encodeSpeech();
      frame.set(Codec.EFR, FrameType.SPEECH, parameters.size());
      frame.setFlags(phase == Hangover.Phase.HANGOVER ? GsmFlags.HANGOVER : 0);
    } else {
      dtx.describeNoise(phase == Hangover.Phase.NOISE, analysis, parameters);
      analysis.spectrum.pause(analysis.prediction);
      predictor.fill(GainPredictor.FLOOR);
      frame.set(Codec.EFR, FrameType.SID_UPDATE, parameters.size());
      EfrFrames.SID_CODEWORD.insert(frame.values());
    }
  }

  private void encodeSpeech() {
    analysis.spectrum.quantizeTwo(analysis.prediction, parameters);
    if (dtx != null) {
      dtx.observeSpectrum(analysis.spectrum);
    }
    analysis.excitation.startFrame();
    for (int index = 0; index < SUBFRAMES; index++) {
      encodeSubframe(index);
    }
  }

  private void encodeSubframe(int index) {
    ExcitationSearch search = analysis.excitation;
    Subframe subframe = search.begin(index);
    parameters.add(search.searchAdaptive(subframe, LAGS, openLoopLags[index / 2]));
    parameters.add(ScalarGains.quantizePitchGain(subframe, ScalarGains.UNLIMITED));
    search.searchAlgebraic(subframe, codebook, TenPulseCodebook.sharpening(subframe), parameters);
    int predicted = predictor.predict(Sums.energy(subframe.code));
    int factor = ScalarGains.nearestCodeFactor(gains.bestCodeGain(subframe), predicted);
    parameters.add(factor);
    predictor.update(GainTables.codeFactorLog2(factor));
    int gain = ScalarGains.codeGain(factor, predicted);
    if (dtx != null) {
      dtx.observeGain(gain);
    }
    subframe.codeGain = 2 * gain;
    search.finish(subframe);
  }

  @Override
  public boolean isHomingFrame(short[] pcm) {
    return FrameEncoder.isHomingPattern(pcm, -1);
  }

  @Override
  public void exchange(StateExchange state) {
    analysis.exchange(state);
    predictor.exchange(state);
    if (dtx != null) {
      dtx.exchange(state);
    }
  }
}
