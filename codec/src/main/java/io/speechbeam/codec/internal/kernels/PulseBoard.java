package io.speechbeam.codec.internal.kernels;

/**
 * What the search for AMR-WB's pulses works on in one subframe (G.722.2 clause 5.8.3).
 *
 * <p>Arrays are indexed by <em>place</em>, which puts each track's 16 positions side by side. A
 * spare zero follows each track, so that the positions 4 to 64 can be read as one run too. A
 * <em>sign</em> is the Q15 factor 32767 or -32768; each is the other's complement.
 */
public final class PulseBoard {
  /** The positions of a track. */
  public static final int TRACK = 16;

  /** The distance between the first places of two tracks. */
  public static final int STRIDE = TRACK + 1;

  /** The number of places. */
  public static final int PLACES = 4 * STRIDE;

  /** The positions of a subframe. */
  public static final int POSITIONS = 4 * TRACK;

  /** The most pulses in a subframe. */
  public static final int MAX_PULSES = 24;

  /** The spare rows on either side of the matrix, with which a kernel needs no special cases. */
  static final int MARGIN = 3;

  /** The impulse response backwards: what a pulse at this place leaves in the last sample. */
  public final int[] tails = new int[PLACES];

  /**
   * The correlations of filtered pulses, as sums of products. Each position has a {@link #row} of
   * places, and the rows after the last are zero.
   */
  public final int[] matrix = new int[row(POSITIONS + MARGIN + 1)];

  /** The sign that a pulse has at this place. */
  public final int[] signs = new int[PLACES];

  /** The correlation of the filtered pulse, with its sign, and the target. */
  public final int[] targets = new int[PLACES];

  /** The rounded energy of the filtered pulse. */
  public final int[] energies = new int[PLACES];

  /** How promising the place is. No two on a track are equal. */
  public final int[] promises = new int[PLACES];

  /** The number of more promising places on the track. */
  public final int[] ranks = new int[PLACES];

  /** For each pulse that has been set: where its row of the matrix starts. */
  public final int[] pulseRows = new int[MAX_PULSES];

  /** For each pulse that has been set: 1 or -1. */
  public final int[] pulseSigns = new int[MAX_PULSES];

  /** What a pulse at this place would add to the energy of those that have been set. */
  public final int[] costs = new int[PLACES];

  /**
   * Scratch space for a kernel: a squared correlation in the upper half, an energy in the lower.
   */
  public final int[] scores = new int[TRACK];

  /** Makes an empty board. */
  public PulseBoard() {}

  /** Returns where a position's row of the matrix starts. */
  public static int row(int position) {
    return (MARGIN + position) * PLACES;
  }

  /** Returns a position's place. Position 64 has the spare one of the first track. */
  public static int place(int position) {
    return (position & 3) * STRIDE + (position >> 2);
  }
}
