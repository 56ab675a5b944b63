package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.WidebandKernels;
import java.util.Arrays;

/**
 * Arithmetic on runs of 16-bit samples, with the standard's results. Counts are multiples of 16. A
 * method that takes no offsets works on {@linkplain Wideband#vector vectors}.
 *
 * <p>The standard doubles each product and limits each partial sum to 32 bits. Plain sums are the
 * same as long as no partial sum reaches {@link #SAFE_SUM}; a bound shows that, or else the
 * saturating twin runs.
 */
public final class Blocks {
  /** The magnitude of a sum of products that saturates when it is doubled. */
  public static final int SAFE_SUM = 1 << 30;

  /** One in Q15, which only a gain can be. */
  public static final int UNITY = 1 << 15;

  static final WidebandKernels KERNELS = Kernels.active().wideband();

  private Blocks() {}

  /** Makes a vector zero. */
  public static void clear(int[] x) {
    Arrays.fill(x, START, START + SUBFRAME, 0);
  }

  /** Returns the greatest magnitude, which may be 32768. */
  public static int peak(int[] x, int from, int count) {
    return KERNELS.peak(x, from, count);
  }

  /** Returns the exact sum of the squares. */
  public static long squares(int[] x, int from, int count) {
    long sums = KERNELS.products(x, from, x, from, count);
    // The coarse sum misses so little that the wrapped one tells how much.
    long most = sums >>> 32 << WidebandKernels.COARSE_SHIFT;
    return most + ((int) sums - (int) most);
  }

  /** Returns the exact sum of a vector's squares. */
  public static long squares(int[] x) {
    return squares(x, START, SUBFRAME);
  }

  /** Returns the sum of the squares, each without its seven lowest bits. */
  public static long coarseSquares(int[] x, int from, int count) {
    return KERNELS.products(x, from, x, from, count) >>> 32;
  }

  /** Returns the <em>energy</em> for a sum of squares: twice it plus 1, limited to 32 bits. */
  public static int energy(long squares) {
    return clip32(2 * squares + 1);
  }

  /** Returns a vector's {@linkplain #energy(long) energy}. */
  public static int energy(int[] x) {
    return energy(squares(x));
  }

  /** Returns twice the correlation of two vectors, plus 1. */
  public static int dot(int[] x, int[] y) {
    return dot(1, x, START, y, START, SUBFRAME);
  }

  /** Returns twice the correlation of two runs, added to 0 or 1. */
  public static int dot(int start, int[] x, int xFrom, int[] y, int yFrom, int count) {
    long sums = KERNELS.products(x, xFrom, y, yFrom, count);
    return (sums >>> 32) + count < SAFE_SUM >> WidebandKernels.COARSE_SHIFT
        ? start + 2 * (int) sums
        : dotSaturating(start, x, xFrom, y, yFrom, count);
  }

  static int dotSaturating(int start, int[] x, int xFrom, int[] y, int yFrom, int count) {
    int sum = start;
    for (int n = 0; n < count; n++) {
      sum = addProduct(sum, x[xFrom + n], y[yFrom + n]);
    }
    return sum;
  }

  /**
   * Returns whether no correlation of two signals with these sums of squares can saturate. By the
   * Cauchy-Schwarz inequality that is so if their product is below 2^60.
   */
  public static boolean cannotSaturate(long squares, long otherSquares) {
    return ((squares >> 10) + 1) * ((otherSquares >> 10) + 1) <= 1L << 40;
  }

  /** Multiplies by a power of two, rounding to the nearest or limiting. */
  public static void scale(int[] x, int from, int exponent, int[] output, int to, int count) {
    int down = Math.max(-exponent, 0);
    int up = Math.min(exponent + down, 16);
    KERNELS.mix(x, from, 1 << up, x, from, 0, 1 << down >> 1, down, output, to, count);
  }

  /** Multiplies a vector by a power of two, rounding to the nearest or limiting. */
  public static void scale(int[] x, int exponent, int[] output) {
    scale(x, START, exponent, output, START, SUBFRAME);
  }

  /** Multiplies samples by a power of two where they lie. */
  public static void rescale(int[] x, int from, int count, int exponent) {
    if (exponent != 0) {
      scale(x, from, exponent, x, from, count);
    }
  }

  /** Multiplies one sample by a power of two, rounding to the nearest or limiting. */
  public static int rescale(int sample, int exponent) {
    return roundHigh(scale32(sample << 16, exponent));
  }

  /** Writes {@code x * gain >> shift}, limited. */
  public static void multiply(
      int[] x, int from, int gain, int shift, int[] output, int to, int count) {
    KERNELS.mix(x, from, gain, x, from, 0, 0, shift, output, to, count);
  }

  /** Writes the vector {@code x * gain >> shift}, limited. */
  public static void multiply(int[] x, int gain, int shift, int[] output) {
    multiply(x, START, gain, shift, output, START, SUBFRAME);
  }

  /** Adds samples to as many others, limiting each sum. */
  public static void add(int[] x, int[] sums, int count) {
    KERNELS.mix(x, 0, 1, sums, 0, 1, 0, 0, sums, 0, count);
  }

  /** Writes the vector {@code (x * xGain + y * yGain) >> shift}, limited. */
  public static void mix(int[] x, int xGain, int[] y, int yGain, int shift, int[] output) {
    KERNELS.mix(x, START, xGain, y, START, yGain, 0, shift, output, START, SUBFRAME);
  }

  /** Like {@link #mix}, but rounds to the nearest, and writes from {@code to}. */
  public static void mixRounded(
      int[] x, int xGain, int[] y, int yGain, int shift, int[] output, int to) {
    KERNELS.mix(x, START, xGain, y, START, yGain, 1 << shift >> 1, shift, output, to, SUBFRAME);
  }

  /**
   * Writes the vector {@code (x[n] + gain * x[n - delay]) * 2^exponent}, rounded and limited. The
   * gain is Q15, and the output another vector.
   */
  public static void addDelayed(int[] x, int delay, int gain, int exponent, int[] output) {
    int shift = 15 - exponent;
    int half = 1 << (shift - 1);
    KERNELS.mix(x, START, UNITY, x, START - delay, gain, half, shift, output, START, SUBFRAME);
  }

  /** Writes the sum of {@code count} delayed vectors times their gains, which must not saturate. */
  public static void echo(int[] gains, int[] offsets, int count, int[] x, int shift, int[] output) {
    KERNELS.filter(gains, 0, offsets, count, x, START, shift, output, START, SUBFRAME);
  }

  /** Adds a subframe of samples times a Q15 gain to as many sums, rounding and limiting each. */
  public static void accumulate(int[] x, int from, int gain, int[] sums, int to) {
    KERNELS.mix(sums, to, UNITY, x, from, gain, UNITY / 2, 15, sums, to, SUBFRAME);
  }
}
