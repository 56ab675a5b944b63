package io.speechbeam.codec.internal.kernels;

/** The inner loops of the AMR-WB encoder's searches. */
public interface WidebandSearchKernels {
  /** Where {@link #distances} stop growing: twice this saturates. */
  int FAR = 1 << 30;

  /** What {@link #bestPair} returns if an energy is not positive, or a race too close to call. */
  int UNDECIDED = -1;

  /** The magnitude from which a filtered sample makes {@link #correlateLags} fail. */
  int LOUD = 1 << 13;

  /**
   * Writes each entry's squared distance from a run of a vector's elements, up to {@link #FAR}.
   *
   * @param columns for each element, its value in all entries
   */
  void distances(int[][] columns, int[] vector, int from, int[] output);

  /**
   * Filters the past excitation at one lag after another, and writes for each the sum of its
   * products with the target and the sum of its squares, which is unsigned.
   *
   * <p>The response, the target and the filtered excitation at the first lag each start at element
   * 64 of their arrays, after zeros. Each further lag starts one element earlier, and gains the
   * response times one earlier sample of the excitation, in Q15.
   *
   * @return whether no filtered sample was {@link #LOUD}; otherwise the sums are of no use
   */
  boolean correlateLags(
      int[] past,
      int from,
      int[] response,
      int[] target,
      int[] filtered,
      int[] cross,
      int[] squares);

  /** Fills the board's matrix from its tails. */
  void correlatePulses(PulseBoard board);

  /** Fills the board's ranks from its promises. */
  void rank(PulseBoard board);

  /** Fills one track of the board's costs, given its first pulses. Nothing is limited. */
  void price(PulseBoard board, int pulses, int track);

  /**
   * Finds the pair of pulses, on a track and the next, with the greatest squared correlation over
   * energy. Of equals it takes the first, counting the second pulse fastest. Nothing is limited.
   *
   * @param candidates a bit for each position on the first track that is tried
   * @param correlation that of the pulses which have been set
   * @param energy theirs
   * @return the new energy times 256, plus 16 times the first pulse's number on its track, plus the
   *     second's; or {@link #UNDECIDED}
   */
  int bestPair(PulseBoard board, int track, int candidates, int correlation, int energy);

  /**
   * Writes the error c0 p² + c1 p + c2 g² + c3 g + c4 p g of 64 entries, where p is an entry's
   * pitch gain and g its factor times the predicted gain, all multiplied as Q15.
   *
   * @param high the upper 16 bits of c0 to c4
   * @param low their next 12 bits
   */
  void gainErrors(
      int[] pitchGains,
      int[] factors,
      int from,
      int predicted,
      int[] high,
      int[] low,
      int[] errors);
}
