package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;

import java.util.Arrays;

/**
 * What the pulse search of G.729 shares with its kernels.
 *
 * <p>A subframe's 40 positions go round five tracks. Arrays are indexed by <em>place</em>: eight
 * times a position's track, plus its rank on that track.
 *
 * <p>A <em>trial</em> adds two pulses: one from a list of candidates, and one from a track. Its
 * number is eight times the candidate's, plus the rank on that track.
 */
public final class FourPulseTable {
  /** The tracks of a subframe. */
  public static final int TRACKS = 5;

  /** The places of a track. */
  public static final int TRACK = SUBFRAME / TRACKS;

  private static final int[] PLACES = new int[SUBFRAME];

  static {
    Arrays.setAll(PLACES, position -> position % TRACKS * TRACK + position / TRACKS);
  }

  /** The sample of the impulse response that a pulse here has at the subframe's end. */
  public final int[] response = new int[SUBFRAME];

  /** The magnitude of the target's correlation with a pulse here, up to 2^13. */
  public final int[] strengths = new int[SUBFRAME];

  /** The sign of that correlation, and so of the pulse: 0 or -1. */
  public final int[] signs = new int[SUBFRAME];

  /** For two pulses of different tracks, a {@link #signed} correlation; 40 places in a row. */
  public final int[] overlaps = new int[SUBFRAME * SUBFRAME];

  /** How many candidates there are. */
  public int candidates;

  /** Each candidate's place. */
  public final int[] candidatePlaces = new int[TRACK];

  /** Each candidate's correlation with the target, together with any earlier pulses. */
  public final int[] candidateStrengths = new int[TRACK];

  /** Each candidate's energy, likewise. */
  public final int[] candidateEnergies = new int[TRACK];

  /** The first place of the track. */
  public int track;

  /** The energy that each of its pulses adds, but for its overlap with the candidate. */
  public final int[] trackEnergies = new int[TRACK];

  /** The low bits that a trial's energy drops. */
  public int shift;

  /** For the vector kernel: each row's sums on the first track, and then a zero. */
  final int[] firstTrackSums = new int[(SUBFRAME + 1) * (TRACK + 1)];

  /** Makes an empty table. */
  public FourPulseTable() {}

  /** Returns a position's place. */
  public static int place(int position) {
    return PLACES[position];
  }

  /** Gives a 16-bit correlation two pulses' signs. The standard's +1 is 32767 in Q15. */
  public static int signed(int correlation, int sign, int otherSign) {
    return (correlation * (Short.MAX_VALUE ^ sign ^ otherSign)) >> 15;
  }

  /** Returns a trial's squared correlation with the target. */
  public int square(int trial) {
    int sum =
        Math.min(candidateStrengths[trial >> 3] + strengths[track + (trial & 7)], Short.MAX_VALUE);
    return (sum * sum) >> 15;
  }

  /** Returns a trial's energy, which rounding can make zero or less. */
  public int energy(int trial) {
    int overlap = overlaps[candidatePlaces[trial >> 3] * SUBFRAME + track + (trial & 7)];
    return (candidateEnergies[trial >> 3] + 2 * overlap + trackEnergies[trial & 7]) >> shift;
  }

  /** Returns the first trial with the greatest square over energy. */
  int bestTrial() {
    int best = 0;
    int bestSquare = -1;
    int bestEnergy = 1;
    for (int trial = 0; trial < candidates * TRACK; trial++) {
      int square = square(trial);
      int energy = energy(trial);
      if (square * bestEnergy > bestSquare * energy) {
        best = trial;
        bestSquare = square;
        bestEnergy = energy;
      }
    }
    return best;
  }
}
