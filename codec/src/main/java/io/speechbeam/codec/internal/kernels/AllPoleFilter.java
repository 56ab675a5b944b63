package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.ORDER;

/**
 * The filter 1/A(z) of order ten, for one signal. Each sample depends on the one before it, so
 * there is no vector twin.
 */
public final class AllPoleFilter {
  private AllPoleFilter() {}

  /**
   * Filters an even number of samples, without limiting anything. An output is its input less the
   * rounded sum of {@code taps[at + i]} times the output {@code i + 1} samples earlier. It is exact
   * if it and all those products together, scaled to Q12, fit 32 bits.
   *
   * <p>Multiplications limit the speed, so each serves two samples: the upper half of a 64-bit sum
   * belongs to one, and the lower half, which a bias of 2^31 keeps from borrowing, to the next.
   *
   * @param fractionBits those of the taps, 12 at most
   * @param output has the ten earlier outputs before {@code to}, and does not overlap the input
   */
  public static void run(
      int[] taps,
      int at,
      int fractionBits,
      int[] input,
      int from,
      int[] output,
      int to,
      int length) {
    int up = 12 - fractionBits;
    // As a constant, the compiler would add this last, where every cycle delays the next sample.
    long half = 1L << (fractionBits - 1) << up;
    long rounding = pair(half, half + 0x8000_0000L);
    long a1 = (long) taps[at] << up;
    long c1 = pair(taps[at], taps[at + 1]) << up;
    long c2 = pair(taps[at + 1], taps[at + 2]) << up;
    long c3 = pair(taps[at + 2], taps[at + 3]) << up;
    long c4 = pair(taps[at + 3], taps[at + 4]) << up;
    long c5 = pair(taps[at + 4], taps[at + 5]) << up;
    long c6 = pair(taps[at + 5], taps[at + 6]) << up;
    long c7 = pair(taps[at + 6], taps[at + 7]) << up;
    long c8 = pair(taps[at + 7], taps[at + 8]) << up;
    long c9 = pair(taps[at + 8], taps[at + 9]) << up;
    long c10 = pair(taps[at + 9], 0) << up;
    long first = output[to - 2];
    long second = output[to - 1];
    int toInput = from - to + ORDER;
    for (int oldest = to - ORDER; oldest < to + length - ORDER; oldest += 2) {
      long sums = (pair(input[toInput + oldest], input[toInput + oldest + 1]) << 12) + rounding;
      sums -= c10 * output[oldest];
      sums -= c9 * output[oldest + 1];
      sums -= c8 * output[oldest + 2];
      sums -= c7 * output[oldest + 3];
      sums -= c6 * output[oldest + 4];
      sums -= c5 * output[oldest + 5];
      sums -= c4 * output[oldest + 6];
      sums -= c3 * output[oldest + 7];
      sums -= c2 * first;
      sums -= c1 * second;
      first = sums >> 44;
      second = (((int) sums ^ Integer.MIN_VALUE) - a1 * first) >> 12;
      output[oldest + ORDER] = (int) first;
      output[oldest + ORDER + 1] = (int) second;
    }
  }

  private static long pair(long upper, long lower) {
    return (upper << 32) + lower;
  }
}
