package io.speechbeam.codec.internal.vad;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.vad.PseudoFloat.exponent;
import static io.speechbeam.codec.internal.vad.PseudoFloat.mantissa;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The voice activity detector of half rate (GSM 06.42) and enhanced full rate (GSM 06.82). It
 * filters out the background noise and compares the energy that remains with a threshold. Filter
 * and threshold adapt while the signal is stationary and neither periodic nor a tone. Clauses are
 * those of GSM 06.82.
 */
public final class GsmVad implements StreamState {
  /** So many frames in a row must look like noise before they are believed (clause 5.2.6). */
  private static final int FRAMES_BEFORE_ADAPTING = 8;

  /** A burst of voice this long earns a hangover; a shorter one is a click (clause 5.2.8). */
  private static final int BURST_FRAMES = 3;

  /** The squared tangent of 385 Hz, Q15: a resonance below it is taken for vehicle noise. */
  private static final int LOWEST_TONE = 3189;

  /** A prediction gain of 13.5 dB as the share of the energy that remains, Q15. */
  private static final int TONE_RESIDUAL = 1464;

  private final VadProfile profile;
  private final InverseFilter noiseFilter = new InverseFilter();
  private final Stationarity stationarity;
  private final Periodicity periodicity;
  private int threshold;
  private int noiseFrames;
  private int burstFrames;
  private int hangoverLeft;

  private GsmVad(VadProfile profile) {
    this.profile = profile;
    this.stationarity = new Stationarity(profile);
    this.periodicity = new Periodicity(profile);
    this.threshold = profile.firstThreshold();
  }

  /** Returns the detector of GSM 06.42 in its home state. */
  public static GsmVad halfRate() {
    return new GsmVad(VadProfile.HALF_RATE);
  }

  /** Returns the detector of GSM 06.82 in its home state. */
  public static GsmVad enhancedFullRate() {
    return new GsmVad(VadProfile.ENHANCED_FULL_RATE);
  }

  /**
   * Returns a frame's voice activity flag, hangover included.
   *
   * @param autocorrelation lags 0 to 8 in 32 bits
   * @param exponent the power of two that takes them back to the signal's scale
   * @param reflection the first four unquantized reflection coefficients, Q15
   */
  public boolean detect(int[] autocorrelation, int exponent, int[] reflection) {
    int energy = PseudoFloat.ZERO;
    int filtered = PseudoFloat.ZERO;
    if (autocorrelation[0] != 0) {
      // Clause 5.2.1. The filtered energy is the sum of the lags, each weighted by the filter's own
      // autocorrelation. The lags are cut to 13 bits, three short of a word, so that the sum fits.
      int headroom = headroom32(autocorrelation[0]);
      int power = scale32(autocorrelation[0], headroom - 3) >> 16;
      energy = PseudoFloat.of(32 + exponent - headroom, power << 3);
      int sum = noiseFilter.weighLags(autocorrelation, headroom - 3);
      sum = Math.max(sum32(sum, power * noiseFilter.centre()), 1);
      int scale = exponent(energy) + 14 - noiseFilter.shift() - headroom32(sum);
      filtered = PseudoFloat.of(scale, sum << headroom32(sum) >> 16);
    }
    boolean stationary = stationarity.update(autocorrelation, exponent);
    if (energy < profile.quietBelow()) {
      threshold = profile.quietThreshold();
    } else if (!stationary || periodicity.isPeriodic() || isTone(reflection)) {
      noiseFrames = 0;
    } else if (noiseFrames < FRAMES_BEFORE_ADAPTING) {
      noiseFrames++;
    } else {
      adaptThreshold(filtered);
      noiseFilter.copyFrom(stationarity.earlierFilter());
    }
    return withHangover(filtered > threshold);
  }

  /** Takes all of the frame's open-loop lags, in whole samples, after {@link #detect}. */
  public void updatePeriodicity(int[] lags) {
    periodicity.update(lags);
  }

  /** A tone has a complex pole pair above 385 Hz and is easy to predict (clause 5.2.5). */
  private static boolean isTone(int[] reflection) {
    // The predictor of order two is 1 + a1/z + a2/z², with a1 = k1 (1 + k2) and a2 = k2. Its poles
    // have the real part -a1/2 and the squared imaginary part a2 - a1²/4. Here first is a1/4.
    int first = addProduct(reflection[0] << 14, reflection[1], reflection[0] >> 2) >> 19 << 3;
    int real = 2 * first * first;
    long imaginary = ((long) (reflection[1] >> 5) << 19) - real;
    if (imaginary <= 0 || (first < 0 && imaginary < 2L * (real >> 16) * LOWEST_TONE)) {
      return false;
    }
    // The share of the energy that four stages of prediction leave, Q15.
    int residual = 0x7FFF;
    for (int i = 0; i < 4; i++) {
      residual = times(residual, 0x7FFF - times(reflection[i], reflection[i]));
    }
    return residual < TONE_RESIDUAL;
  }

  /**
   * Lowers the threshold by 1/32, then raises it by 1/16 towards a multiple of the noise (5.2.6).
   */
  private void adaptThreshold(int noise) {
    int lowered = mantissa(threshold) - (mantissa(threshold) >> 5);
    // A mantissa is normalized from 0x4000, a half, upwards.
    threshold =
        lowered < 0x4000
            ? PseudoFloat.of(exponent(threshold) - 1, lowered << 1)
            : PseudoFloat.of(exponent(threshold), lowered);
    int goal =
        PseudoFloat.of(exponent(noise) + 1, (mantissa(noise) * profile.headroomFactor()) >> 14);
    if (threshold < goal) {
      int raised = mantissa(threshold) + (mantissa(threshold) >> 4);
      threshold = Math.min(PseudoFloat.of(exponent(threshold), raised), goal);
    }
    threshold = Math.min(threshold, PseudoFloat.sum(noise, profile.margin()));
  }

  private boolean withHangover(boolean voice) {
    burstFrames = voice ? Math.min(burstFrames + 1, BURST_FRAMES) : 0;
    if (burstFrames == BURST_FRAMES) {
      hangoverLeft = profile.hangoverFrames();
      return true;
    }
    boolean held = hangoverLeft > 0;
    hangoverLeft -= held ? 1 : 0;
    return voice || held;
  }

  @Override
  public void exchange(StateExchange state) {
    noiseFilter.exchange(state);
    stationarity.exchange(state);
    periodicity.exchange(state);
    threshold = state.value(threshold);
    noiseFrames = state.value(noiseFrames);
    burstFrames = state.value(burstFrames);
    hangoverLeft = state.value(hangoverLeft);
  }
}
