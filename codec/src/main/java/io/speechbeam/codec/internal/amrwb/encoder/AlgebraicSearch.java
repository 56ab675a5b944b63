package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.PulseIndexes;
import io.speechbeam.codec.internal.amrwb.common.WideMode;
import io.speechbeam.codec.internal.amrwb.common.Wideband;
import io.speechbeam.codec.internal.kernels.PulseBoard;
import io.speechbeam.codec.internal.kernels.WidebandSearchKernels;

/**
 * Searches the algebraic codebook (G.722.2 clause 5.8.3). It holds scratch space only.
 *
 * <p>A <em>pass</em> fixes the first pulses at the most promising positions of their tracks, and
 * adds the others in pairs on neighbouring tracks: it tries the first of a pair at the few most
 * promising positions, and the second everywhere. Each pass starts one track later, and the best
 * wins. At 6.60 kbit/s all pairs of two pulses are tried instead.
 */
final class AlgebraicSearch {
  /** By mode: the passes, the weight for {@link PulseTargets}, and each pair's positions to try. */
  private static final Plan[] PLANS = {
    new Plan(0, 8192),
    new Plan(4, 8192, 4, 8),
    new Plan(4, 4096, 4, 8, 8),
    new Plan(4, 4096, 4, 6, 8, 8),
    new Plan(4, 4096, 4, 6, 8, 8),
    new Plan(3, 3277, 4, 4, 6, 6, 8, 8),
    new Plan(3, 3072, 2, 3, 4, 5, 6, 7, 8),
    new Plan(2, 2048, 2, 2, 3, 4, 5, 6, 7, 8, 8, 8),
    new Plan(1, 2048, 2, 2, 3, 4, 5, 6, 7, 8, 8, 8)
  };

  private static final int TRACKS = WideMode.TRACKS;
  private static final int TRACK = PulseBoard.TRACK;

  /** The board's targets are scaled to stay below this. */
  private static final int MAX_TARGET = 1 << 13;

  /** The chosen pulses, in Q9. */
  final int[] code = Wideband.vector();

  /** The chosen pulses through the impulse response, also in Q9. */
  final int[] filtered = Wideband.vector();

  private final PulseTargets targets = new PulseTargets();
  private final PulseBoard board = targets.board;
  private final PulseCombination pulses = new PulseCombination(targets);

  /** By place and rank: a bit for each position of the track that has this rank or a better one. */
  private final int[] promising = new int[PulseBoard.PLACES];

  private final int[] chosen = new int[PulseBoard.MAX_PULSES];

  /**
   * Chooses the pulses and appends their indexes.
   *
   * @param leftOver what stands for the filtered pulses if no pass finds any. That takes energies
   *     that are rounded to 0 or less; TS 26.173 then sends the first positions, and goes on with
   *     the smoothed pitch vector's filtered samples, which it has in the same place
   */
  void search(
      WideMode mode,
      int[] target,
      int[] ideal,
      int[] response,
      int[] leftOver,
      Parameters parameters) {
    Plan plan = PLANS[mode.index()];
    targets.prepare(mode, target, ideal, response, plan.weight);
    pulses.begin();
    int count = mode == WideMode.MR660 ? 2 : mode.pulses();
    for (int i = 0; i < count; i++) {
      chosen[i] = i;
    }
    switch (mode == WideMode.MR660 ? searchTwo() : searchPasses(plan, count)) {
      case LINEAR -> pulses.filterLinearly(chosen, count, filtered);
      case SATURATED -> Blocks.scale(pulses.filter(chosen, count), -3, filtered);
      case NONE -> Blocks.scale(leftOver, -3, filtered);
    }
    Blocks.clear(code);
    for (int i = 0; i < count; i++) {
      code[START + chosen[i]] += targets.sign(chosen[i]) * (PulseIndexes.PULSE >> targets.halved);
    }
    PulseIndexes.encode(mode, chosen, code, parameters);
  }

  /** Chooses a pulse on the even positions and one on the odd. */
  private Found searchTwo() {
    int bestSquare = -1;
    int bestEnergy = 1;

    for (int even = 0; even < SUBFRAME; even += 2) {
      int first = PulseBoard.place(even);
      for (int odd = 1; odd < SUBFRAME; odd += 2) {
        int second = PulseBoard.place(odd);
        int energy =
            clip16(
                board.energies[first] + clip16(board.energies[second] + targets.shared(even, odd)));
        int square = square(board.targets[first] + board.targets[second]);
        if (isBetter(square, energy, bestSquare, bestEnergy)) {
          bestSquare = square;
          bestEnergy = energy;
          chosen[0] = even;
          chosen[1] = odd;
        }
      }
    }
    return pulses.isLinear() ? Found.LINEAR : Found.SATURATED;
  }

  /** Chooses the pulses of the best pass. */
  private Found searchPasses(Plan plan, int count) {
    rank();
    int fixed = count - 2 * plan.tries.length;
    int bestSquare = -1;
    int bestEnergy = 1;
    Found found = Found.NONE;
    for (int pass = 0; pass < plan.passes; pass++) {
      pulses.clear();
      for (int i = 0; i < fixed; i++) {
        int track = (pass + i) % TRACKS;
        pulses.fix(
            TRACKS * Integer.numberOfTrailingZeros(promising[track * PulseBoard.STRIDE]) + track);
      }
      pulses.settle();
      for (int tries : plan.tries) {
        // Every four pulses visit each track, starting one later. Two more go on the first two.
        int next = pulses.count();
        int track = next >= (count & -TRACKS) ? 0 : (pass + next + next / TRACKS) % TRACKS;
        addPair(track, promising[track * PulseBoard.STRIDE + tries - 1]);
      }
      int square = square(pulses.correlation());
      if (isBetter(square, pulses.energy(), bestSquare, bestEnergy)) {
        bestSquare = square;
        bestEnergy = pulses.energy();
        System.arraycopy(pulses.positions, 0, chosen, 0, count);
        found = pulses.isLinear() ? Found.LINEAR : Found.SATURATED;
      }
    }
    return found;
  }

  private void rank() {
    Searches.KERNELS.rank(board);
    for (int first = 0; first < PulseBoard.PLACES; first += PulseBoard.STRIDE) {
      for (int i = 0; i < TRACK; i++) {
        promising[first + board.ranks[first + i]] = 1 << i;
      }
      for (int rank = 1; rank < TRACK / 2; rank++) {
        promising[first + rank] |= promising[first + rank - 1];
      }
    }
  }

  private void addPair(int track, int candidates) {
    pulses.price(track);
    int correlation = pulses.correlation();
    int pair =
        pulses.isLinear() && Math.abs(correlation) < Short.MAX_VALUE - 2 * MAX_TARGET
            ? Searches.KERNELS.bestPair(board, track, candidates, correlation, pulses.energy())
            : WidebandSearchKernels.UNDECIDED;
    if (pair == WidebandSearchKernels.UNDECIDED) {
      addPairSaturating(track, candidates);
    } else {
      int first = TRACKS * ((pair >> 4) & (TRACK - 1)) + track;
      pulses.add(first, TRACKS * (pair & (TRACK - 1)) + (track + 1) % TRACKS, pair >> 8);
    }
  }

  private void addPairSaturating(int track, int candidates) {
    int bestSquare = -1;
    int bestEnergy = 1;
    int bestFirst = track;
    int bestSecond = (track + 1) % TRACKS;
    for (int rest = candidates; rest != 0; rest &= rest - 1) {
      int first = TRACKS * Integer.numberOfTrailingZeros(rest) + track;
      int correlation = clip16(pulses.correlation() + board.targets[PulseBoard.place(first)]);
      int withFirst =
          addProduct((pulses.energy() << 16) + 0x8000, board.costs[PulseBoard.place(first)], 4096);
      for (int second = (track + 1) % TRACKS; second < SUBFRAME; second += TRACKS) {
        int withBoth = addProduct(withFirst, board.costs[PulseBoard.place(second)], 4096);
        int energy = addProduct(withBoth, targets.shared(first, second), 8192) >> 16;
        int square = square(correlation + board.targets[PulseBoard.place(second)]);
        if (isBetter(square, energy, bestSquare, bestEnergy)) {
          bestSquare = square;
          bestEnergy = energy;
          bestFirst = first;
          bestSecond = second;
        }
      }
    }
    pulses.add(bestFirst, bestSecond, bestEnergy);
  }

  private static int square(int correlation) {
    return times(clip16(correlation), clip16(correlation));
  }

  /** Compares two quotients of a squared correlation and an energy. */
  private static boolean isBetter(int square, int energy, int bestSquare, int bestEnergy) {
    return square * bestEnergy > bestSquare * energy;
  }

  /** What kind of {@link PulseCombination} won. */
  private enum Found {
    NONE,
    LINEAR,
    SATURATED
  }

  private static final class Plan {
    final int passes;
    final int weight;
    final int[] tries;

    Plan(int passes, int weight, int... tries) {
      this.passes = passes;
      this.weight = weight;
      this.tries = tries;
    }
  }
}
