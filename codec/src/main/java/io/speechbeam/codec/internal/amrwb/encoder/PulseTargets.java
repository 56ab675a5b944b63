package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.FirFilter;
import io.speechbeam.codec.internal.amrwb.common.Mantissas;
import io.speechbeam.codec.internal.amrwb.common.WideMode;
import io.speechbeam.codec.internal.amrwb.common.Wideband;
import io.speechbeam.codec.internal.kernels.PulseBoard;

/**
 * Sets up the {@link PulseBoard} for a subframe (G.722.2 clause 5.8.3): the target's correlation
 * with a pulse at each position, the sign that such a pulse gets, and the pulses' correlations with
 * each other. It holds scratch space only.
 */
final class PulseTargets {
  private static final int[] AHEAD = FirFilter.offsets(0, 1, SUBFRAME);

  /** The sum of squares from which the response is halved for twelve pulses or more. */
  private static final int STRONG_RESPONSE = 1025 << 15;

  private static final int MANY_PULSES = 12;

  final PulseBoard board = new PulseBoard();

  /** The impulse response that the board was made from. */
  final int[] response = Wideband.vector();

  private final FirFilter backward = new FirFilter(response, AHEAD, 0);
  private final int[] correlations = Wideband.vector();
  private final int[] guide = Wideband.vector();

  /** The response's sum of squares. */
  long squares;

  /** Whether the response, and so each pulse, was halved: 0 or 1. */
  int halved;

  /**
   * Fills the board.
   *
   * @param ideal the excitation that would meet the target
   * @param weight how much the correlations count beside it in choosing signs, in Q12
   */
  void prepare(WideMode mode, int[] target, int[] ideal, int[] shaped, int weight) {
    System.arraycopy(shaped, START, response, START, SUBFRAME);
    squares = Blocks.squares(response);
    correlate(target);
    int correlationGain = timesRounded(weight, normalizer(correlations, 8));
    Blocks.mix(ideal, normalizer(ideal, 5), correlations, correlationGain, 7, guide);
    halved = mode.pulses() >= MANY_PULSES && squares >= STRONG_RESPONSE ? 1 : 0;
    if (halved > 0) {
      Blocks.multiply(response, 1, 1, response);
      squares = Blocks.squares(response);
    }
    fillPlaces(mode == WideMode.MR660 ? 1 : 0);
    if (squares < Blocks.SAFE_SUM - Blocks.UNITY) {
      Searches.KERNELS.correlatePulses(board);
    } else {
      correlatePulsesSaturating();
    }
  }

  /** Filters the target backwards, and scales it so that six pulses on each track fit 16 bits. */
  private void correlate(int[] target) {
    int[] sums = correlations;
    if (Blocks.cannotSaturate(Blocks.squares(target), squares)) {
      backward.apply(true, START, target, START, sums, START, SUBFRAME);
      for (int n = START; n < START + SUBFRAME; n++) {
        sums[n] = 2 * sums[n] + 1;
      }
    } else {
      for (int n = START; n < START + SUBFRAME; n++) {
        sums[n] = Blocks.dot(1, target, n, response, START, SUBFRAME);
      }
    }
    long total = 1;
    for (int track = 0; track < WideMode.TRACKS; track++) {
      int peak = 0;
      for (int n = START + track; n < START + SUBFRAME; n += WideMode.TRACKS) {
        peak = Math.max(peak, Math.abs(Math.max(sums[n], -Integer.MAX_VALUE)));
      }
      total += (peak >> 2) + (peak >> 3);
    }
    int shift = 19 - headroom32(clip32(total));
    for (int n = START; n < START + SUBFRAME; n++) {
      sums[n] = (int) ((((long) sums[n] << 16 >> (16 + shift)) + 1) >> 1);
    }
  }

  /** Returns the Q15 inverse of a vector's norm, times 2^shift. */
  private static int normalizer(int[] x, int shift) {
    int energy = Blocks.energy(x);
    return roundHigh(Mantissas.scaledInverseRoot(energy, Mantissas.exponent(energy), shift));
  }

  /** The search for two pulses keeps their energies with one bit less. */
  private void fillPlaces(int coarser) {
    long energy = 1L << (14 + coarser);
    for (int position = SUBFRAME - 1; position >= 0; position--) {
      int place = PulseBoard.place(position);
      int tail = response[START + SUBFRAME - 1 - position];
      int negative = guide[START + position] >> 31;
      energy += (long) tail * tail;
      board.tails[place] = tail;
      board.energies[place] = clip16((int) (energy >> 15)) >> coarser;
      board.signs[place] = Short.MAX_VALUE ^ negative;
      board.targets[place] = (correlations[START + position] ^ negative) - negative;
      // Of equals, the first is more promising.
      board.promises[place] = magnitude16(guide[START + position]) * SUBFRAME - position;
    }
  }

  /** The standard's sums start at the half that rounds them; the matrix is kept without it. */
  private void correlatePulsesSaturating() {
    for (int distance = 0; distance < SUBFRAME; distance++) {
      int sum = 0x8000;
      for (int later = SUBFRAME - 1; later >= distance; later--) {
        int place = PulseBoard.place(later);
        int earlierPlace = PulseBoard.place(later - distance);
        sum = addProduct(sum, board.tails[place], board.tails[earlierPlace]);
        board.matrix[PulseBoard.row(later) + earlierPlace] = (sum >> 1) - 0x4000;
        board.matrix[PulseBoard.row(later - distance) + place] = (sum >> 1) - 0x4000;
      }
    }
  }

  /** Returns the rounded correlation of the filtered pulses at two positions, with their signs. */
  int shared(int position, int other) {
    int place = PulseBoard.place(other);
    int sign = board.signs[place] ^ (board.signs[PulseBoard.place(position)] >> 31);
    return times((board.matrix[PulseBoard.row(position) + place] + 0x4000) >> 15, sign);
  }

  /** Returns 1 or -1 for a pulse at a position. */
  int sign(int position) {
    return board.signs[PulseBoard.place(position)] >> 31 | 1;
  }
}
