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

  private static final int DIAGONAL = ORDER + 1;

  private final int[] f = new int[ORDER * ORDER];
  private final int[] b = new int[ORDER * ORDER];
  private final int[] c = new int[ORDER * ORDER];

  /** Finds the Q15 coefficients. Those from the first unstable one on are zero. */
  void solve(Covariance covariance, int[] reflection) {
    for (int i = 0; i < ORDER; i++) {
      for (int k = 0; k < ORDER; k++) {
        f[i * ORDER + k] = covariance.get(i, k);
        b[i * ORDER + k] = covariance.get(i + 1, k + 1);
        c[i * ORDER + k] = covariance.get(i, k + 1);
      }
    }
    Arrays.fill(reflection, 0);
    for (int last = ORDER - 1; last >= 0; last--) {
      int r = coefficient(last * DIAGONAL);
      if (r == HrMath.UNSTABLE) {
        return;
      }
      reflection[ORDER - 1 - last] = r;
      advance(r, last);
      normalize(last);
    }
  }

  private int coefficient(int corner) {
    int energy = sum32(sum32(f[corner], b[corner]), sum32(f[0], b[0])) >> 1;
    int headroom = headroom16(energy >> 16);
    int correlation = scale32(sum32(c[0], c[corner]), headroom);
    return HrMath.reflection(roundHigh(correlation), roundHigh(energy << headroom));
  }

  /** Works in place: each result goes where the value has been read already. */
  private void advance(int r, int last) {
    int square = timesRounded(r, r);
    for (int i = 0; i <= last; i++) {
      for (int k = i; k <= last; k++) {
        int upper = i * ORDER + k;
        int lower = k * ORDER + i;
        int forward = f[upper];
        int backward = b[upper];
        int above = c[upper];
        int below = c[lower];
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

  private void normalize(int size) {
    int energies = 0;
    for (int i = 0; i < size; i++) {
      energies |= f[i * DIAGONAL] | b[i * DIAGONAL];
    }
    int shift = energies > 0 ? headroom32(energies) - GUARD_BITS : 0;
    for (int i = 0; i < size && shift != 0; i++) {
      for (int k = 0; k < size; k++) {
        c[i * ORDER + k] = scale32(c[i * ORDER + k], shift);
      }
      for (int k = i; k < size; k++) {
        f[i * ORDER + k] = scale32(f[i * ORDER + k], shift);
        b[i * ORDER + k] = scale32(b[i * ORDER + k], shift);
      }
    }
  }
}
