package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.internal.acelp.analysis.AlgebraicCodebook;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.PulseSearch;
import io.speechbeam.codec.internal.acelp.analysis.PulseShape;
import io.speechbeam.codec.internal.acelp.analysis.Subframe;
import io.speechbeam.codec.internal.kernels.BestMatch;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PulseKernels;
import io.speechbeam.codec.internal.kernels.PulseTables;
import io.speechbeam.codec.internal.kernels.PulseTrials;
import java.util.Arrays;

/**
 * The codebooks of two to four pulses (clause 5.7.2). A trial takes an order of the tracks and a
 * first pulse, and adds the best pulse of each further track. It holds scratch space only.
 */
final class FewPulseCodebook implements AlgebraicCodebook {
  private static final PulseKernels KERNELS = Kernels.active().analysis().pulses();
  private static final int TRACKS = 5;
  private static final int PLACES = PulseTrials.COUNT;

  private final PulseTracks layout;
  private final PulseSearch search;
  private final PulseTables tables;
  private final int[] chosen;

  /** For each subframe, the trials of each order. */
  private final PulseTrials[][] trials = new PulseTrials[SUBFRAMES][];

  /** For each track, a bit for each place that a first pulse may take. */
  private final int[] starts = new int[TRACKS];

  FewPulseCodebook(PulseTracks layout, PulseSearch search) {
    this.layout = layout;
    this.search = search;
    this.tables = search.tables();
    this.chosen = new int[layout.orders(0)[0].length];
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      boolean own = subframe == 0 || layout.variesBySubframe();
      trials[subframe] = own ? newTrials(layout.orders(subframe)) : trials[0];
    }
    Arrays.fill(starts, (1 << PLACES) - 1);
  }

  private static PulseTrials[] newTrials(int[][] orders) {
    PulseTrials[] each = new PulseTrials[orders.length];
    for (int order = 0; order < orders.length; order++) {
      each[order] = new PulseTrials(orders[order]);
    }
    return each;
  }

  @Override
  public void search(Subframe subframe, int sharpening, Parameters parameters) {
    search.fixSigns(search.correlate(subframe, sharpening, 1));
    if (layout.firstPlaces() < PLACES) {
      for (int track = 0; track < TRACKS; track++) {
        starts[track] = KERNELS.strongestPlaces(tables, track, layout.firstPlaces());
      }
    }
    // The orders advance together, because the processor can overlap independent steps.
    for (int pulse = 1; pulse < chosen.length; pulse++) {
      for (PulseTrials order : trials[subframe.index]) {
        KERNELS.addPulse(tables, order, pulse, starts[order.tracks[0]]);
      }
    }
    choose(trials[subframe.index]);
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

  private void choose(PulseTrials[] orders) {
    int best = 0;
    int bestSquare = BestMatch.NO_SQUARE;
    int bestEnergy = BestMatch.NO_ENERGY;
    for (int number = 0; number < orders.length; number++) {
      PulseTrials order = orders[number];
      for (int left = starts[order.tracks[0]]; left != 0; left &= left - 1) {
        int trial = Integer.numberOfTrailingZeros(left);
        if (BestMatch.beats(order.squares[trial], order.energies[trial], bestSquare, bestEnergy)) {
          best = PLACES * number + trial;
          bestSquare = order.squares[trial];
          bestEnergy = order.energies[trial];
        }
      }
    }
    for (int pulse = 0; pulse < chosen.length; pulse++) {
      chosen[pulse] = orders[best / PLACES].position(best % PLACES, pulse);
    }
  }
}
