package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.addTimes16;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;

import io.speechbeam.codec.internal.amr.quantizer.JointGainTable;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.QuantizerKernels;

/** One subframe's columns of a {@link JointGainTable}, laid out for the search. */
final class GainCodebook {
  /** The fraction bits of a correction factor. */
  static final int FACTOR_BITS = 12;

  private static final QuantizerKernels KERNELS = Kernels.active().analysis().quantizers();

  private final int[] pitchGains;
  private final int[] factors;
  private final int greatestPitchGain;
  private final int greatestFactor;

  /** Takes every entry from {@code first} on, or every other one. */
  GainCodebook(JointGainTable table, int first, int step) {
    pitchGains = new int[table.size() / step];
    factors = new int[pitchGains.length];
    int pitchPeak = 0;
    int factorPeak = 0;
    for (int i = 0; i < pitchGains.length; i++) {
      pitchGains[i] = table.pitchGain(first + step * i);
      factors[i] = table.codeFactor(first + step * i);
      pitchPeak = Math.max(pitchPeak, pitchGains[i]);
      factorPeak = Math.max(factorPeak, factors[i]);
    }
    greatestPitchGain = pitchPeak;
    greatestFactor = factorPeak;
  }

  int size() {
    return pitchGains.length;
  }

  /** Returns {@link GainError#bound} for this codebook's greatest gains. */
  long bound(GainError error, int sign) {
    return error.bound(greatestPitchGain, greatestFactor, sign);
  }

  /** Adds half of each entry's error. */
  void addErrors(GainError error, int[] errors) {
    KERNELS.addGainErrors(pitchGains, factors, error.predictedMantissa(), error.terms, errors);
  }

  /**
   * Adds each entry's error, limiting the sums.
   *
   * @param byHalves whether the two halves of a product are added in turn, as at 4.75
   */
  void addErrorsSaturating(GainError error, boolean byHalves, int[] errors) {
    int[] terms = error.terms;
    for (int i = 0; i < pitchGains.length; i++) {
      int pitch = pitchGains[i];
      int code = times(factors[i], error.predictedMantissa());
      int sum = add(errors[i], terms[0], times(pitch, pitch), byHalves);
      sum = add(sum, terms[1], pitch, byHalves);
      sum = add(sum, terms[2], times(code, code), byHalves);
      sum = add(sum, terms[3], code, byHalves);
      errors[i] = add(sum, terms[4], times(code, pitch), byHalves);
    }
  }

  private static int add(int sum, int term, int factor, boolean byHalves) {
    return byHalves ? addTimes16(sum, term, factor) : sum32(sum, times16(term, factor));
  }

  /** Rules out the entries whose pitch gain is above a limit. */
  void exclude(int pitchLimit, int[] errors) {
    if (pitchLimit < greatestPitchGain) {
      for (int i = 0; i < pitchGains.length; i++) {
        errors[i] = pitchGains[i] > pitchLimit ? Integer.MAX_VALUE : errors[i];
      }
    }
  }

  int best(int[] errors) {
    return KERNELS.indexOfLeast(errors, pitchGains.length);
  }
}
