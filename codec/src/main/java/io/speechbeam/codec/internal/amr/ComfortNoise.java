package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.LsfDecoder;
import io.speechbeam.codec.internal.acelp.LspConverter;
import io.speechbeam.codec.internal.acelp.NoiseGenerator;
import io.speechbeam.codec.internal.acelp.Synthesizer;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;
import io.speechbeam.codec.internal.amr.quantizer.LsfSplitCodebook;
import io.speechbeam.codec.internal.amr.quantizer.NoisePrediction;

/**
 * Fills a pause with noise that glides from one silence descriptor to the next (TS 26.092). A level
 * is the base-2 logarithm of an amplitude, in Q11.
 */
final class ComfortNoise implements StreamState {
  /**
   * The lower modes reproduce noise more quietly, and comfort noise follows them: by mode, levels
   * from -3 dB at 4.75 to 0 dB at 12.2.
   */
  private static final int[] MODE_OFFSETS = {-1023, -878, -732, -586, -440, -294, -148, 0};

  /** What a frame loses once the descriptors are stale: 0.75 dB as a level. */
  private static final int MUTING_STEP = 256;

  /** The whole way from one descriptor to the next, in Q14. */
  private static final int ONE = 16384;

  // The Q15 shares, 0.9 and 0.1, of the old and the new value in a running mean.
  private static final int OLD_SHARE = 29491;
  private static final int NEW_SHARE = 3277;

  // A descriptor's energy index counts steps of 1.5 dB, a quarter of a doubling, from a level of
  // -2.5.
  private static final int LEVEL_STEP = 512;
  private static final int LOWEST_LEVEL = -5120;

  // The spectrum varies fully up to a prediction gain of 0.6 (a base-2 logarithm in Q12), and
  // above that less, with a slope of 0.3 in Q15.
  private static final int FLAT_GAIN = 2457;
  private static final int VARIABILITY_SLOPE = 9830;

  private final DtxReceiver receiver;
  private final AmrGainPredictor predictor;
  private final NoiseHistory history = new NoiseHistory();
  private final NoiseGenerator random = new NoiseGenerator();
  private final int[] originLsp = LineSpectrum.initialLsp();
  private final int[] targetLsp = LineSpectrum.initialLsp();
  private int originLevel = NoiseHistory.INITIAL_LEVEL;
  private int targetLevel = NoiseHistory.INITIAL_LEVEL;
  private int modeOffset;
  private int meanPredictionGain;

  /** The share of the way that a frame covers, in Q15. It starts as a quarter. */
  private int pace = 8192;

  private final LspConverter converter = new LspConverter();
  private final PredictionGain predictionGain = new PredictionGain();
  private final int[] steady = new int[ORDER];
  private final int[] varied = new int[ORDER];
  private final int[] filter = new int[ORDER + 1];
  private final int[] pulses = new int[SUBFRAME];

  ComfortNoise(DtxReceiver receiver, AmrGainPredictor predictor) {
    this.receiver = receiver;
    this.predictor = predictor;
  }

  /** Notes a speech frame, which may turn out to be part of a hangover. */
  void observe(int[] lsf, int frameEnergy) {
    history.add(lsf, frameEnergy);
  }

  /** Takes in a silence descriptor of any kind. */
  void describe(FrameType type, AmrMode mode, short[] values, boolean afterSpeech) {
    if (receiver.afterHangover()) {
      modeOffset = MODE_OFFSETS[mode.index()];
      targetLevel = history.average(steady) - modeOffset;
      LineSpectrum.toLsp(steady, targetLsp);
    }
    arrive();
    if (type == FrameType.SID_UPDATE) {
      glideOver(Math.max(receiver.age(), 2));
      decode(values);
      if (afterSpeech || !receiver.hasParameters()) {
        arrive();
      }
    }
    NoisePrediction.follow(targetLevel >> 1, predictor);
  }

  /** Synthesizes a frame of the pause. */
  void generate(FrameType type, AmrMode mode, LsfDecoder spectrum, Synthesizer synthesizer) {
    modeOffset = runningMean(modeOffset, MODE_OFFSETS[mode.index()]);
    // The frames so far, in Q10, times the pace; then from Q10 to Q14.
    int progress = Math.min((clip16((receiver.age() + 1) << 10) * pace) >> 15, 1024) << 4;
    shapeSpectrum(progress);
    spectrum.hold(steady, synthesizer.filters());
    int amplitude = amplitude(progress, synthesizer.filters()[0]);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      random.nextCode(pulses);
      for (int n = 0; n < SUBFRAME; n++) {
        pulses[n] = (amplitude * pulses[n]) >> 15;
      }
      synthesizer.synthesize(subframe, pulses, filter);
    }
    if (receiver.muted()) {
      glideOver(receiver.age());
      arrive();
      targetLevel = clip16(targetLevel - MUTING_STEP);
    }
    if (type == FrameType.SID_UPDATE || receiver.afterHangover()) {
      receiver.parametersArrived();
    }
  }

  @Override
  public void exchange(StateExchange state) {
    history.exchange(state);
    random.exchange(state);
    state.values(originLsp);
    state.values(targetLsp);
    originLevel = state.value(originLevel);
    targetLevel = state.value(targetLevel);
    modeOffset = state.value(modeOffset);
    meanPredictionGain = state.value(meanPredictionGain);
    pace = state.value(pace);
  }

  private static int runningMean(int mean, int value) {
    return ((OLD_SHARE * mean) >> 15) + ((NEW_SHARE * value) >> 15);
  }

  private void arrive() {
    System.arraycopy(targetLsp, 0, originLsp, 0, ORDER);
    originLevel = targetLevel;
  }

  private void glideOver(int frames) {
    pace = fraction(1 << 10, clip16(frames << 10));
    receiver.restartAge();
  }

  private void decode(short[] values) {
    LsfSplitCodebook.COMMON.residual(values, 1, steady);
    for (int i = 0; i < ORDER; i++) {
      steady[i] +=
          LsfSplitCodebook.MEAN[i] + LsfSplitCodebook.SID_REFERENCES[values[0] * ORDER + i];
    }
    LineSpectrum.reorder(steady);
    LineSpectrum.toLsp(steady, targetLsp);
    targetLevel = values[4] == 0 ? Short.MIN_VALUE : LOWEST_LEVEL + LEVEL_STEP * values[4];
  }

  /** Finds the frame's frequencies, and a filter that varies about them as the hangover did. */
  private void shapeSpectrum(int progress) {
    for (int i = 0; i < ORDER; i++) {
      int half = ((progress * targetLsp[i]) >> 15) + (((ONE - progress) * originLsp[i]) >> 15);
      steady[i] = clip16(2 * half);
    }
    LineSpectrum.toLsf(steady, steady);
    // The more coloured the noise, the less it may vary. 4096 is all, in Q12.
    int share = 4096 - (((meanPredictionGain - FLAT_GAIN) * VARIABILITY_SLOPE) >> 15);
    int variability = clip16(Math.max(share, 0) << 3);
    int frame = random.nextThreeBits();
    for (int i = 0; i < ORDER; i++) {
      varied[i] = steady[i] + ((variability * history.deviation(frame, i)) >> 15);
    }
    LineSpectrum.reorder(steady);
    LineSpectrum.reorder(varied);
    LineSpectrum.toLsp(varied, varied);
    converter.toFilter(varied, filter);
  }

  /** Returns the Q4 amplitude of the excitation that gives the frame its level. */
  private int amplitude(int progress, int[] steadyFilter) {
    int gain = predictionGain.log2(steadyFilter);
    meanPredictionGain = runningMean(meanPredictionGain, gain);
    // Logarithms in Q16: the level, less the filter's gain, plus four for the result's Q4.
    int level = (progress * targetLevel + (ONE - progress) * originLevel) >> 9;
    int log = level + (4 << 16) - (gain << 4) + (modeOffset << 5);
    return (short) AcelpMath.pow2(log >> 16, (log >> 1) & 0x7FFF);
  }
}
