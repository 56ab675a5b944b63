package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.MODE;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.PARAMETERS;
import static io.speechbeam.codec.internal.hr.Vselp.R0;
import static io.speechbeam.codec.internal.hr.Vselp.START;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAMES;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.HomeState;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.Tables;
import java.util.Arrays;

/** The half rate decoder (TS 46.020 clause 4.2), with concealment and comfort noise. */
final class HrDecoder implements FrameDecoder {
  private static final short[] HOMING_FRAME = Tables.shorts("hr/homing-frame");
  private static final int SYNTHESIS = 0;
  private static final int NUMERATOR = 1;
  private static final int DENOMINATOR = 2;

  private final FrameRepair repair = new FrameRepair();
  private final Muting muting = new Muting();
  private final ComfortNoise comfortNoise = new ComfortNoise();
  private final SoftInterpolation spectra = new SoftInterpolation(3);
  private final CombinedExcitation excitation = new CombinedExcitation();
  private final PitchPrefilter prefilter = new PitchPrefilter();
  private final SpectralPostfilter postfilter = new SpectralPostfilter();

  /** The synthesis filter's output, after its memory. */
  private final int[] speech = new int[ORDER + FRAME];

  private final short[] parameters = new short[PARAMETERS];
  private final int[] reflection = new int[ORDER];
  private final int[] prediction = Vselp.newVector();
  private final int[] prefiltered = new int[SUBFRAME];
  private final int[] muted = new int[ORDER + SUBFRAME];
  private int lagCode;

  @Override
  public void decode(Frame frame, short[] pcm) {
    int amplitude = receive(frame);
    if (spectra.startFrame(reflection, amplitude)) {
      postfilter.design(
          spectra.frameFilter(SYNTHESIS),
          spectra.frameFilter(NUMERATOR),
          spectra.frameFilter(DENOMINATOR));
    }
    spectra.select(parameters[Vselp.INT_LPC] != 0);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      excite(subframe);
      synthesize(subframe);
      int[] numerator = spectra.filter(subframe, NUMERATOR);
      int[] denominator = spectra.filter(subframe, DENOMINATOR);
      int guardBits = FrameEnergy.guardBits(parameters[R0]);
      muting.record(postfilter.filter(subframe, speech, numerator, denominator, guardBits, pcm));
    }
    System.arraycopy(speech, FRAME, speech, 0, ORDER);
    excitation.endFrame();
    prefilter.endFrame();
    postfilter.endFrame();
  }

  /** The reset of GSM 06.06 misses the last energy, which shows if the next frame is unreliable. */
  @Override
  public void home(Frame frame, HomeState home) {
    int energy = muting.lastEnergy();
    home.restore();
    muting.setLastEnergy(energy);
  }

  /** Settles the frame's parameters and reflection coefficients, and returns its amplitude. */
  private int receive(Frame frame) {
    System.arraycopy(frame.values(), 0, parameters, 0, frame.size());
    boolean bfi = GsmFlags.bfi(frame);
    boolean ufi = GsmFlags.ufi(frame);
    int sid = GsmFlags.sid(frame);
    if (sid != 0) {
      boolean valid = sid == 2 && !bfi && !ufi;
      comfortNoise.receiveSid(
          parameters, valid, spectra.frameReflection(), spectra.frameAmplitude());
    } else if (comfortNoise.isPaused() && (bfi || ufi)) {
      comfortNoise.receiveNothing(GsmFlags.taf(frame));
    } else {
      muting.startFrame(repair.apply(parameters, frame.size() > 0, bfi, ufi), ufi);
      comfortNoise.recordSpeech(parameters);
      ReflectionCodebook.decode(parameters, reflection);
      return FrameEnergy.amplitude(parameters[R0]);
    }
    muting.startFrame(false, ufi);
    return comfortNoise.generate(parameters, reflection);
  }

  /** Makes the excitation and prefilters it (clauses 4.2.1 and 4.2.2). */
  private void excite(int subframe) {
    int amplitude = spectra.excitationAmplitude(subframe);
    int at = CombinedExcitation.at(subframe);
    if (parameters[MODE] == Vselp.UNVOICED) {
      excitation.combineUnvoiced(subframe, parameters, amplitude);
      prefilter.pass(excitation.samples(), at, prefiltered);
      return;
    }
    int coded = parameters[Vselp.firstCode(subframe)];
    lagCode = subframe == 0 ? coded : Lags.nextCode(lagCode, coded);
    int lag = Lags.sixths(lagCode);
    excitation.predict(subframe, lag, prediction);
    int guardBits = Math.max(3 - 2 * Normalized.shift(amplitude), 0);
    int predicted = Energies.amplitude(prediction, START, guardBits);
    int beta = excitation.combineVoiced(subframe, parameters, amplitude, prediction, predicted);
    int rootP0 = VselpGains.rootP0(parameters[MODE], parameters[Vselp.gainCode(subframe)]);
    prefilter.filter(excitation.samples(), at, lag, Math.min(beta, rootP0), guardBits, prefiltered);
  }

  /**
   * Runs the synthesis filter (clause 4.2.3), and again more quietly if the result must be muted.
   */
  private void synthesize(int subframe) {
    int[] a = spectra.filter(subframe, SYNTHESIS);
    int at = ORDER + subframe * SUBFRAME;
    Filters.synthesize(a, prefiltered, 0, speech, at);
    int factor =
        muting.isWatching() ? muting.attenuation(Energies.ofShifted(speech, at, 2)) : Muting.NONE;
    if (factor != Muting.NONE) {
      // On a copy of the memory: the postfilter must still see the earlier speech as it was.
      System.arraycopy(speech, at - ORDER, muted, 0, ORDER);
      Muting.attenuate(muted, 0, ORDER, factor);
      Muting.attenuate(prefiltered, 0, SUBFRAME, factor);
      Muting.attenuate(excitation.samples(), CombinedExcitation.at(subframe), SUBFRAME, factor);
      Muting.attenuate(prefilter.samples(), CombinedExcitation.at(subframe), SUBFRAME, factor);
      Filters.synthesize(a, prefiltered, 0, muted, ORDER);
      System.arraycopy(muted, ORDER, speech, at, SUBFRAME);
    }
  }

  /**
   * In the home state the test ignores the flags. Elsewhere GSM 06.06 tests the parameters that
   * were decoded, so a homing frame that is substituted or replaced by noise does not count.
   */
  @Override
  public boolean isHomingFrame(Frame frame, boolean firstSubframeOnly) {
    int count = firstSubframeOnly ? Vselp.firstCode(1) : PARAMETERS;
    if (frame.size() == 0 || !Arrays.equals(frame.values(), 0, count, HOMING_FRAME, 0, count)) {
      return false;
    }
    return firstSubframeOnly
        || (GsmFlags.sid(frame) == 0
            && !GsmFlags.bfi(frame)
            && !(GsmFlags.ufi(frame) && comfortNoise.isPaused())
            && repair.acceptsGoodFrame());
  }

  @Override
  public void exchange(StateExchange state) {
    repair.exchange(state);
    muting.exchange(state);
    comfortNoise.exchange(state);
    spectra.exchange(state);
    excitation.exchange(state);
    prefilter.exchange(state);
    postfilter.exchange(state);
    state.values(speech, 0, ORDER);
  }
}
