package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.kernels.PulseTables.NO_PULSE;

import io.speechbeam.codec.internal.acelp.analysis.AlgebraicCodebook;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.PulseSearch;
import io.speechbeam.codec.internal.acelp.analysis.PulseShape;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PulseKernels;
import io.speechbeam.codec.internal.kernels.PulseTables;
import java.util.Arrays;

/**
 * The codebooks of two to four pulses (clause 5.7.2). A trial takes an order of the tracks and a
 * first pulse, and adds the best pulse of each further track. It holds scratch space only.
 */
final class FewPulseCodebook implements AlgebraicCodebook {
  private static final PulseKernels KERNELS = Kernels.active().analysis().pulses();
  private static final int TRACKS = 5;
  private static final int PLACES = 8;
  private static final int MAX_PULSES = 4;

  private final PulseTracks layout;
  private final PulseSearch search;
  private final PulseTables tables;
  private final int[] chosen;

  /** For each track, a bit for each place that a first pulse may take. */
  private final int[] starts = new int[TRACKS];

  private final int[] ranks = new int[PLACES];

  // By trial. They advance together, because the processor can overlap independent steps.
  private final int[] positions;
  private final int[] correlations;
  private final int[] squares;
  private final int[] energies;

  FewPulseCodebook(PulseTracks layout, PulseSearch search) {
    this.layout = layout;
    this.search = search;
    this.tables = search.tables();
    this.chosen = new int[layout.orders(0)[0].length];
    int trials = layout.orders(0).length * layout.firstPlaces();
    this.positions = new int[MAX_PULSES * trials];
    this.correlations = new int[trials];
    this.squares = new int[trials];
    this.energies = new int[trials];
  }

  @Override
  public void search(Subframe subframe, int sharpening, Parameters parameters) {
    search.fixSigns(search.correlate(subframe, sharpening, 1));
    int[][] orders = layout.orders(subframe.index);
    start(orders);
    for (int pulse = 1; pulse < chosen.length; pulse++) {
      addPulse(orders, pulse);
    }
    choose();
    search.place(chosen, PulseShape.FULL_RANGE, subframe);
    int index = 0;
    int signs = 0;
    for (int pulse = 0; pulse < chosen.length; pulse++) {
      int track = chosen[pulse] % TRACKS;
      index |= layout.pack(pulse, track, chosen[pulse] / TRACKS);
      signs |= (1 - search.signBit(chosen[pulse])) << layout.field(pulse, track);
    }
    parameters.add(index);
    parameters.add(signs);
  }

  private void start(int[][] orders) {
    for (int track = 0; track < TRACKS; track++) {
      starts[track] = strongestPlaces(track);
    }
    Arrays.fill(positions, NO_PULSE);
    int trial = 0;
    for (int[] order : orders) {
      int track = order[0];
      int places = starts[track];
      for (int i = 0; i < layout.firstPlaces(); i++, trial++) {
        int place = Integer.numberOfTrailingZeros(places);
        places &= places - 1;
        positions[MAX_PULSES * trial] = TRACKS * place + track;
        correlations[trial] = tables.correlation[PLACES * track + place];
        energies[trial] = tables.energy[PLACES * track + place];
      }
    }
  }

  /** Drops a track's weakest places; of equals the earlier goes first. */
  private int strongestPlaces(int track) {
    int places = (1 << PLACES) - 1;
    for (int place = 0; place < PLACES; place++) {
      ranks[place] = tables.correlation[PLACES * track + place] * PLACES + place;
    }
    for (int kept = PLACES; kept > layout.firstPlaces(); kept--) {
      int weakest = Integer.MAX_VALUE;
      for (int place = 0; place < PLACES; place++) {
        weakest = Math.min(weakest, ranks[place]);
      }
      ranks[weakest & (PLACES - 1)] = Integer.MAX_VALUE;
      places ^= 1 << (weakest & (PLACES - 1));
    }
    return places;
  }

  private void addPulse(int[][] orders, int pulse) {
    // The energy is kept at a quarter for two pulses, and at a sixteenth for more.
    int shift = pulse == 1 ? 2 : 4;
    int[] matrix = tables.matrix;
    int trial = 0;
    for (int[] order : orders) {
      int track = order[pulse];
      for (int i = 0; i < layout.firstPlaces(); i++, trial++) {
        int first = positions[MAX_PULSES * trial];
        int second = positions[MAX_PULSES * trial + 1];
        int third = positions[MAX_PULSES * trial + 2];
        int before = energies[trial] << (2 * pulse - 2);
        int place =
            KERNELS.bestPulse(
                tables, track, correlations[trial], before, shift, first, second, third);
        positions[MAX_PULSES * trial + pulse] = TRACKS * Math.max(place, 0) + track;
        if (place == PulseKernels.NONE) {
          correlations[trial] = 0;
          squares[trial] = -1;
          energies[trial] = 1;
          continue;
        }
        int slot = PLACES * track + place;
        int cross =
            matrix[tables.row(first) + slot]
                + matrix[tables.row(second) + slot]
                + matrix[tables.row(third) + slot];
        int correlation = clip16(correlations[trial] + tables.correlation[slot]);
        correlations[trial] = correlation;
        squares[trial] = (correlation * correlation) >> 15;
        energies[trial] = (before + tables.energy[slot] + cross + (1 << shift >> 1)) >> shift;
      }
    }
  }

  private void choose() {
    int best = 0;
    int bestSquare = -1;
    int bestEnergy = 1;
    for (int trial = 0; trial < squares.length; trial++) {
      if (squares[trial] * bestEnergy > bestSquare * energies[trial]) {
        best = trial;
        bestSquare = squares[trial];
        bestEnergy = energies[trial];
      }
    }
    System.arraycopy(positions, MAX_PULSES * best, chosen, 0, chosen.length);
  }
}
