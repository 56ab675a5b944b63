package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.addTimes16;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.addTimes32;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.acelp.GainTables;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.ScalarGains;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;
import io.speechbeam.codec.internal.acelp.analysis.Sums;
import io.speechbeam.codec.internal.acelp.analysis.Unlimited;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.QuantizerKernels;

/**
 * The gains of 7.95 (clause 5.8.2). Three pitch gains are tried with every code gain; then, where
 * the speech is unvoiced, the code gain is chosen again so that it also matches the energy.
 */
final class AdaptiveGains implements GainQuantizer {
  /** The fraction bits of a correction factor. */
  static final int FACTOR_BITS = 11;

  private static final QuantizerKernels KERNELS = Kernels.active().analysis().quantizers();
  private static final int PITCH_CANDIDATES = 3;
  private static final int[] FACTORS = factors();

  private final AmrGainPredictor predictor;
  private final GainAdaptor adaptor;
  private final GainError error = new GainError();
  private final EnergyMatcher matcher = new EnergyMatcher();
  private final int[] errors = new int[PITCH_CANDIDATES * FACTORS.length];

  AdaptiveGains(AmrGainPredictor predictor, GainAdaptor adaptor) {
    this.predictor = predictor;
    this.adaptor = adaptor;
  }

  @Override
  public int preparePitchGain(Subframe subframe, PitchGainLimiter limiter, Parameters parameters) {
    int limit = limiter.limit(subframe.pitchGain);
    subframe.pitchGain = Math.min(subframe.pitchGain, limit);
    return limit;
  }

  @Override
  public boolean quantize(Subframe subframe, int pitchLimit, Parameters parameters) {
    int codeEnergy = Sums.energy(subframe.code);
    error.predict(predictor.predictLog2(AmrMode.MR795, codeEnergy));
    error.measure(subframe, 0);
    error.align(error.greatestExponent(FACTOR_BITS));
    int highest =
        pitchLimit == ScalarGains.UNLIMITED
            ? GainTables.PITCH_GAINS - 1
            : ScalarGains.nearestPitchGain(pitchLimit, pitchLimit);
    int nearest = ScalarGains.nearestPitchGain(subframe.pitchGain, pitchLimit);
    int pair =
        search(error, Math.max(0, Math.min(nearest - 1, highest + 1 - PITCH_CANDIDATES)), errors);
    int pitchIndex = pair / GainTables.CODE_FACTORS;
    int codeIndex = pair % GainTables.CODE_FACTORS;
    subframe.pitchGain = GainTables.pitchGain(pitchIndex);
    subframe.codeGain = error.codeGain(GainTables.codeFactor(codeIndex), FACTOR_BITS);

    int balance = adaptor.balance(matcher.predictionGain(subframe), subframe.codeGain);
    if (balance > 0 && matcher.hasResidual()) {
      error.findBestCodeGain(subframe);
      codeIndex = matcher.search(subframe, codeEnergy, error, balance);
      subframe.codeGain = error.codeGain(GainTables.codeFactor(codeIndex), FACTOR_BITS);
    }
    parameters.add(pitchIndex);
    parameters.add(codeIndex);
    predictor.update(
        GainTables.codeFactorLog2(codeIndex), GainTables.codeFactorDecibels(codeIndex));
    return true;
  }

  /** Returns the best pitch index from {@code first} on, times 32, plus the best code index. */
  static int search(GainError error, int first, int[] errors) {
    int greatestPitch = GainTables.pitchGain(first + PITCH_CANDIDATES - 1);
    int greatestFactor = GainTables.codeFactor(GainTables.CODE_FACTORS - 1);
    boolean safe =
        error.bound(greatestPitch, greatestFactor, 1) < GainError.SAFE
            && error.bound(greatestPitch, greatestFactor, -1) < GainError.SAFE;
    return safe ? searchUnlimited(error, first, errors) : searchSaturating(error, first);
  }

  private static int searchUnlimited(GainError error, int first, int[] errors) {
    int[] terms = error.terms;
    for (int candidate = 0; candidate < PITCH_CANDIDATES; candidate++) {
      int pitch = GainTables.pitchGain(first + candidate);
      int pitchError =
          Unlimited.times16(terms[0], times(pitch, pitch)) + Unlimited.times16(terms[1], pitch);
      KERNELS.fineGainErrors(
          FACTORS,
          error.predictedMantissa(),
          pitch,
          terms,
          pitchError,
          errors,
          candidate * FACTORS.length);
    }
    return first * FACTORS.length + KERNELS.indexOfLeast(errors, errors.length);
  }

  static int searchSaturating(GainError error, int first) {
    int[] terms = error.terms;
    long best = Long.MAX_VALUE;
    for (int pitchIndex = first; pitchIndex < first + PITCH_CANDIDATES; pitchIndex++) {
      int pitch = GainTables.pitchGain(pitchIndex);
      int pitchError = addTimes16(times16(terms[0], times(pitch, pitch)), terms[1], pitch);
      for (int codeIndex = 0; codeIndex < GainTables.CODE_FACTORS; codeIndex++) {
        int code = (GainTables.codeFactor(codeIndex) * error.predictedMantissa()) >> 15;
        int sum = addTimes32(pitchError, terms[2], 2 * code * code);
        sum = addTimes16(sum, terms[3], code);
        sum = addTimes32(sum, terms[4], 2 * code * pitch);
        best =
            Math.min(best, (long) sum << 16 | (pitchIndex * GainTables.CODE_FACTORS + codeIndex));
      }
    }
    return (int) best & 0xFFFF;
  }

  private static int[] factors() {
    int[] factors = new int[GainTables.CODE_FACTORS];
    for (int index = 0; index < factors.length; index++) {
      factors[index] = GainTables.codeFactor(index);
    }
    return factors;
  }
}
