package io.speechbeam.codec.internal.kernels;

/**
 * Eight code vectors that grow a pulse at a time along one order of five-track positions. Each
 * starts from its own place on the first track, which is its number in these arrays.
 */
public final class PulseTrials {
  /** The places on a track, and so the trials. */
  public static final int COUNT = 8;

  /** By how many bits the energy is shifted once each pulse has been added. */
  static final int[] ENERGY_SHIFTS = {0, 2, 4, 4};

  /** The track of each pulse. */
  public final int[] tracks;

  /** For each pulse, its place in each trial. */
  public final int[][] places;

  /** The sum of the pulses' correlations. */
  public final int[] correlations = new int[COUNT];

  /** That sum squared, in Q15. It is -1 if no place was worth taking. */
  public final int[] squares = new int[COUNT];

  /** The energy: a quarter of it for two pulses, and a sixteenth for more. */
  public final int[] energies = new int[COUNT];

  /** Makes the trials of two to four tracks. */
  public PulseTrials(int[] tracks) {
    this.tracks = tracks.clone();
    this.places = new int[tracks.length][COUNT];
    for (int trial = 0; trial < COUNT; trial++) {
      places[0][trial] = trial;
    }
  }

  /** Returns where a trial has put a pulse. */
  public int position(int trial, int pulse) {
    return 5 * places[pulse][trial] + tracks[pulse];
  }
}
