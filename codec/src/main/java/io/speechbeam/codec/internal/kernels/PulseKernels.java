package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

/**
 * The inner loops of the algebraic codebook searches. A candidate is better than another if its
 * squared correlation over its energy is greater, and of equals the first counts. The two searches
 * saturate as the standards do.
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

  /** Writes, for each slot, {@code energies} plus the rows of two positions. */
  void addRows(PulseTables tables, int[] energies, int first, int second, int[] output);

  /** Returns a bit for each of the strongest of a track's 8 places. Of equals the later counts. */
  int strongestPlaces(PulseTables tables, int track, int count);

  /**
   * Gives trials the best place for a pulse after the first, given those before it. No correlation
   * in the tables is negative.
   *
   * @param wanted a bit for each trial that counts; the others may or may not grow
   */
  void addPulse(PulseTables tables, PulseTrials trials, int pulse, int wanted);

  /**
   * Finds the best two pulses on two tracks, and returns 16 times the first's place plus the
   * second's.
   *
   * @param added for each slot, what a pulse there adds to the energy of the pulses so far
   * @param correlation that of the pulses so far
   * @param energy theirs, on the scale of the matrix; with the new pair it is divided by 2^shift
   */
  int bestPair(
      PulseTables tables,
      int[] added,
      int firstTrack,
      int secondTrack,
      int correlation,
      int energy,
      int shift);

  /**
   * Returns the energy of a code vector with a new pair of pulses, divided by 2^shift.
   *
   * @param first the energy with the first of the pair
   * @param second what the second adds to the pulses before the pair
   * @param cross the pair's own element of the matrix
   */
  static int pairEnergy(int first, int second, int cross, int shift) {
    int bits = secondPulseRounding(shift);
    int both = first + (clip16((second + (1 << bits >> 1)) >> bits) << bits);
    if ((short) (both >> shift) != both >> shift) {
      both = (both >> 31) ^ ((0x8000 << shift) - 1);
    }
    return clip16((both + cross + (1 << shift >> 1)) >> shift);
  }

  /** Returns by how many bits the standards round what the second pulse of a pair adds. */
  static int secondPulseRounding(int shift) {
    return shift < 6 ? 3 : 4;
  }

  /**
   * Adds up the impulse response at the given positions, each times its Q15 amplitude, and rounds.
   *
   * @return whether every partial sum would fit 32 bits when doubled
   */
  boolean filterPulses(int[] response, int[] positions, int[] amplitudes, int count, int[] output);
}
