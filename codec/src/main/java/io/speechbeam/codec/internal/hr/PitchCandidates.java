package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale16;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.Lags.LONGEST;
import static io.speechbeam.codec.internal.hr.Lags.PHASES;
import static io.speechbeam.codec.internal.hr.Lags.SHORTEST;

/**
 * Looks around the submultiples and multiples of a subframe's best whole lag for other good lags,
 * and for the pitch itself (TS 46.020 clauses 4.1.8.2 and 4.1.9). Lags are in sixths.
 */
final class PitchCandidates {
  /** From sixths to whole samples, and divided by 2 to 6, in Q15. */
  private static final int[] SUBMULTIPLES = {2731, 1820, 1365, 1092, 910};

  private static final int SIXTH = 5461;

  /** A peak is sought this many samples either side of where it is expected. */
  private static final int VICINITY = 3;

  /** 0.4 in Q15. */
  private static final int HARMONIC_STRENGTH = 0x3333;

  /** The share of the energy that remains at a prediction gain of 30 dB, Q15. */
  private static final int LEAST_RESIDUAL = 33;

  private final LagCorrelations correlations;

  /** The best lag, five submultiples and five multiples, and one more to try in. */
  private final Peak[] found = Peak.array(12);

  private final Peak pitch = new Peak();
  private final Peak whole = new Peak();
  private int count;

  PitchCandidates(LagCorrelations correlations) {
    this.correlations = correlations;
  }

  /** Searches a subframe, and returns whether it has any candidate. */
  boolean find(int subframe, Peak bestWhole) {
    count = 0;
    pitch.reset();
    found[0].reset();
    if (!bestWhole.exists() || !refine(subframe, bestWhole.lag(), found[0])) {
      return false;
    }
    count = 1;
    int threshold = threshold(correlations.energy(subframe), bestWhole);
    for (int factor : SUBMULTIPLES) {
      int expected = timesRounded(found[0].lag(), factor);
      if (expected >= SHORTEST) {
        lookAround(subframe, expected, threshold);
      }
    }
    findPitch(subframe, found[count - 1].lag());
    for (int lag = 2 * pitch(); timesRounded(lag, SIXTH) <= LONGEST; lag += pitch()) {
      lookAround(subframe, timesRounded(lag, SIXTH), threshold);
    }
    return true;
  }

  /** Finds the best candidate whose lag is not {@code excluded}. */
  void select(int excluded, Peak best) {
    best.reset();
    for (int i = 0; i < count; i++) {
      if (found[i].lag() != excluded) {
        best.offer(found[i].lag(), found[i].correlation(), found[i].energy());
      }
    }
  }

  /** Returns the lag of the harmonic noise weighting filter. */
  int pitch() {
    return pitch.exists() ? pitch.lag() : SHORTEST * PHASES;
  }

  /** Returns that filter's coefficient, 0.4 C/G in Q15. */
  int harmonicGain() {
    int numeratorShift = headroom16(pitch.correlation());
    int denominatorShift = headroom16(pitch.energy());
    int numerator = roundHigh((pitch.correlation() << numeratorShift) * HARMONIC_STRENGTH);
    int quotient = HrMath.divide(numerator, pitch.energy() << denominatorShift);
    int shift = denominatorShift - numeratorShift;
    return shift >= 0 ? scale16(quotient, shift) : HrMath.shiftRounded(quotient, -shift);
  }

  private void lookAround(int subframe, int expected, int threshold) {
    int below = Math.max(expected - VICINITY, SHORTEST) - 1;
    int above = Math.min(expected + VICINITY, LONGEST) + 1;
    whole.reset();
    correlations.offerWhole(subframe, below, above, whole);
    if (whole.lag() > below && whole.lag() < above) {
      found[count].reset(threshold, 0x4000);
      count += refine(subframe, whole.lag(), found[count]) ? 1 : 0;
    }
  }

  /** Tries the allowed lags less than a sample from a whole one. */
  private boolean refine(int subframe, int wholeLag, Peak peak) {
    int centre = wholeLag * PHASES;
    int first = wholeLag == SHORTEST ? 0 : Lags.codeBelow(centre - PHASES) + 1;
    int last = wholeLag == LONGEST ? Lags.LAST_CODE : Lags.codeBelow(centre + PHASES) - 1;
    for (int code = first; code <= last; code++) {
      offer(subframe, Lags.sixths(code), peak);
    }
    return peak.exists();
  }

  /** Tries every sixth less than a sample from the shortest good lag. */
  private void findPitch(int subframe, int near) {
    int last = Math.min(near + PHASES - 1, LONGEST * PHASES);
    for (int lag = Math.max(near - PHASES + 1, SHORTEST * PHASES); lag <= last; lag++) {
      offer(subframe, lag, pitch);
    }
  }

  private void offer(int subframe, int lag, Peak peak) {
    peak.offer(
        lag, correlations.correlationAt(subframe, lag), correlations.energyAt(subframe, lag));
  }

  /** Returns half the C²/G at which the prediction gain in dB is 3/4 of the best lag's. */
  private static int threshold(int energy, Peak best) {
    int total = product(energy, best.energy());
    long unpredicted = (long) total - (best.square() << 16);
    int residual = unpredicted > 0 ? HrMath.divide((int) (unpredicted >> 16), total >> 16) : 0;
    int allowed = exp2((log2(Math.max(residual, LEAST_RESIDUAL)) * 0x6000) >> 15);
    return subtractProduct(energy << 16, energy, allowed) >> 17;
  }

  /** Returns the Q10 logarithm of a positive Q15 value, by a parabola. */
  private static int log2(int value) {
    int headroom = headroom32(value << 16);
    int x = value << headroom;
    int parabola = 2 * (32709 * x - 11050 * timesRounded(x, x)) - (21712 << 16);
    return roundHigh((parabola >> 3 & 0x03FFFFFF) - ((headroom + 1) << 26));
  }

  /** Returns the Q15 power of a negative Q10 value, by a parabola. */
  private static int exp2(int value) {
    int x = ((value & 0x3FF) - 0x400) << 5;
    int parabola = 2 * (5615 * timesRounded(x, x) + 21871 * x) + (32701 << 16);
    return parabola >> 16 >> Math.max(-1 - (value >> 10), 0);
  }
}
