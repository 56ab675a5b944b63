package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.analysis.ExcitationSearch;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.Scaled;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;
import io.speechbeam.codec.internal.acelp.analysis.Sums;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;
import io.speechbeam.codec.internal.amr.quantizer.JointGainTable;
import java.util.Arrays;

/**
 * Quantizes the four gains of two subframes with one index, as 4.75 does (clause 5.8.2). The first
 * subframe goes on with unquantized gains, and is revised when the second has been searched.
 */
final class PairedGains implements GainQuantizer {
  private static final AmrMode MODE = AmrMode.MR475;
  private static final JointGainTable TABLE = JointGainTable.of(MODE);
  private static final GainCodebook FIRST = new GainCodebook(TABLE, 0, 2);
  private static final GainCodebook SECOND = new GainCodebook(TABLE, 1, 2);
  private static final int FACTOR_BITS = GainCodebook.FACTOR_BITS;

  // The limits of an unquantized correction factor, in Q10. The standard's program has the two
  // measures swapped, so the numbers that stand for decibels here are base-2 logarithms.
  private static final int LEAST_DECIBELS = -5443;
  private static final int GREATEST_DECIBELS = 3037;
  private static final int GREATEST_LOG2 = 18284;

  /** 20 log10(2) in Q12. */
  private static final int DECIBELS_PER_DOUBLING = 24660;

  private final AmrGainPredictor predictor;
  private final ExcitationSearch search;
  private final AmrGainPredictor provisional = new AmrGainPredictor();
  private final GainError firstError = new GainError();
  private final GainError secondError = new GainError();
  private final Scaled firstTarget = new Scaled();
  private final Scaled secondTarget = new Scaled();
  private final int[] errors = new int[FIRST.size()];

  /** Where the pair's index goes among the frame's values. */
  private int place;

  PairedGains(AmrGainPredictor predictor, ExcitationSearch search) {
    this.predictor = predictor;
    this.search = search;
  }

  @Override
  public int preparePitchGain(Subframe subframe, PitchGainLimiter limiter, Parameters parameters) {
    int limit = limiter.limit(subframe.pitchGain);
    subframe.pitchGain = Math.min(subframe.pitchGain, LOW_RATE_SEARCH_GAIN);
    return limit;
  }

  @Override
  public boolean quantize(Subframe subframe, int pitchLimit, Parameters parameters) {
    if (subframe.index % 2 == 0) {
      place = parameters.size();
      parameters.add(0);
      postpone(subframe);
      return false;
    }
    int codeEnergy = Sums.energy(subframe.code);
    secondError.predict(provisional.predictLog2(MODE, codeEnergy));
    secondError.measure(subframe, 0);
    secondTarget.truncate(Sums.energy(subframe.target), 16);
    int index = search(pitchLimit);
    parameters.set(place, index);
    Subframe first = search.subframe(subframe.index - 1);
    apply(2 * index, firstError, first);
    secondError.predict(predictor.predictLog2(MODE, codeEnergy));
    apply(2 * index + 1, secondError, subframe);
    search.revise(first, subframe);
    return true;
  }

  private void postpone(Subframe subframe) {
    firstError.predict(predictor.predictLog2(MODE, Sums.energy(subframe.code)));
    firstError.measure(subframe, 0);
    firstError.findBestCodeGain(subframe);
    firstTarget.truncate(Sums.energy(subframe.target), 16);
    Scaled gain = firstError.bestCodeGain;
    subframe.codeGain = scale16(gain.mantissa, gain.exponent + 1);
    provisional.copyFrom(predictor);
    // Only 12.2 reads the base-2 logarithms.
    provisional.update(0, gain.mantissa <= 0 ? LEAST_DECIBELS : correctionDecibels(gain));
    search.mark();
  }

  /** Returns an unquantized gain over the predicted one. */
  private int correctionDecibels(Scaled gain) {
    int halvings = gain.mantissa >= firstError.predictedMantissa() ? 1 : 0;
    int quotient = fraction(gain.mantissa >> halvings, firstError.predictedMantissa());
    int exponent = gain.exponent + halvings - firstError.predictedExponent() - 1;
    int log = AcelpMath.log2(quotient) + (exponent << 15);
    return (log + 16) >> 5 > GREATEST_LOG2
        ? GREATEST_DECIBELS
        : roundHigh(scale32(times16(log << 1, DECIBELS_PER_DOUBLING), 13));
  }

  private int search(int pitchLimit) {
    int emphasis = firstEmphasis();
    int greatest =
        Math.max(
            firstError.greatestExponent(FACTOR_BITS) + emphasis,
            secondError.greatestExponent(FACTOR_BITS));
    firstError.align(greatest - emphasis);
    secondError.align(greatest);
    Arrays.fill(errors, 0);
    if (cannotSaturate(1) && cannotSaturate(-1)) {
      FIRST.addErrors(firstError, errors);
      SECOND.addErrors(secondError, errors);
    } else {
      FIRST.addErrorsSaturating(firstError, /* byHalves= */ true, errors);
      SECOND.addErrorsSaturating(secondError, /* byHalves= */ true, errors);
    }
    FIRST.exclude(pitchLimit, errors);
    SECOND.exclude(pitchLimit, errors);
    return FIRST.best(errors);
  }

  private boolean cannotSaturate(int sign) {
    return FIRST.bound(firstError, sign) + SECOND.bound(secondError, sign) < GainError.SAFE;
  }

  /** Returns 1 to double the first subframe's error if it is much the weaker, -1 to halve it. */
  private int firstEmphasis() {
    int gap = firstTarget.exponent - secondTarget.exponent;
    int first = scale16(firstTarget.mantissa, Math.min(gap, 0));
    int second = scale16(secondTarget.mantissa, Math.min(-gap, 0));
    if ((second + 1) >> 1 > first) {
      return 1;
    }
    return clip16(first + 3) >> 2 > second ? -1 : 0;
  }

  private void apply(int entry, GainError error, Subframe subframe) {
    subframe.pitchGain = TABLE.pitchGain(entry);
    subframe.codeGain = error.codeGain(TABLE.codeFactor(entry), FACTOR_BITS);
    TABLE.update(predictor, entry);
  }
}
