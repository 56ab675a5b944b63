package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_START;
import static io.speechbeam.codec.internal.kernels.VselpKernels.LANES;

/**
 * The filters of half rate. Each runs in plain sums, sees from the magnitudes that passed whether
 * anything could have saturated, and if so runs again as its {@link SaturatingFilters} twin.
 *
 * <p>A filter's memory is the samples before the block in the same array. Output never overlaps
 * input, except as stated. Short-term coefficients are Q11, without the leading one.
 */
final class Filters {
  private static final int[] SILENCE = new int[SUBFRAME];

  /** A plain sum is half of the standard's, and so saturates at 2^30, less its rounding term. */
  private static final int SUM_LIMIT = (1 << 30) - (1 << 15);

  private static final long ROUNDING_PAIR = 0x400_00000400L;

  private Filters() {}

  /** Filters a subframe through A(z). */
  static void analyze(int[] a, int[] in, int inAt, int[] out, int outAt) {
    int peak = KERNELS.convolve(a, in, inAt - 1, -1, 11, in, inAt, out, outAt, SUBFRAME);
    if (!fits(peak, gain(a))) {
      SaturatingFilters.analyze(a, in, inAt, out, outAt);
    }
  }

  /**
   * Interpolates {@code count} samples, a multiple of 8, with ten Q15 taps. The source may be the
   * output, if the last tap is 8 or more samples behind.
   */
  static void interpolate(int[] taps, int[] source, int from, int[] out, int outAt, int count) {
    int peak = KERNELS.convolve(taps, source, from, 1, 15, SILENCE, 0, out, outAt, count);
    if (!fits(peak, gain(taps))) {
      SaturatingFilters.interpolate(taps, source, from, out, outAt, count);
    }
  }

  /** Adds to a subframe the earlier output from {@code from}, through ten Q15 taps. */
  static void addEcho(int[] taps, int[] in, int inAt, int[] out, int from, int outAt) {
    int peak = KERNELS.convolve(taps, out, from, 1, 15, in, inAt, out, outAt, SUBFRAME);
    if (!fits(peak, gain(taps) + (1 << 15))) {
      SaturatingFilters.addEcho(taps, in, inAt, out, from, outAt);
    }
  }

  /**
   * Adds to {@code count} values, a multiple of 8, the input from {@code delay} samples ago and
   * earlier, through ten Q14 taps. The samples of one signal lie {@code step} apart.
   */
  static void comb(
      int[] taps, int delay, int step, int[] in, int inAt, int[] out, int outAt, int count) {
    int from = inAt - delay * step;
    int peak = KERNELS.convolve(taps, in, from, -step, 14, in, inAt, out, outAt, count);
    if (!fits(peak, gain(taps) + (1 << 14))) {
      SaturatingFilters.comb(taps, delay, step, in, inAt, out, outAt, count);
    }
  }

  /**
   * Returns whether a filter whose inputs and outputs stayed within {@code peak} was exact: no sum
   * exceeds peak times gain, and the difference of two values below 2^14 fits 16 bits.
   */
  static boolean fits(int peak, int gain) {
    return peak < 1 << 14 && (peak + 1L) * gain < SUM_LIMIT;
  }

  /** Returns the sum of the magnitudes of ten taps. */
  static int gain(int[] taps) {
    int sum = 0;
    for (int i = 0; i < ORDER; i++) {
      sum += Math.abs(taps[i]);
    }
    return sum;
  }

  /**
   * Filters a bank through 1/A(z) at rest, and returns the output's peak. All but its first {@code
   * lanes} are zero.
   */
  static int synthesizeBank(int[] a, int[] in, int lanes, int[] out) {
    int peak = KERNELS.synthesizeBank(a, in, lanes, out);
    if (fits(Math.max(peak, KERNELS.peak(in, BANK_START, SUBFRAME * LANES)), gain(a))) {
      return peak;
    }
    for (int at = BANK_START; at < BANK_START + lanes; at++) {
      SaturatingFilters.synthesize(a, in, at, out, at, LANES);
    }
    return KERNELS.peak(out, BANK_START, SUBFRAME * LANES);
  }

  /** Filters a subframe of silence through 1/A(z). */
  static void ring(int[] a, int[] out, int outAt) {
    synthesize(a, SILENCE, 0, out, outAt);
  }

  /** Filters a subframe through 1/A(z). */
  static void synthesize(int[] a, int[] in, int inAt, int[] out, int outAt) {
    synthesizeInPairs(a, in, inAt, out, outAt);
    int peak = KERNELS.peak(out, outAt - ORDER, ORDER + SUBFRAME);
    if (!fits(Math.max(peak, KERNELS.peak(in, inAt, SUBFRAME)), gain(a))) {
      SaturatingFilters.synthesize(a, in, inAt, out, outAt, 1);
    }
  }

  /**
   * Runs the transposed form with the sums of two successive samples in each {@code long}, which
   * halves the multiplications.
   */
  private static void synthesizeInPairs(int[] a, int[] in, int inAt, int[] y, int at) {
    long p1 = pair(a[0], a[1]);
    long p2 = pair(a[1], a[2]);
    long p3 = pair(a[2], a[3]);
    long p4 = pair(a[3], a[4]);
    long p5 = pair(a[4], a[5]);
    long p6 = pair(a[5], a[6]);
    long p7 = pair(a[6], a[7]);
    long p8 = pair(a[7], a[8]);
    long p9 = pair(a[8], a[9]);
    long p10 = a[9];
    long s0 = ROUNDING_PAIR - p9 * y[at - 9] - p10 * y[at - 10];
    s0 -= p1 * y[at - 1] + p2 * y[at - 2] + p3 * y[at - 3] + p4 * y[at - 4];
    s0 -= p5 * y[at - 5] + p6 * y[at - 6] + p7 * y[at - 7] + p8 * y[at - 8];
    long s1 = ROUNDING_PAIR - p3 * y[at - 1] - p4 * y[at - 2] - p5 * y[at - 3] - p6 * y[at - 4];
    s1 -= p7 * y[at - 5] + p8 * y[at - 6] + p9 * y[at - 7] + p10 * y[at - 8];
    long s2 = ROUNDING_PAIR - p5 * y[at - 1] - p6 * y[at - 2] - p7 * y[at - 3] - p8 * y[at - 4];
    s2 -= p9 * y[at - 5] + p10 * y[at - 6];
    long s3 = ROUNDING_PAIR - p7 * y[at - 1] - p8 * y[at - 2] - p9 * y[at - 3] - p10 * y[at - 4];
    long s4 = ROUNDING_PAIR - p9 * y[at - 1] - p10 * y[at - 2];
    for (int n = 0; n < SUBFRAME; n += 2) {
      int first = ((int) s0 >> 11) + in[inAt + n];
      int upper = (int) ((s0 + 0x80000000L) >> 32);
      int second = ((upper - (int) p1 * first) >> 11) + in[inAt + n + 1];
      y[at + n] = first;
      y[at + n + 1] = second;
      s0 = s1 - p2 * first - p1 * second;
      s1 = s2 - p4 * first - p3 * second;
      s2 = s3 - p6 * first - p5 * second;
      s3 = s4 - p8 * first - p7 * second;
      s4 = ROUNDING_PAIR - p10 * first - p9 * second;
    }
  }

  private static long pair(int low, int high) {
    return low + ((long) high << 32);
  }
}
