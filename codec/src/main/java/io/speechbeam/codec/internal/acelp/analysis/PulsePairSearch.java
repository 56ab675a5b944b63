package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.kernels.BestMatch;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PulseKernels;
import io.speechbeam.codec.internal.kernels.PulsePair;
import io.speechbeam.codec.internal.kernels.PulseTables;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * The search of the codebooks with two pulses on each track (clause 5.7.2). The first pulse lies at
 * the strongest position of all. Each trial puts the second at the strongest of another track, and
 * then adds the best pair on the next two tracks until the vector is full.
 */
public final class PulsePairSearch {
  private static final PulseKernels KERNELS = Kernels.active().analysis().pulses();
  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();

  private final PulseSearch search;
  private final PulseTables tables;
  private final PulseShape shape;
  private final Trial[] trials;
  private final int[] guide = new int[SUBFRAME + 8];

  /** The strongest position of each track. */
  private final int[] peaks = new int[8];

  /** The position of each track's first pulse, then of each track's second. */
  private final int[] byTrack;

  /** The lowest positions, which stand if no trial finds anything. */
  private final int[] lowest;

  /** Makes a search for two pulses on each of four or five tracks. */
  public PulsePairSearch(int tracks, PulseShape shape) {
    this.search = new PulseSearch(tracks);
    this.tables = search.tables();
    this.shape = shape;

    this.byTrack = new int[2 * tracks];
    this.lowest = new int[2 * tracks];
    for (int pulse = 0; pulse < lowest.length; pulse++) {
      lowest[pulse] = pulse;
    }
    this.trials = new Trial[tracks - 1];
    for (int number = 0; number < trials.length; number++) {
      trials[number] = new Trial(number);
    }
  }

  /** Sets a subframe's code vector and its filtered form. */
  public void search(Subframe subframe, int sharpening) {
    int firstTrack = findPeaks(subframe, search.correlate(subframe, sharpening, 2));
    search.fixSigns(guide);
    // The trials advance together, because the processor can overlap independent steps.
    for (Trial trial : trials) {
      trial.start(firstTrack);
    }
    for (int pulse = 2; pulse < byTrack.length; pulse += 2) {
      for (Trial trial : trials) {
        trial.findPair(pulse);
      }
      for (Trial trial : trials) {
        trial.takePair(pulse);
      }
    }
    int[] best = lowest;
    int bestSquare = BestMatch.NO_SQUARE;
    int bestEnergy = BestMatch.NO_ENERGY;
    for (Trial trial : trials) {
      if (BestMatch.beats(trial.square, trial.energy, bestSquare, bestEnergy)) {
        best = trial.positions;
        bestSquare = trial.square;
        bestEnergy = trial.energy;
      }
    }
    search.place(best, shape, subframe);
    sortByTrack(best);
  }

  /**
   * Returns the place on its track of a track's first pulse, or with {@code tracks} added, second.
   */
  public int place(int pulse) {
    return tables.slot(byTrack[pulse]) & (tables.stride - 1);
  }

  /** Returns 1 if a track's first pulse is negative, otherwise 0. */
  public int signBit(int track) {
    return search.signBit(byTrack[track]);
  }

  /**
   * Sets the {@link #guide}, the sum of the normalized correlation and long-term prediction
   * residual, and its {@link #peaks}. Returns the track of the greatest.
   */
  private int findPeaks(Subframe subframe, int[] correlation) {
    SIGNALS.subtractScaled(subframe.residual, subframe.adaptive, subframe.pitchGain, guide);
    SIGNALS.mix(guide, inverseLevel(guide), correlation, inverseLevel(correlation), 5, guide, 0);
    KERNELS.trackPeaks(guide, tables.tracks, Short.MAX_VALUE, 8, peaks);
    int strongest = 0;
    for (int track = 0; track < tables.tracks; track++) {
      strongest = Math.max(strongest, (peaks[track] | 0xFF) - track);
      peaks[track] = ~peaks[track] & 0xFF;
    }
    return 0xFF - (strongest & 0xFF);
  }

  private static int inverseLevel(int[] signal) {
    return clip16(AcelpMath.inverseSqrt(sum32(Sums.energy(signal), 256)) >> 11);
  }

  /** Orders each track's pulses: upwards if their signs are equal, otherwise downwards. */
  private void sortByTrack(int[] positions) {
    int tracks = tables.tracks;
    int seen = 0;
    for (int position : positions) {
      int track = tables.slot(position) >> Integer.numberOfTrailingZeros(tables.stride);
      byTrack[track + tracks * (seen >> track & 1)] = position;
      seen |= 1 << track;
    }
    for (int track = 0; track < tracks; track++) {
      int low = Math.min(byTrack[track], byTrack[tracks + track]);
      int high = Math.max(byTrack[track], byTrack[tracks + track]);
      int swap = (high - low) * (search.signBit(low) ^ search.signBit(high));
      byTrack[track] = low + swap;
      byTrack[tracks + track] = high - swap;
    }
  }

  /** One order of the tracks, and the pulses that it has placed. */
  private final class Trial {
    private final int[] positions = new int[byTrack.length];

    /** For each track of the first pulse, the track of each pulse. */
    private final int[][] orders = new int[tables.tracks][byTrack.length];

    private final PulsePair pair = new PulsePair(tables);

    private int[] order = orders[0];
    private int correlation;
    private int square;

    /** What the kernel answered for the {@link #pair}. */
    private int found;

    /** At first on the scale of the matrix; then divided by 16, and by 2 for each later pair. */
    private int energy;

    Trial(int number) {
      // The tracks follow each other in a ring, and each trial rotates all but the first by one.
      for (int track = 0; track < orders.length; track++) {
        orders[track][0] = track;
        for (int pulse = 1; pulse < positions.length; pulse++) {
          int offset = 1 + (pulse - 1 + number) % (positions.length - 1);
          orders[track][pulse] = (track + offset) % orders.length;
        }
      }
    }

    void start(int firstTrack) {
      order = orders[firstTrack];
      positions[0] = peaks[firstTrack];
      positions[1] = peaks[order[1]];
      int first = tables.slot(positions[0]);
      int second = tables.slot(positions[1]);
      correlation = clip16(tables.correlation[first] + tables.correlation[second]);
      energy =
          tables.energy[first]
              + tables.energy[second]
              + tables.matrix[PulseTables.row(positions[0]) + second];
      addRows(tables.energy, 0);
    }

    void findPair(int pulse) {
      int shift = 3 + pulse / 2;
      int before = pulse == 2 ? energy : energy << (shift - 1);
      pair.prepare(order[pulse], order[pulse + 1], correlation, before, shift);
      found = KERNELS.bestPair(pair);
    }

    void takePair(int pulse) {
      int first = Math.max(found, 0) >> 4;
      int second = Math.max(found, 0) & 15;
      positions[pulse] = first * tables.tracks + order[pulse];
      positions[pulse + 1] = second * tables.tracks + order[pulse + 1];
      if (found == PulseKernels.NONE) {
        correlation = 0;
        square = BestMatch.NO_SQUARE;
        energy = BestMatch.NO_ENERGY;
      } else {
        correlation = pair.correlationWith(first, second);
        square = times(correlation, correlation);
        energy = pair.energyWith(first, second);
      }
      if (pulse + 2 < positions.length) {
        addRows(pair.added, pulse);
      }
    }

    /** Enters a pulse and the next one in what further pulses would add to the energy. */
    private void addRows(int[] before, int pulse) {
      int firstRow = PulseTables.row(positions[pulse]);
      KERNELS.addRows(tables, before, firstRow, PulseTables.row(positions[pulse + 1]), pair.added);
    }
  }
}
