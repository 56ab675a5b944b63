package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.times;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.analysis.InputSpeech;
import io.speechbeam.codec.internal.acelp.analysis.LagCoding;
import io.speechbeam.codec.internal.acelp.analysis.OpenLoopPitch;
import io.speechbeam.codec.internal.acelp.analysis.Sums;

/**
 * VAD option 1 (TS 26.094 clause 3). It compares the levels of nine bands with their background,
 * which it does not adapt to pitch, tones or complex signals.
 */
final class FilterBankVad implements VoiceDetector {
  // Doubled energies of a frame, below which it is quiet, and too weak to have a pitch.
  private static final int QUIET = 15000;
  private static final int PITCHLESS = 343040;

  // The threshold falls with the noise level along a line with a Q15 slope.
  private static final int THRESHOLD_IN_SILENCE = 1260;
  private static final int THRESHOLD_IN_NOISE = 720;
  private static final int THRESHOLD_SLOPE = -2808;

  /** Above this noise level a shorter burst earns a longer hangover. */
  private static final int NOISY = 100;

  /** A pitch gain of 0.65 in Q15. */
  private static final int TONE_GAIN = 21298;

  private final FilterBank bank = new FilterBank();
  private final BandNoise noise = new BandNoise();
  private final ComplexSignalDetector complex = new ComplexSignalDetector();
  private final int[] levels = new int[FilterBank.BANDS];
  private int voiceFlags;
  private int pitchFlags;
  private int toneFlags;
  private int lastLag;
  private int lastSteadyLags;
  private int burstFrames;
  private int hangoverLeft;

  @Override
  public boolean detect(InputSpeech speech) {
    int energy = Sums.energy(speech.samples(), speech.frameStart(), Frame.SAMPLES);
    if (energy < PITCHLESS) {
      pitchFlags &= ~1;
    }
    bank.measure(speech.samples(), InputSpeech.NEWEST, levels);
    int noiseLevel = noise.level();
    int threshold =
        Math.max(THRESHOLD_IN_SILENCE + times(THRESHOLD_SLOPE, noiseLevel), THRESHOLD_IN_NOISE);
    boolean voice = noise.meanSquaredRatio(levels) > threshold;
    voiceFlags = Flags.push(voiceFlags, voice);
    boolean quiet = energy < QUIET;
    boolean restart =
        Flags.all(pitchFlags, 2) || Flags.all(toneFlags, 5) || Flags.none(voiceFlags, 8);
    noise.watchSteadiness(levels, voice, complex.update(quiet), restart);
    noise.adapt(levels, adaptation());
    return withHangover(voice, quiet, noiseLevel > NOISY);
  }

  private BandNoise.Adaptation adaptation() {
    if (complex.isInHangover()) {
      return BandNoise.Adaptation.DOWN_ONLY;
    }
    if (Flags.none(voiceFlags, 4) && Flags.none(pitchFlags, 4)) {
      return BandNoise.Adaptation.NORMAL;
    }
    return noise.hasLongBeenSteady() ? BandNoise.Adaptation.FORCED : BandNoise.Adaptation.DOWN_ONLY;
  }

  private boolean withHangover(boolean voice, boolean quiet, boolean noisy) {
    if (complex.holdsVoice(quiet)) {
      burstFrames = 4;
      return true;
    }
    if (quiet) {
      burstFrames = 0;
      hangoverLeft = 0;
      return false;
    }
    if (Flags.none(voiceFlags >> 1, 10) && complex.standsOutFromNoise()) {
      return true;
    }
    if (voice) {
      burstFrames = Math.min(burstFrames + 1, 5);
      if (burstFrames >= (noisy ? 4 : 5)) {
        hangoverLeft = noisy ? 7 : 4;
      }
      return true;
    }
    burstFrames = 0;
    boolean held = hangoverLeft > 0;
    hangoverLeft -= held ? 1 : 0;
    return held;
  }

  @Override
  public void observeSearch(OpenLoopPitch search, LagCoding lags, boolean last) {
    boolean tone = false;
    for (int candidate = 0; candidate < search.candidates(); candidate++) {
      int energy = roundHigh(search.candidateEnergy(candidate));
      tone |= energy > 0 && search.candidateCorrelation(candidate) > 2 * energy * TONE_GAIN;
    }
    // There is a flag for each half frame. One that was not searched counts as a tone.
    toneFlags = Flags.push(lags.oncePerFrame() ? Flags.push(toneFlags, true) : toneFlags, tone);
    if (last) {
      complex.observe(search, lags.minLag());
    }
  }

  @Override
  public void observeLags(int[] lags, ModeCoding coding) {
    int steadyLags = 0;
    for (int lag : lags) {
      steadyLags += Math.abs(lag - lastLag) < 4 ? 1 : 0;
      lastLag = lag;
    }
    pitchFlags = Flags.push(pitchFlags, steadyLags + lastSteadyLags >= 4);
    lastSteadyLags = steadyLags;
  }

  @Override
  public void exchange(StateExchange state) {
    bank.exchange(state);
    noise.exchange(state);
    complex.exchange(state);
    voiceFlags = state.value(voiceFlags);
    pitchFlags = state.value(pitchFlags);
    toneFlags = state.value(toneFlags);
    lastLag = state.value(lastLag);
    lastSteadyLags = state.value(lastSteadyLags);
    burstFrames = state.value(burstFrames);
    hangoverLeft = state.value(hangoverLeft);
  }
}
