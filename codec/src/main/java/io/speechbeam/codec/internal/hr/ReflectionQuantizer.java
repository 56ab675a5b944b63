package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.ReflectionCodebook.SEGMENTS;
import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.QuantizerKernels;

/**
 * Chooses for each segment of reflection coefficients the vector that leaves the least residual
 * energy (TS 46.020 clause 4.1.4). A prequantizer selects four groups of vectors to try.
 */
final class ReflectionQuantizer {
  private static final QuantizerKernels QUANTIZERS = Kernels.active().analysis().quantizers();
  private static final ReflectionCodebook[] PREQUANTIZERS =
      ReflectionCodebook.load("hr/reflection-prequantizer-");

  private static final int GROUPS = 4;
  private static final int MAX_ORDER = 4;
  private static final int MAX_CANDIDATES = 128;

  /** A rank is a candidate's error above its number. This one is candidate 0, rejected. */
  private static final int NOBODY = Short.MAX_VALUE * MAX_CANDIDATES;

  /** A candidate whose residual energy grows to this before the last stage is rejected. */
  private static final int ENERGY_LIMIT = 0x4000;

  /** Where V(0) is among the rows of V. */
  private static final int CENTRE = MAX_ORDER - 1;

  private final AutocorrelationLattice lattice = new AutocorrelationLattice();
  private final int[] groups = new int[GROUPS];

  // Each row has one value for each candidate. P and V have rows for the input of every stage.
  private final int[][] coefficients = new int[MAX_ORDER][MAX_CANDIDATES];
  private final int[][][] p = new int[MAX_ORDER + 1][MAX_ORDER][MAX_CANDIDATES];
  private final int[][][] v = new int[MAX_ORDER][2 * CENTRE + 1][MAX_CANDIDATES];

  /** Writes the codes LPC1 to LPC3 for a Q31 autocorrelation. */
  void quantize(int[] autocorrelation, short[] parameters) {
    lattice.start(autocorrelation);
    for (int segment = 0; segment < SEGMENTS; segment++) {
      ReflectionCodebook codebook = ReflectionCodebook.quantizer(segment);
      int code = search(PREQUANTIZERS[segment], codebook);
      parameters[Vselp.LPC + segment] = (short) code;
      for (int i = 0; i < codebook.order() && segment < SEGMENTS - 1; i++) {
        lattice.advance(codebook.row(i)[code]);
        lattice.normalize();
      }
    }
  }

  private int search(ReflectionCodebook prequantizer, ReflectionCodebook codebook) {
    int order = codebook.order();
    int groupSize = codebook.size() / prequantizer.size();
    int candidates = GROUPS * groupSize;
    for (int lag = 0; lag < order; lag++) {
      KERNELS.fill(p[0][lag], lattice.roundedP(lag), candidates);
      KERNELS.fill(v[0][CENTRE + lag], lattice.roundedV(lag), candidates);
      KERNELS.fill(v[0][CENTRE - lag], lattice.roundedV(-lag), candidates);
    }
    gather(prequantizer, 0, 0, prequantizer.size());
    chooseGroups(order, prequantizer.size());
    for (int i = 0; i < GROUPS; i++) {
      gather(codebook, groups[i] * groupSize, i * groupSize, groupSize);
    }
    int best = QUANTIZERS.indexOfLeast(residualEnergies(order, candidates), candidates);
    return groups[best / groupSize] * groupSize + best % groupSize;
  }

  private void gather(ReflectionCodebook codebook, int from, int to, int count) {
    for (int i = 0; i < codebook.order(); i++) {
      System.arraycopy(codebook.row(i), from, coefficients[i], to, count);
    }
  }

  /**
   * Keeps the four best in order; of equals, the first. Where fewer than four are not rejected,
   * group 0 fills in.
   */
  private void chooseGroups(int order, int count) {
    int[] errors = residualEnergies(order, count);
    int first = NOBODY;
    int second = NOBODY;
    int third = NOBODY;
    int fourth = NOBODY;
    for (int candidate = 0; candidate < count; candidate++) {
      int rank = errors[candidate] * MAX_CANDIDATES + candidate;
      fourth = Math.min(fourth, Math.max(third, rank));
      third = Math.min(third, Math.max(second, rank));
      second = Math.min(second, Math.max(first, rank));
      first = Math.min(first, rank);
    }
    groups[0] = candidateOf(first);
    groups[1] = candidateOf(second);
    groups[2] = candidateOf(third);
    groups[3] = candidateOf(fourth);
  }

  private static int candidateOf(int rank) {
    return rank & (MAX_CANDIDATES - 1);
  }

  /** Runs AFLAT in 16 bits for all candidates side by side (clause 4.1.4.1). */
  private int[] residualEnergies(int order, int count) {
    for (int stage = 0; stage < order; stage++) {
      int[] k = coefficients[stage];
      int[][] oldP = p[stage];
      int[][] oldV = v[stage];
      int lags = order - 1 - stage;
      for (int i = 0; i < Math.max(lags, 1); i++) {
        int limit = stage > 0 && i == 0 ? ENERGY_LIMIT : Integer.MAX_VALUE;
        int[] next = p[stage + 1][i];
        KERNELS.latticeP(k, oldP[i], oldV[CENTRE + i], oldV[CENTRE - i], limit, next, count);
      }
      for (int i = 1 - lags; i < lags; i++) {
        int[] next = v[stage + 1][CENTRE + i];
        KERNELS.latticeV(
            k, oldP[Math.abs(i + 1)], oldV[CENTRE + i + 1], oldV[CENTRE - i - 1], next, count);
      }
    }
    return p[order][0];
  }
}
