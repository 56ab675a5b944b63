package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;
import java.util.Arrays;

/**
 * Searches the fixed codebook (A.3.8.1): four pulses, each with the sign of the target's
 * correlation at its position, that have the greatest squared correlation over energy.
 *
 * <p>The search is depth first. A <em>pass</em> tries the two strongest positions of one track with
 * all of a second track, keeps the best pair, and adds to it the best pair of two more tracks.
 *
 * <p>Tables are indexed by <em>place</em>: eight times the track, plus the position's rank on it.
 */
final class FourPulseSearch {
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();

  private static final int TRACKS = ExcitationHistory.TRACKS;
  private static final int TRACK = SUBFRAME / TRACKS;

  /** The tracks of each pass, in the order in which it adds their pulses. */
  private static final int[][] PASSES = {{2, 3, 0, 1}, {3, 0, 1, 2}, {2, 4, 0, 1}, {4, 0, 1, 2}};

  private static final int[] PLACES = new int[SUBFRAME];

  static {
    Arrays.setAll(PLACES, position -> position % TRACKS * TRACK + position / TRACKS);
  }

  /** A response with more energy than this, doubled, is halved. */
  private static final int LOUD_RESPONSE = 32001 << 16;

  private final int[] scaled = new int[SUBFRAME];

  // The magnitude of the target's correlation, up to 2^13, and its sign, 0 or -1.
  private final int[] strengths = new int[SUBFRAME];
  private final int[] signs = new int[SUBFRAME];

  /** The energy of a filtered pulse. */
  private final int[] energies = new int[SUBFRAME];

  /** The correlation of two filtered pulses of different tracks, with their signs. */
  private final int[] overlaps = new int[SUBFRAME * SUBFRAME];

  private final int[] lastEnergies = new int[TRACK];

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
    for (int n = 0; n < SUBFRAME; n++) {
      strengths[PLACES[n]] = Math.abs(correlations[n]);
      signs[PLACES[n]] = correlations[n] >> 31;
    }
    measure(response);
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
      bestSigns |= (signs[place] + 1) << pulse;
    }
  }

  /** Fills the energies and overlaps, from the response scaled to make the most of 16 bits. */
  private void measure(int[] response) {
    int total = Subframes.energy(response, 0);
    boolean loud = total >= LOUD_RESPONSE;
    SIGNALS.scale(
        response, 0, loud ? 1 : 1 << (headroom32(total) >> 1), 0, loud ? 1 : 0, scaled, 0);
    // Pulses at one distance share a sum, which gains a term for each step away from the end.
    for (int distance = 0; distance < SUBFRAME; distance++) {
      if (distance % TRACKS == 0 && distance > 0) {
        continue;
      }
      int sum = 0;
      for (int n = 0; n < SUBFRAME - distance; n++) {
        sum = addProduct(sum, scaled[n], scaled[n + distance]);
        int later = PLACES[SUBFRAME - 1 - n];
        int earlier = PLACES[SUBFRAME - 1 - n - distance];
        if (distance == 0) {
          energies[later] = sum >> 16;
        } else {
          // The standard's +1 is 32767 in Q15, and its -1 is -32768.
          int overlap = times(sum >> 16, Short.MAX_VALUE ^ signs[later] ^ signs[earlier]);
          overlaps[later * SUBFRAME + earlier] = overlap;
          overlaps[earlier * SUBFRAME + later] = overlap;
        }
      }
    }
  }

  /** Energies are kept at a quarter here. */
  private void chooseFirstPair(int firstTrack, int secondTrack) {
    square = -1;
    energy = 1;
    int first = -1;
    for (int round = 0; round < 2; round++) {
      first = strongest(firstTrack, first);
      for (int second = secondTrack; second < secondTrack + TRACK; second++) {
        int sum = energies[first] + 2 * overlaps[first * SUBFRAME + second] + energies[second];
        consider(strengths[first] + strengths[second], (sum + 2) >> 2, 0, first, second);
      }
    }
  }

  /** Energies are kept at a sixteenth here. */
  private void chooseLastPair(int thirdTrack, int fourthTrack) {
    int firstRow = places[0] * SUBFRAME;
    int secondRow = places[1] * SUBFRAME;
    int pairStrength = strengths[places[0]] + strengths[places[1]];
    int pairEnergy = 4 * energy + 8;
    for (int i = 0; i < TRACK; i++) {
      lastEnergies[i] = (added(firstRow, secondRow, fourthTrack + i) + 4) & ~7;
    }
    square = -1;
    energy = 1;
    for (int third = thirdTrack; third < thirdTrack + TRACK; third++) {
      int strength = pairStrength + strengths[third];
      int partial = pairEnergy + added(firstRow, secondRow, third);
      for (int i = 0; i < TRACK; i++) {
        int fourth = fourthTrack + i;
        int sum = partial + 2 * overlaps[third * SUBFRAME + fourth] + lastEnergies[i];
        consider(
            Math.min(strength + strengths[fourth], Short.MAX_VALUE), sum >> 4, 2, third, fourth);
      }
    }
  }

  /** Returns the energy that a pulse adds to the first pair. */
  private int added(int firstRow, int secondRow, int place) {
    return 2 * (overlaps[firstRow + place] + overlaps[secondRow + place]) + energies[place];
  }

  private void consider(int correlation, int trialEnergy, int pulse, int place, int nextPlace) {
    int trialSquare = (correlation * correlation) >> 15;
    if (trialSquare * energy > square * trialEnergy) {
      square = trialSquare;
      energy = trialEnergy;
      places[pulse] = place;
      places[pulse + 1] = nextPlace;
    }
  }

  /** Returns the first of a track's strongest places, leaving one out. */
  private int strongest(int track, int except) {
    int best = 0;
    for (int place = track; place < track + TRACK; place++) {
      best = Math.max(best, place == except ? 0 : strengths[place] << 6 | (63 - place));
    }
    return ~best & 63;
  }
}
