package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_LANES;
import static io.speechbeam.codec.internal.kernels.VselpKernels.BANK_START;

import io.speechbeam.codec.internal.kernels.AllPoleFilter;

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
   * Filters a bank through 1/A(z) at rest, and returns a bound on the output's magnitudes. All but
   * its first {@code lanes} are zero.
   */
  static int synthesizeBank(int[] a, int[] in, int lanes, int[] out) {
    int peak = KERNELS.synthesizeBank(a, in, lanes, out);
    if (fits(peak, gain(a))) {
      return peak;
    }
    for (int at = BANK_START; at < BANK_START + lanes; at++) {
      SaturatingFilters.synthesize(a, in, at, out, at, BANK_LANES);
    }
    return KERNELS.peak(out, BANK_START, SUBFRAME * BANK_LANES);
  }

  /** Filters a subframe of silence through 1/A(z). */
  static void ring(int[] a, int[] out, int outAt) {
    synthesize(a, SILENCE, 0, out, outAt);
  }

  /** Filters a subframe through 1/A(z). The input is part of the plain sum, with a gain of one. */
  static void synthesize(int[] a, int[] in, int inAt, int[] out, int outAt) {
    AllPoleFilter.run(a, 0, 11, in, inAt, out, outAt, SUBFRAME);
    int peak = KERNELS.peak(out, outAt - ORDER, ORDER + SUBFRAME);
    if (!fits(Math.max(peak, KERNELS.peak(in, inAt, SUBFRAME)), gain(a) + (1 << 11))) {
      SaturatingFilters.synthesize(a, in, inAt, out, outAt, 1);
    }
  }

  /** Takes from each sample of a subframe a Q15 share of the one before it. */
  static void brighten(int[] in, int at, int share, int[] out) {
    KERNELS.mix(in, at, 1, 0, in, at - 1, -share, 15, out, 0);
  }

  /** Scales a subframe by a Q14 gain, with rounding. */
  static void amplify(int[] in, int at, int gain, int[] out) {
    KERNELS.mix(in, at, gain, 14, SILENCE, 0, 0, 0, out, 0);
  }
}
