package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.headroom16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.HrMath.weigh;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;

import java.util.Arrays;

/**
 * The fixed point lattice technique (TS 46.020 clause 4.1.3): reflection coefficients from the
 * covariances F of a stage's forward residual, B of its backward residual and C between them. Of
 * the symmetric F and B only the upper triangles are kept.
 */
final class FlatRecursion {
  /** Bits kept free above the diagonals of F and B. */
  static final int GUARD_BITS = 2;

  private static final long SAFE = 1 << (31 - GUARD_BITS);
  private static final int DIAGONAL = ORDER + 1;

  private final int[] f = new int[ORDER * ORDER];
  private final int[] b = new int[ORDER * ORDER];
  private final int[] c = new int[ORDER * ORDER];

  /** Finds the Q15 coefficients. Those from the first unstable one on are zero. */
  void solve(Covariance covariance, int[] reflection) {
    if (!solve(covariance, reflection, false)) {
      solve(covariance, reflection, true);
    }
  }

  /** Returns whether the result is right, which without {@code saturate} it need not be. */
  boolean solve(Covariance covariance, int[] reflection, boolean saturate) {
    for (int i = 0; i < ORDER; i++) {
      covariance.copyRow(i, 0, f, i * ORDER);
      covariance.copyRow(i + 1, 1, b, i * ORDER);
      covariance.copyRow(i, 1, c, i * ORDER);
    }
    Arrays.fill(reflection, 0);
    int shift = 0;
    for (int last = ORDER - 1; last >= 0; last--) {
      int r = coefficient(last * DIAGONAL, shift);
      if (r == HrMath.UNSTABLE) {
        break;
      }
      reflection[ORDER - 1 - last] = r;
      if (saturate) {
        advanceSaturating(r, last, shift);
      } else if (!advance(r, last, shift)) {
        return false;
      }
      shift = normalizingShift(last);
    }
    return true;
  }

  private int coefficient(int corner, int shift) {
    int near = sum32(scale32(f[0], shift), scale32(b[0], shift));
    int energy = sum32(near, sum32(scale32(f[corner], shift), scale32(b[corner], shift))) >> 1;
    int headroom = headroom16(energy >> 16);
    int correlation = scale32(sum32(scale32(c[0], shift), scale32(c[corner], shift)), headroom);
    return HrMath.reflection(roundHigh(correlation), roundHigh(energy << headroom));
  }

  /**
   * Works in place: each result goes where the value has been read already. Returns whether all
   * scaled values had their guard bits, so that a sum of four of them could not saturate.
   */
  private boolean advance(int r, int last, int shift) {
    int square = timesRounded(r, r);
    long scale = 1L << (shift + GUARD_BITS);
    long seen = 0;
    for (int i = 0; i <= last; i++) {
      for (int k = i; k <= last; k++) {
        int upper = i * ORDER + k;
        int lower = k * ORDER + i;
        long forward = (f[upper] * scale) >> GUARD_BITS;
        long backward = (b[upper] * scale) >> GUARD_BITS;
        long above = (c[upper] * scale) >> GUARD_BITS;
        long below = (c[lower] * scale) >> GUARD_BITS;
        seen |= (forward + SAFE) | (backward + SAFE) | (above + SAFE) | (below + SAFE);
        long crossed = (((above + below) >> 1) * r) >> 14;
        long straight = (((forward + backward) >> 1) * r) >> 14;
        f[upper] = (int) (forward + (((backward >> 1) * square) >> 14) + crossed);
        if (k > i) {
          c[upper - 1] = (int) (above + (((below >> 1) * square) >> 14) + straight);
        }
        if (i > 0) {
          b[upper - DIAGONAL] = (int) (backward + (((forward >> 1) * square) >> 14) + crossed);
          c[lower - 1] = (int) (below + (((above >> 1) * square) >> 14) + straight);
        }
      }
    }
    return (seen & -2 * SAFE) == 0;
  }

  private void advanceSaturating(int r, int last, int shift) {
    int square = timesRounded(r, r);
    for (int i = 0; i <= last; i++) {
      for (int k = i; k <= last; k++) {
        int upper = i * ORDER + k;
        int lower = k * ORDER + i;
        int forward = scale32(f[upper], shift);
        int backward = scale32(b[upper], shift);
        int above = scale32(c[upper], shift);
        int below = scale32(c[lower], shift);
        int crossed = weigh(sum32(above, below), r);
        int straight = weigh(sum32(forward, backward), r);
        f[upper] = sum32(sum32(forward, weigh(backward, square)), crossed);
        if (k > i) {
          c[upper - 1] = sum32(sum32(above, weigh(below, square)), straight);
        }
        if (i > 0) {
          b[upper - DIAGONAL] = sum32(sum32(backward, weigh(forward, square)), crossed);
          c[lower - 1] = sum32(sum32(below, weigh(above, square)), straight);
        }
      }
    }
  }

  /** Returns the shift, from -2 to 28, that restores the guard bits. */
  private int normalizingShift(int size) {
    int energies = 0;
    for (int i = 0; i < size; i++) {
      energies |= f[i * DIAGONAL] | b[i * DIAGONAL];
    }
    return energies > 0 ? headroom32(energies) - GUARD_BITS : 0;
  }
}
