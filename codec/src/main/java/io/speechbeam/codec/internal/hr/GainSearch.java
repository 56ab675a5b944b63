package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.hr.Normalized.shifted;
import static io.speechbeam.codec.internal.hr.Normalized.times;
import static io.speechbeam.codec.internal.hr.Vselp.START;
import static io.speechbeam.codec.internal.hr.VselpGains.TERMS;

/**
 * Chooses the gains of the two excitation vectors together (TS 46.020 clause 4.1.11). Energies and
 * correlations are those of the weighted vectors, and {@link Normalized}.
 */
final class GainSearch {
  /** One and the square root of two, as {@link Normalized} values. */
  private static final int ONE = Normalized.of(0x4000, -1);

  private static final int LARGEST_BIAS = Normalized.of(HrMath.ROOT_HALF, -1);

  private final int[] terms = new int[TERMS];
  private int targetEnergy;
  private int firstEnergy;
  private int secondEnergy;
  private int firstMatch;
  private int secondMatch;
  private int overlap;

  /** Measures the target and the two weighted vectors. */
  void measure(int[] target, int[] first, int[] second) {
    int ofTarget = Energies.of(target, START);
    int ofFirst = Energies.of(first, START);
    int ofSecond = Energies.of(second, START);
    int largest = Math.max(ofTarget, Math.max(ofFirst, ofSecond));
    targetEnergy = Normalized.normalize(ofTarget);
    firstEnergy = Normalized.normalize(ofFirst);
    secondEnergy = Normalized.normalize(ofSecond);
    firstMatch = Normalized.normalize(Energies.correlation(target, START, first, START, largest));
    secondMatch = Normalized.normalize(Energies.correlation(target, START, second, START, largest));
    overlap = Normalized.normalize(Energies.correlation(first, START, second, START, largest));
  }

  /**
   * Returns the {P0,GS} code. A vector's unit is the gain that gives it the energy RS.
   *
   * @param targetShift by how many bits the target was scaled down
   */
  int search(int mode, int firstUnit, int secondUnit, int targetShift) {
    int bias = bias();
    terms[0] = times(bias == ONE ? firstMatch : times(bias, firstMatch), firstUnit);
    terms[1] = times(bias == ONE ? secondMatch : times(bias, secondMatch), secondUnit);
    terms[2] = shifted(times(times(overlap, firstUnit), secondUnit), targetShift);
    terms[3] = shifted(times(times(firstEnergy, firstUnit), firstUnit), targetShift);
    terms[4] = shifted(times(times(secondEnergy, secondUnit), secondUnit), targetShift);
    alignTerms();
    return VselpGains.search(mode, terms);
  }

  /**
   * Returns the factor that would give the best unquantized excitation the target's energy, kept
   * between one and the root of two. Without it, poorly matched speech would come out too quiet.
   */
  private int bias() {
    terms[0] = times(times(firstEnergy, targetEnergy), secondEnergy);
    terms[1] = times(times(overlap, overlap), targetEnergy);
    terms[2] = times(times(secondMatch, secondMatch), firstEnergy);
    terms[3] = shifted(times(times(firstMatch, secondMatch), overlap), -1);
    terms[4] = times(times(firstMatch, secondEnergy), firstMatch);
    alignTerms();
    int wanted = clip16(terms[0] - terms[1]);
    int reached = clip16(clip16(terms[2] - terms[3]) + terms[4]);
    if (reached <= 0 || wanted <= reached) {
      return ONE;
    }
    int ratio = Energies.ratio(normalized(wanted), normalized(reached));
    int root = Energies.root(Normalized.mantissa(ratio) << 16, Normalized.shift(ratio));
    if (Normalized.shift(root) >= 0) {
      return ONE;
    }
    return Normalized.shift(root) < -1 ? LARGEST_BIAS : Math.min(root, LARGEST_BIAS);
  }

  private static int normalized(int value) {
    return Normalized.of(value << headroom16(value), headroom16(value));
  }

  /** Replaces the terms by their mantissas at a common shift. */
  private void alignTerms() {
    int least = Integer.MAX_VALUE;
    for (int term : terms) {
      least = Math.min(least, Normalized.shift(term));
    }
    for (int i = 0; i < TERMS; i++) {
      terms[i] = Normalized.mantissaAt(terms[i], least);
    }
  }
}
