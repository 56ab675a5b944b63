package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.FourPulseTable.TRACK;

import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.kernels.CorrelationKernels;
import io.speechbeam.codec.internal.kernels.FourPulseTable;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * Searches the fixed codebook (A.3.8.1): four pulses, each with the sign of the target's
 * correlation at its position, that have the greatest squared correlation over energy.
 *
 * <p>The search is depth first. A <em>pass</em> tries the two strongest positions of one track with
 * all of a second track, keeps the best pair, and adds to it the best pair of two more tracks.
 * {@link FourPulseTable} explains places and trials.
 */
final class FourPulseSearch {
  private static final CorrelationKernels KERNELS = Kernels.active().correlations();
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();

  /** The tracks of each pass, in the order in which it adds their pulses. */
  private static final int[][] PASSES = {{2, 3, 0, 1}, {3, 0, 1, 2}, {2, 4, 0, 1}, {4, 0, 1, 2}};

  /** A response with this much energy, doubled, is halved. */
  private static final int LOUD_RESPONSE = 32001 << 16;

  private final FourPulseTable table = new FourPulseTable();
  private final int[] scaled = new int[SUBFRAME];

  /** The energy of a filtered pulse at each place. */
  private final int[] energies = new int[SUBFRAME];

  // The best pulses of the present pass so far: their places, their squared correlation and energy.
  private final int[] places = new int[ExcitationHistory.PULSES];
  private int square;
  private int energy;

  private int bestPositions;
  private int bestSigns;

  /** Returns the 13 bits of the positions that were found. */
  int positions() {
    return bestPositions;
  }

  /** Returns the four bits of their signs. */
  int signs() {
    return bestSigns;
  }

  /**
   * Finds the pulses.
   *
   * @param correlations of the target with the response at each position
   */
  void search(int[] correlations, int[] response) {
    measure(correlations, response);
    int bestSquare = -1;
    int bestEnergy = 1;
    for (int[] tracks : PASSES) {
      chooseFirstPair(tracks[0] * TRACK, tracks[1] * TRACK);
      chooseLastPair(tracks[2] * TRACK, tracks[3] * TRACK);
      if (square * bestEnergy > bestSquare * energy) {
        bestSquare = square;
        bestEnergy = energy;
        keep();
      }
    }
  }

  private void keep() {
    bestPositions = 0;
    bestSigns = 0;
    for (int place : places) {
      int track = place / TRACK;
      int pulse = Math.min(track, ExcitationHistory.PULSES - 1);
      int bits = track < 3 ? place % TRACK : (place % TRACK) << 1 | (track - pulse);
      bestPositions |= bits << (3 * pulse);
      bestSigns |= (table.signs[place] + 1) << pulse;
    }
  }

  /** Fills the table, from the response scaled to make the most of 16 bits. */
  private void measure(int[] correlations, int[] response) {
    int total = Subframes.energy(response, 0);
    int right = total >= LOUD_RESPONSE ? 1 : 0;
    SIGNALS.scale(response, 0, 1 << (headroom32(total) >> 1), 0, right, scaled, 0);
    long sum = 0;
    for (int n = 0; n < SUBFRAME; n++) {
      int position = SUBFRAME - 1 - n;
      int place = FourPulseTable.place(position);
      sum += (long) scaled[n] * scaled[n];
      energies[place] = Math.min((int) (sum >> 15), Short.MAX_VALUE);
      table.response[place] = scaled[n];
      table.strengths[place] = Math.abs(correlations[position]);
      table.signs[place] = correlations[position] >> 31;
    }
    // No partial sum of an overlap exceeds the greatest energy.
    if (energies[0] < Short.MAX_VALUE) {
      KERNELS.overlaps(table);
    } else {
      overlapsSaturating(table);
    }
  }

  static void overlapsSaturating(FourPulseTable table) {
    for (int distance = 1; distance < SUBFRAME; distance++) {
      int sum = 0;
      for (int position = SUBFRAME - 1; position >= distance; position--) {
        int later = FourPulseTable.place(position);
        int earlier = FourPulseTable.place(position - distance);
        sum = addProduct(sum, table.response[later], table.response[earlier]);
        int overlap =
            clip16(FourPulseTable.signed(sum >> 16, table.signs[later], table.signs[earlier]));
        table.overlaps[later * SUBFRAME + earlier] = overlap;
        table.overlaps[earlier * SUBFRAME + later] = overlap;
      }
    }
  }

  /** Energies are kept at a quarter here, and rounded. */
  private void chooseFirstPair(int firstTrack, int secondTrack) {
    for (int i = 0, place = SUBFRAME; i < 2; i++) {
      place = strongest(firstTrack, place);
      setCandidate(i, place, table.strengths[place], energies[place] + 2);
    }
    System.arraycopy(energies, secondTrack, table.trackEnergies, 0, TRACK);
    choose(2, secondTrack, 2, 0);
  }

  /** Energies are kept at a sixteenth here. The fourth pulse's is first rounded to an eighth. */
  private void chooseLastPair(int thirdTrack, int fourthTrack) {
    int firstRow = places[0] * SUBFRAME;
    int secondRow = places[1] * SUBFRAME;
    int pairStrength = table.strengths[places[0]] + table.strengths[places[1]];
    int pairEnergy = 4 * energy + 8;
    for (int i = 0; i < TRACK; i++) {
      int third = thirdTrack + i;
      setCandidate(
          i,
          third,
          pairStrength + table.strengths[third],
          pairEnergy + added(firstRow, secondRow, third));
      table.trackEnergies[i] = (added(firstRow, secondRow, fourthTrack + i) + 4) & ~7;
    }
    choose(TRACK, fourthTrack, 4, 2);
  }

  /** Returns the energy that a pulse adds to the first pair. */
  private int added(int firstRow, int secondRow, int place) {
    return 2 * (table.overlaps[firstRow + place] + table.overlaps[secondRow + place])
        + energies[place];
  }

  private void setCandidate(int number, int place, int strength, int candidateEnergy) {
    table.candidatePlaces[number] = place;
    table.candidateStrengths[number] = strength;
    table.candidateEnergies[number] = candidateEnergy;
  }

  private void choose(int candidates, int track, int shift, int pulse) {
    table.candidates = candidates;
    table.track = track;
    table.shift = shift;
    int trial = KERNELS.bestTrial(table);
    square = table.square(trial);
    energy = table.energy(trial);
    places[pulse] = table.candidatePlaces[trial / TRACK];
    places[pulse + 1] = track + trial % TRACK;
  }

  /** Returns the first of a track's strongest places, leaving one out. */
  private int strongest(int track, int except) {
    int best = 0;
    for (int place = track; place < track + TRACK; place++) {
      int unless = ((place ^ except) - 1) >> 31;
      best = Math.max(best, (table.strengths[place] << 6 | (63 - place)) & ~unless);
    }
    return ~best & 63;
  }
}
