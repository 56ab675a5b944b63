package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.analysis.AcelpAnalysis;
import io.speechbeam.codec.internal.acelp.analysis.ExcitationSearch;
import io.speechbeam.codec.internal.acelp.analysis.LagCoding;
import io.speechbeam.codec.internal.acelp.analysis.OpenLoopPitch;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.QuantizedSpectrum;
import io.speechbeam.codec.internal.acelp.analysis.Standard;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;
import org.jspecify.annotations.Nullable;

/** The AMR-NB encoder (TS 26.090 clause 5). */
public final class AmrEncoder implements FrameEncoder {
  private static final int HALF_FRAME = Frame.SAMPLES / 2;

  private final AcelpAnalysis analysis = new AcelpAnalysis(Standard.AMR);
  private final AmrGainPredictor predictor = new AmrGainPredictor();
  private final GainAdaptor adaptor = new GainAdaptor();
  private final ModeCoding[] modes = ModeCoding.all(analysis.excitation, predictor, adaptor);
  private final WeightedLagSearch weightedLags = new WeightedLagSearch();
  private final PitchGainLimiter limiter = new PitchGainLimiter();
  private final @Nullable DtxTransmitter dtx;
  private final Parameters parameters = new Parameters();

  /** One for each half of the frame. */
  private final int[] openLoopLags = new int[2];

  /** The last quantized pitch gain in Q14, which sharpens the codebooks below 12.2. */
  private int previousPitchGain;

  /** Makes an encoder in its home state. */
  public AmrEncoder(EncoderSettings settings) {
    dtx = settings.dtx() ? new DtxTransmitter(settings.vadOption()) : null;
  }

  @Override
  public void encode(short[] pcm, int modeIndex, Frame frame) {
    AmrMode mode = AmrMode.ofIndex(modeIndex);
    ModeCoding coding = modes[mode.index()];
    parameters.start(frame);
    analysis.speech.append(pcm);
    if (coding.lsf() == null) {
      analysis.prediction.analyseTwice(analysis.speech);
    } else {
      analysis.prediction.analyseOnce(analysis.speech);
    }
    FrameType type = dtx == null ? FrameType.SPEECH : dtx.classify(analysis);
    analysis.weighting.apply(analysis.speech, analysis.prediction, coding.weighting());
    estimateLags(coding);
    if (dtx == null || type == FrameType.SPEECH) {
      encodeSpeech(coding);
    } else {
      dtx.describeNoise(predictor, parameters);
      analysis.spectrum.pause(analysis.prediction);
      analysis.excitation.pause();
      previousPitchGain = 0;
    }
    frame.set(Codec.AMR, type, mode, parameters.size());
  }

  private void estimateLags(ModeCoding coding) {
    OpenLoopPitch openLoop = analysis.openLoop;
    LagCoding lags = coding.lags();
    int searches = lags.oncePerFrame() ? 1 : 2;
    for (int half = 0; half < searches; half++) {
      openLoop.correlate(analysis.weighting, half * HALF_FRAME, Frame.SAMPLES / searches);
      openLoopLags[half] =
          coding.openLoop() == ModeCoding.OpenLoop.WEIGHTED
              ? weightedLags.pick(openLoop, half)
              : openLoop.pick(lags.minLag(), coding.openLoop() == ModeCoding.OpenLoop.LIMITED);
      if (dtx != null) {
        dtx.detector().observeSearch(openLoop, lags, half == searches - 1);
      }
    }
    openLoopLags[1] = openLoopLags[searches - 1];
    if (dtx != null) {
      dtx.detector().observeLags(openLoopLags, coding);
    }
  }

  private void encodeSpeech(ModeCoding coding) {
    QuantizedSpectrum.Quantizer lsf = coding.lsf();
    if (lsf == null) {
      analysis.spectrum.quantizeTwo(analysis.prediction, parameters);
    } else {
      analysis.spectrum.quantizeOne(analysis.prediction, lsf, parameters);
    }
    limiter.watchSpectrum(analysis.prediction.lsp());
    analysis.excitation.startFrame();
    for (int index = 0; index < SUBFRAMES; index++) {
      encodeSubframe(coding, index);
    }
  }

  private void encodeSubframe(ModeCoding coding, int index) {
    ExcitationSearch search = analysis.excitation;
    GainQuantizer gains = coding.gains();
    Subframe subframe = search.begin(index);
    parameters.add(search.searchAdaptive(subframe, coding.lags(), openLoopLags[index / 2]));
    if (coding.openLoop() == ModeCoding.OpenLoop.WEIGHTED) {
      weightedLags.learn(subframe);
    }
    int limit = gains.preparePitchGain(subframe, limiter, parameters);
    int sharpening = gains.sharpening(subframe, previousPitchGain);
    search.searchAlgebraic(subframe, coding.codebook(), sharpening, parameters);
    if (gains.quantize(subframe, limit, parameters)) {
      previousPitchGain = subframe.pitchGain;
    }
    limiter.remember(subframe.pitchGain);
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
    adaptor.exchange(state);
    weightedLags.exchange(state);
    limiter.exchange(state);
    previousPitchGain = state.value(previousPitchGain);
    if (dtx != null) {
      dtx.exchange(state);
    }
  }
}
