package io.speechbeam.codec.internal.efr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.LpFilters;
import io.speechbeam.codec.internal.acelp.NoiseGenerator;
import io.speechbeam.codec.internal.acelp.analysis.AcelpAnalysis;
import io.speechbeam.codec.internal.acelp.analysis.Autocorrelation;
import io.speechbeam.codec.internal.acelp.analysis.Hangover;
import io.speechbeam.codec.internal.acelp.analysis.InputSpeech;
import io.speechbeam.codec.internal.acelp.analysis.LpAnalysis;
import io.speechbeam.codec.internal.acelp.analysis.LsfMatrixQuantizer;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.QuantizedSpectrum;
import io.speechbeam.codec.internal.acelp.analysis.ScalarGains;
import io.speechbeam.codec.internal.acelp.analysis.Sums;
import io.speechbeam.codec.internal.vad.GsmVad;

/** Decides which frames carry speech (GSM 06.81), and fills the others (GSM 06.62). */
final class DtxTransmitter implements StreamState {
  private static final int LSF_VALUES = 5;

  /** The values of a subframe before its code gain: the lag, the pitch gain and ten pulses. */
  private static final int UNUSED_VALUES = 12;

  private final GsmVad detector = GsmVad.enhancedFullRate();
  private final Hangover hangover = new Hangover();
  private final NoiseHistory history = new NoiseHistory();
  private final NoiseGenerator generator = new NoiseGenerator();

  // What a descriptor is coded against: the averages of the last hangover.
  private final int[] referenceLsf = new int[ORDER];
  private int referenceGain;

  // The last descriptor.
  private final int[] lsfIndexes = new int[LSF_VALUES];
  private int gainIndex;

  private boolean inHangover;

  private final LsfMatrixQuantizer quantizer = new LsfMatrixQuantizer();
  private final int[] middleLsf = new int[ORDER];
  private final int[] lsf = new int[ORDER];
  private final int[] meanLsf = new int[ORDER];
  private final int[] signal = new int[SUBFRAME];

  /** Returns what the frame is whose LP analysis and open-loop lags are at hand. */
  Hangover.Phase classify(LpAnalysis prediction, int[] openLoopLags) {
    Autocorrelation autocorrelation = prediction.autocorrelation();
    boolean voice =
        detector.detect(
            autocorrelation.values(), -autocorrelation.exponent(), prediction.reflections());
    detector.updatePeriodicity(openLoopLags);
    Hangover.Phase phase = hangover.next(voice);
    if (phase == Hangover.Phase.NOISE && inHangover) {
      history.referenceLsf(referenceLsf);
      referenceGain = clip16(history.referenceGain() << 4);
      generator.restart();
    }
    inHangover = phase == Hangover.Phase.HANGOVER;
    return phase;
  }

  /** Takes a speech frame's quantized spectrum. */
  void observeSpectrum(QuantizedSpectrum spectrum) {
    if (inHangover) {
      history.addLsf(spectrum.middleLsf(), spectrum.lsf());
    }
  }

  /** Takes a speech subframe's quantized code gain in Q0. */
  void observeGain(int gain) {
    history.addGain(gain);
  }

  /** Appends a new descriptor or the last one, and keeps the local decoder running on noise. */
  void describeNoise(boolean fresh, AcelpAnalysis analysis, Parameters parameters) {
    describeSpectrum(fresh, analysis.prediction, parameters);
    for (int index = 0; index < SUBFRAMES; index++) {
      int gain = excitationGain(analysis, index, signal);
      if (fresh) {
        gainIndex = ScalarGains.nearestCodeFactor(history.meanGain(gain), referenceGain);
      }
      history.addGain(gain);
      addSubframe(gainIndex, parameters);
      generator.nextCode(signal);
      analysis.excitation.exciteWithNoise(
          index, analysis.prediction.filters()[index], signal, gain);
    }
  }

  private void describeSpectrum(boolean fresh, LpAnalysis prediction, Parameters parameters) {
    LineSpectrum.toLsf(prediction.middleLsp(), middleLsf);
    LineSpectrum.toLsf(prediction.lsp(), lsf);
    if (fresh) {
      history.meanLsf(middleLsf, lsf, meanLsf);
      quantizer.quantizeAlone(meanLsf, referenceLsf, parameters);
      for (int i = 0; i < LSF_VALUES; i++) {
        lsfIndexes[i] = parameters.get(i);
      }
    } else {
      for (int index : lsfIndexes) {
        parameters.add(index);
      }
    }
    history.addLsf(middleLsf, lsf);
  }

  /** Appends a descriptor's subframe, in which only the gain counts. */
  static void addSubframe(int gainIndex, Parameters parameters) {
    for (int i = 0; i < UNUSED_VALUES; i++) {
      parameters.add(0);
    }
    parameters.add(gainIndex);
  }

  /** Returns the gain of noise as strong as a subframe's LP residual. */
  static int excitationGain(AcelpAnalysis analysis, int subframe, int[] scratch) {
    InputSpeech speech = analysis.speech;
    int start = speech.frameStart() + subframe * SUBFRAME;
    LpFilters.residual(
        analysis.prediction.filters()[subframe], speech.samples(), start, scratch, 0);
    return excitationGain(scratch);
  }

  /** Returns the gain that gives ten unit pulses the residual's energy. Destroys the residual. */
  static int excitationGain(int[] residual) {
    int halvings = 0;
    int energy = Sums.energy(residual);
    for (; energy == Integer.MAX_VALUE; halvings++) {
      for (int n = 0; n < SUBFRAME; n++) {
        residual[n] >>= 1;
      }
      energy = Sums.energy(residual);
    }
    int shift = headroom32(energy + 1);
    int x = (energy + 1) << shift >> 16;
    // The root of x as 3/8 + 3x/4 - x²/8, then times the roots of a half and of a tenth, in Q15.
    int root = sum32((3 << 28) - ((x * x) >> 2), 2 * 24576 * x) >> 16;
    root = (shift & 1) == 0 ? root : timesRounded(root, 23170);
    return scale16(timesRounded(root, 10362), halvings - (shift >> 1));
  }

  @Override
  public void exchange(StateExchange state) {
    detector.exchange(state);
    hangover.exchange(state);
    history.exchange(state);
    generator.exchange(state);
    state.values(referenceLsf);
    referenceGain = state.value(referenceGain);
    state.values(lsfIndexes);
    gainIndex = state.value(gainIndex);
    inHangover = state.flag(inHangover);
  }
}
