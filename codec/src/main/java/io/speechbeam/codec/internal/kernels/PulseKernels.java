package io.speechbeam.codec.internal.kernels;

/**
 * The inner loops of the algebraic codebook searches. The two searches follow {@link BestMatch},
 * and saturate as the standards do.
 */
public interface PulseKernels {
  /** What {@link #bestPair} returns if no candidate has a positive sum of square and energy. */
  int NONE = -1;

  /**
   * Writes for each track the greatest key of its positions: the magnitude of the value there, at
   * most {@code limit}, shifted left by {@code bits} and filled up with the inverted position. Both
   * arrays have room for 8 more.
   */
  void trackPeaks(int[] values, int tracks, int limit, int bits, int[] peaks);

  /** Writes 40 sums times 2^exponent, rounded to their upper 16 bits. Only that can saturate. */
  void roundSums(int[] sums, int exponent, int[] output);

  /** Folds the signs of a guide, by slot, into the tables' correlation, and notes them. */
  void foldSigns(PulseTables tables, int[] guide);

  /** Fills the matrix from the response, except for its diagonal. */
  void fillMatrix(PulseTables tables);

  /** Writes, for each slot, {@code energies} plus two {@linkplain PulseTables#row rows}. */
  void addRows(PulseTables tables, int[] energies, int firstRow, int secondRow, int[] output);

  /** Returns a bit for each of the strongest of a track's 8 places. Of equals the later counts. */
  int strongestPlaces(PulseTables tables, int track, int count);

  /**
   * Gives trials the best place for a pulse after the first, given those before it. No correlation
   * in the tables is negative.
   *
   * @param wanted a bit for each trial that counts; the others may or may not grow
   */
  void addPulse(PulseTables tables, PulseTrials trials, int pulse, int wanted);

  /** Returns 16 times the first place of the best pair plus the second, or {@link #NONE}. */
  int bestPair(PulsePair pair);

  /**
   * Adds up the impulse response at the given positions, each times its Q15 amplitude, and rounds.
   *
   * @return whether every partial sum would fit 32 bits when doubled
   */
  boolean filterPulses(int[] response, int[] positions, int[] amplitudes, int count, int[] output);
}
