package io.speechbeam.codec.internal.kernels;

/**
 * The inner loops of half rate. Inputs are 16-bit values. A kernel that does not say that it limits
 * its sums lets them wrap, and its caller must know or check that they did not.
 *
 * <p>A <em>bank</em> holds {@link #BANK_LANES} subframes interleaved, from {@link #BANK_START},
 * after ten samples of zeros for each. Only its first {@code lanes} are in use: the others, and
 * their gains, are zero, and a kernel may skip them.
 */
public interface VselpKernels {

  /** A count of values is a multiple of this, unless stated. */
  int LANES = 8;

  /** Subframes in a bank. */
  int BANK_LANES = 16;

  /** Where the samples of a bank begin. */
  int BANK_START = Dimensions.ORDER * BANK_LANES;

  /** The length of a bank. */
  int BANK = BANK_START + Dimensions.SUBFRAME * BANK_LANES;

  /** How many lags {@link #tabulateLags} takes. */
  int LAGS = 128;

  /** Returns the largest magnitude of any count of values from {@link #LANES} up. */
  int peak(int[] x, int at, int count);

  /** Returns the sum of products. */
  int dot(int[] a, int aAt, int[] b, int bAt, int count);

  /**
   * Returns twice the sum of {@code (x >> firstShift) * (x >> secondShift)} in a subframe, limited.
   */
  int energy(int[] x, int at, int firstShift, int secondShift);

  /**
   * Adds two scaled subframes. A sample is multiplied by its gain, up to 2^16 - 1, and shifted
   * right with rounding; each term and their sum is limited to 16 bits.
   */
  void mix(
      int[] a,
      int aAt,
      int aGain,
      int aShift,
      int[] b,
      int bAt,
      int bGain,
      int bShift,
      int[] out,
      int outAt);

  /**
   * Sets {@code out[outAt + n]} to {@code direct[directAt + n]} plus the sum of ten {@code taps[i]
   * * source[from + n + i * step]}, shifted right with rounding. The source may be the output,
   * {@link #LANES} or more values behind.
   *
   * @param step 1, -1 or the negative of {@link #BANK_LANES}
   * @return the largest magnitude of all values that were read or written
   */
  int convolve(
      int[] taps,
      int[] source,
      int from,
      int step,
      int shift,
      int[] direct,
      int directAt,
      int[] out,
      int outAt,
      int count);

  /** Sets a multiple of 16 values. */
  void fill(int[] out, int value, int count);

  /**
   * Filters a bank through 1/A(z) at rest, with ten Q11 coefficients.
   *
   * @return the largest magnitude of the input and the output
   */
  int synthesizeBank(int[] a, int[] in, int lanes, int[] out);

  /**
   * Finds twice the sum of products of a subframe, its samples a step apart, with each of a bank.
   */
  void correlateBank(int[] x, int at, int step, int[] bank, int lanes, int[] out);

  /**
   * Adds a subframe to each of a bank, first times the lane's scale, up to 2^15, and then times its
   * Q15 gain with rounding. The scaled sample and the sum are limited to 16 bits.
   *
   * @return the largest magnitude of the result
   */
  int addToBank(int[] x, int at, int[] gains, int[] scales, int[] bank, int lanes);

  /**
   * Finds P + k(V + V') + k²P for each of a multiple of 16 coefficients k, which are Q15 and above
   * -1, limited as GSM 06.06 does (TS 46.020 clause 4.1.4.1). Where P is at {@code limit} or above,
   * the result is 32767.
   */
  void latticeP(int[] k, int[] p, int[] v, int[] mirroredV, int limit, int[] out, int count);

  /** Finds V + k²V' + 2kP likewise. */
  void latticeV(int[] k, int[] p, int[] v, int[] mirroredV, int[] out, int count);

  /**
   * Extends a table of the codewords below {@code 1 << bit} by those that have this bit. Setting it
   * adds {@code changes[0]}, and {@code row[i] << 17} for each lower bit i that is set. All of
   * {@code changes} is then scratch space.
   */
  void extendCodewords(int[] table, int bit, int[] row, int[] changes);

  /** Enters {@link #LAGS} pairs of C and G in a table. Unless both are positive, C becomes zero. */
  void tabulateLags(int[] correlations, int cAt, int[] energies, int gAt, int[] table);

  /**
   * Returns the {@link BestMatch} in a table whose entries are {@code (G << 16) + C}, for an energy
   * G and a correlation C, of which the square is rounded.
   *
   * @param order the first 64, 128 or 256 places of the table, as the standard visits them
   */
  int bestEntry(int[] table, int[] order);
}
