package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.PARAMETERS;
import static io.speechbeam.codec.internal.hr.Vselp.R0;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAMES;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.vad.GsmVad;
import java.util.Arrays;

/** The half rate encoder (TS 46.020 clause 4.1), with discontinuous transmission. */
final class HrEncoder implements FrameEncoder {
  /** The analysis interval ends this many samples after the frame that is coded (clause 4.1.2). */
  static final int LOOK_AHEAD = 35;

  /** Samples kept from the last input: the memory of A(z), and the start of the coded frame. */
  private static final int KEPT = ORDER + LOOK_AHEAD;

  private final boolean dtx;
  private final HighPassFilter highPass = new HighPassFilter();
  private final int[] speech = new int[KEPT + FRAME];
  private final SoftInterpolation spectra = new SoftInterpolation(2);
  private final WeightedSpeech weighted = new WeightedSpeech();
  private final OpenLoopSearch openLoop = new OpenLoopSearch();
  private final SubframeEncoder subframes = new SubframeEncoder(spectra, weighted, openLoop);
  private final ReflectionQuantizer quantizer = new ReflectionQuantizer();
  private final GsmVad vad = GsmVad.halfRate();
  private final DtxTransmitter transmitter = new DtxTransmitter(quantizer);
  private int lastEnergyCode;

  private final Covariance covariance = new Covariance();
  private final FlatRecursion flat = new FlatRecursion();
  private final LpcConverter converter = new LpcConverter();
  private final SpectralWeighting weighting = new SpectralWeighting();
  private final int[] reflection = new int[ORDER];
  private final int[] autocorrelation = new int[ORDER + 1];
  private final int[] vadAutocorrelation = new int[9];

  HrEncoder(boolean dtx) {
    this.dtx = dtx;
  }

  @Override
  public void encode(short[] pcm, int mode, Frame frame) {
    short[] parameters = frame.values();
    analyze(pcm);
    int energyCode = FrameEnergy.quantize(covariance.amplitude());
    boolean voice = !dtx || detectVoice();
    boolean pause =
        dtx && transmitter.describe(voice, covariance.amplitude(), autocorrelation, parameters);
    // In a pause the filters follow the frame's own unquantized spectrum.
    if (!pause) {
      parameters[R0] = (short) energyCode;
      quantizer.quantize(autocorrelation, parameters);
      ReflectionCodebook.decode(parameters, reflection);
    }
    parameters[Vselp.INT_LPC] = (short) (weigh(energyCode) ? 1 : 0);
    int[] lags = openLoop.measure(weighted.samples(), lastEnergyCode, energyCode);
    if (dtx) {
      vad.updatePeriodicity(lags);
    }
    if (pause) {
      encodePause(parameters);
    } else {
      encodeSpeech(parameters);
    }
    frame.set(Codec.HR, pause ? FrameType.SID_UPDATE : FrameType.SPEECH, PARAMETERS);
    frame.setFlags(voice || pause ? 0 : GsmFlags.HANGOVER);

    lastEnergyCode = parameters[R0];
    System.arraycopy(speech, FRAME, speech, 0, KEPT);
    weighted.endFrame();
    subframes.endFrame();
  }

  /** Finds the unquantized spectrum and energy (clauses 4.1.1 to 4.1.3). */
  private void analyze(short[] pcm) {
    highPass.filter(pcm, speech, KEPT);
    covariance.measure(speech, speech.length - Covariance.INTERVAL);
    flat.solve(covariance, reflection);
    converter.toAutocorrelation(reflection, autocorrelation);
  }

  private boolean detectVoice() {
    int exponent = covariance.autocorrelate(vadAutocorrelation);
    return vad.detect(vadAutocorrelation, exponent, reflection);
  }

  /** Sets up the subframes' filters, and returns whether they are interpolated. */
  private boolean weigh(int energyCode) {
    if (spectra.startFrame(reflection, FrameEnergy.amplitude(energyCode))) {
      weighting.design(spectra.frameFilter(0), spectra.frameFilter(WeightedSpeech.FILTER));
    }
    return weighted.weigh(speech, ORDER, spectra);
  }

  private void encodeSpeech(short[] parameters) {
    parameters[Vselp.MODE] = (short) openLoop.search();
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      subframes.encode(subframe, parameters);
    }
    if (dtx) {
      transmitter.recordSpeech(parameters);
    }
  }

  private void encodePause(short[] parameters) {
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      subframes.follow(subframe, parameters);
    }
    Arrays.fill(parameters, Vselp.INT_LPC, PARAMETERS, (short) 0);
    HrFrames.SID_CODEWORD.insert(parameters);
  }

  @Override
  public boolean isHomingFrame(short[] pcm) {
    return FrameEncoder.isHomingPattern(pcm, Vselp.SAMPLE_MASK);
  }

  @Override
  public void exchange(StateExchange state) {
    highPass.exchange(state);
    state.values(speech, 0, KEPT);
    spectra.exchange(state);
    weighted.exchange(state);
    openLoop.exchange(state);
    subframes.exchange(state);
    lastEnergyCode = state.value(lastEnergyCode);
    if (dtx) {
      vad.exchange(state);
      transmitter.exchange(state);
    }
  }
}
