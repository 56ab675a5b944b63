package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.difference32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAMES;

/**
 * Turns ISPs into Q12 filters of order 16 or 20 (G.722.2 clauses 5.2.4 and 5.2.6). It holds scratch
 * space only.
 */
public final class IspConverter {
  private static final int MAX_ORDER = 20;
  private static final int ONE = 1 << 23;
  private static final long LIMIT = 64L * ONE;

  private final int[] between = new int[ORDER];

  // The first halves of the symmetric and the antisymmetric polynomial, in Q23.
  private final int[] even = new int[MAX_ORDER / 2 + 1];
  private final int[] odd = new int[MAX_ORDER / 2 + 1];

  /** Twice the filter's coefficients, in Q23. */
  private final int[] doubled = new int[MAX_ORDER];

  /** Makes a converter. */
  public IspConverter() {}

  /** Writes a frame's four filters, of which the last has the current ISPs. */
  public void interpolate(int[] previous, int[] current, int[][] filters) {
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int share = subframe == SUBFRAMES - 1 ? Blocks.UNITY : Immittances.share(subframe);
      Blocks.KERNELS.mix(
          previous, 0, Blocks.UNITY - share, current, 0, share, 1 << 14, 15, between, 0, ORDER);
      toFilter(between, filters[subframe]);
    }
  }

  /** Writes the filter. The standard lets a coefficient of 8 or more wrap around. */
  public void toFilter(int[] isp, int[] filter) {
    combine(isp);
    round(isp, 0, filter);
  }

  void toFilterSaturating(int[] isp, int[] filter) {
    combineSaturating(isp);
    round(isp, 0, filter);
  }

  /** Writes the filter with fewer than 12 fractional bits, if its coefficients need that. */
  public void toScaledFilter(int[] isp, int[] filter) {
    combine(isp);
    int bits = 1;
    for (int i = 1; i < isp.length; i++) {
      bits |= i == isp.length / 2 ? 0 : magnitude32(doubled[i]);
    }
    round(isp, Math.max(4 - headroom32(bits), 0), filter);
  }

  private void round(int[] isp, int shift, int[] filter) {
    int order = isp.length;
    filter[0] = 4096 >> shift;
    for (int i = 1; i < order; i++) {
      filter[i] = (short) (((doubled[i] >> (11 + shift)) + 1) >> 1);
    }
    filter[order] = ((isp[order - 1] >> (2 + shift)) + 1) >> 1;
  }

  private void combine(int[] isp) {
    if (isp.length > ORDER
        || !expand(isp, 0, even)
        || !expand(isp, 1, odd)
        || !combinePlain(isp[ORDER - 1])) {
      combineSaturating(isp);
    }
  }

  /** Returns whether both parts stayed below 128, of a range of 256, so that no sum saturates. */
  private boolean combinePlain(long last) {
    long range = 0;
    for (int i = 1; i <= ORDER / 2; i++) {
      long symmetric = even[i] + (twice(last, even[i]) >> 1);
      long rooted = i == ORDER / 2 ? 0 : i < 2 ? odd[i] : odd[i] - odd[i - 2];
      long antisymmetric = rooted - (twice(last, rooted) >> 1);
      doubled[i] = (int) (symmetric + antisymmetric);
      doubled[ORDER - i] = (int) (symmetric - antisymmetric);
      range |= (symmetric + 2 * LIMIT) | (antisymmetric + 2 * LIMIT);
    }
    return range >>> 31 == 0;
  }

  /**
   * Multiplies out the eight or seven factors 1 - 2q/z + 1/z² of every other ISP. Returns whether
   * the coefficients stayed below 64, where no step saturates. Three factors cannot pass 20.
   */
  private static boolean expand(int[] isp, int first, int[] f) {
    long f1 = -512L * isp[first];
    long q = isp[first + 2];
    long f2 = 2 * ONE - twice(q, f1);
    f1 -= q << 9;
    q = isp[first + 4];
    long f3 = 2 * f1 - twice(q, f2);
    f2 += ONE - twice(q, f1);
    f1 -= q << 9;
    long f4 = f2;
    long f5 = 0;
    long f6 = 0;
    long f7 = 0;
    long f8 = 0;
    long range = 0;
    // Each factor adds a coefficient, which starts as its mirror image.
    for (int factors = 4; factors <= ORDER / 2 - first; factors++) {
      q = isp[first + 2 * factors - 2];
      if (factors == 8) {
        f8 = 2 * f6 - twice(q, f7);
      }
      if (factors >= 7) {
        f7 = (factors == 7 ? f5 : f7) + f5 - twice(q, f6);
      }
      if (factors >= 6) {
        f6 = (factors == 6 ? f4 : f6) + f4 - twice(q, f5);
      }
      if (factors >= 5) {
        f5 = (factors == 5 ? f3 : f5) + f3 - twice(q, f4);
      }
      f4 += f2 - twice(q, f3);
      f3 += f1 - twice(q, f2);
      f2 += ONE - twice(q, f1);
      f1 -= q << 9;
      range |=
          (f2 + LIMIT) | (f3 + LIMIT) | (f4 + LIMIT) | (f5 + LIMIT) | (f6 + LIMIT) | (f7 + LIMIT);
    }
    f[0] = ONE;
    f[1] = (int) f1;
    f[2] = (int) f2;
    f[3] = (int) f3;
    f[4] = (int) f4;
    f[5] = (int) f5;
    f[6] = (int) f6;
    f[7] = (int) f7;
    f[8] = (int) f8;
    return (range | (f8 + LIMIT)) >>> 30 == 0;
  }

  private static long twice(long isp, long coefficient) {
    return ((coefficient >> 1) * isp) >> 15 << 2;
  }

  private void combineSaturating(int[] isp) {
    int order = isp.length;
    int half = order / 2;
    int last = isp[order - 1];
    expandSaturating(isp, 0, half, even);
    expandSaturating(isp, 1, half - 1, odd);
    for (int i = 1; i < half; i++) {
      // The second polynomial also has the roots 1 and -1.
      int rooted = i < 2 ? odd[i] : difference32(odd[i], odd[i - 2]);
      int symmetric = sum32(even[i], times16(even[i], last));
      int antisymmetric = difference32(rooted, times16(rooted, last));
      doubled[i] = sum32(symmetric, antisymmetric);
      doubled[order - i] = difference32(symmetric, antisymmetric);
    }
    doubled[half] = sum32(even[half], times16(even[half], last));
  }

  /** Order 20 multiplies out its factors in Q21. */
  private static void expandSaturating(int[] isp, int first, int factors, int[] f) {
    int spare = isp.length > ORDER ? 2 : 0;
    f[0] = ONE >> spare;
    f[1] = -isp[first] << (9 - spare);
    for (int degree = 2; degree <= factors; degree++) {
      int q = isp[first + 2 * degree - 2];
      f[degree] = f[degree - 2];
      for (int i = degree; i > 1; i--) {
        f[i] = sum32(difference32(f[i], clip32(2L * times16(f[i - 1], q))), f[i - 2]);
      }
      f[1] -= q << (9 - spare);
    }
    for (int i = 0; spare > 0 && i <= factors; i++) {
      f[i] = scale32(f[i], spare);
    }
  }

  /** Writes A(z/gamma) for a Q15 gamma. */
  public static void weigh(int[] filter, int gamma, int[] weighted) {
    weighted[0] = filter[0];
    for (int i = 1, power = gamma; i < filter.length; i++) {
      weighted[i] = (filter[i] * power + 0x4000) >> 15;
      power = (power * gamma + 0x4000) >> 15;
    }
  }
}
