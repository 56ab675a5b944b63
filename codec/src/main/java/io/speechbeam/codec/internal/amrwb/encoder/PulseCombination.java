package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;

import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.FirFilter;
import io.speechbeam.codec.internal.amrwb.common.WideMode;
import io.speechbeam.codec.internal.amrwb.common.Wideband;
import io.speechbeam.codec.internal.kernels.PulseBoard;

/**
 * The pulses that one pass of the search has set, with their correlation and energy (G.722.2 clause
 * 5.8.3). It holds scratch space only.
 *
 * <p>The standard sums the filtered pulses and correlates that sum with the impulse response. While
 * the pulses are <em>linear</em>, meaning that neither step saturates, the same comes far more
 * cheaply from rows of the board's matrix.
 */
final class PulseCombination {
  /** Responses with fewer squares and lower peaks keep four pulses and all costs within 16 bits. */
  private static final int MILD_SQUARES = 1 << 27;

  private static final int MILD_PEAK = 1 << 13;

  /** The energy is the sum of squares over 2^18, to within 24. Below this no sample saturates. */
  private static final int MILD_ENERGY = 4000;

  final int[] positions = new int[PulseBoard.MAX_PULSES];

  private final PulseTargets targets;
  private final PulseBoard board;
  private final int[] sum = Wideband.vector();
  private final FirFilter correlator;
  private final int[] overlaps = new int[SUBFRAME];
  private int count;
  private int fixed;
  private boolean mildResponse;
  private boolean linear;
  private int correlation;
  private int energy;

  PulseCombination(PulseTargets targets) {
    this.targets = targets;
    this.board = targets.board;
    this.correlator = new FirFilter(targets.response, FirFilter.offsets(0, 1, SUBFRAME), 14);
  }

  int count() {
    return count;
  }

  int correlation() {
    return correlation;
  }

  int energy() {
    return energy;
  }

  boolean isLinear() {
    return linear;
  }

  /** Starts on a board that has just been filled. */
  void begin() {
    mildResponse =
        targets.squares < MILD_SQUARES
            && Blocks.peak(targets.response, START, SUBFRAME) < MILD_PEAK;
    clear();
  }

  /** Takes all pulses away. */
  void clear() {
    count = 0;
    fixed = 0;
    correlation = 0;
    energy = 0;
    linear = mildResponse;
  }

  /** Sets a pulse without a search. {@link #settle} follows the last of these. */
  void fix(int position) {
    append(position);
    fixed++;
    correlation = clip16(correlation + board.targets[PulseBoard.place(position)]);
  }

  /** Works out the energy of two or four fixed pulses. */
  void settle() {
    if (fixed == 2) {
      int own =
          board.energies[PulseBoard.place(positions[0])]
              + board.energies[PulseBoard.place(positions[1])];
      energy = (own + 2 * targets.shared(positions[0], positions[1]) + 4) >> 3;
    } else if (fixed > 0) {
      long squares = linear ? linearSquares() : Blocks.squares(filter(positions, count));
      energy = roundHigh(clip32(2 * squares) >> 3);
    }
    linear &= energy < MILD_ENERGY;
  }

  private long linearSquares() {
    long squares = 0;
    for (int i = 0; i < count; i++) {
      int place = PulseBoard.place(positions[i]);
      for (int j = 0; j < count; j++) {
        squares +=
            (long) board.pulseSigns[i]
                * board.pulseSigns[j]
                * board.matrix[board.pulseRows[j] + place];
      }
    }
    return squares;
  }

  /** Sets a pair of pulses that the search chose, with the energy that it found. */
  void add(int first, int second, int newEnergy) {
    append(first);
    append(second);
    int pair = board.targets[PulseBoard.place(first)] + board.targets[PulseBoard.place(second)];
    correlation = clip16(correlation + pair);
    energy = newEnergy;
    linear &= energy < MILD_ENERGY;
  }

  private void append(int position) {
    positions[count] = position;
    board.pulseRows[count] = PulseBoard.row(position);
    board.pulseSigns[count++] = targets.sign(position);
  }

  /** Fills the board's costs on a track and the next. */
  void price(int track) {
    if (linear) {
      Searches.KERNELS.price(board, count, track);
      Searches.KERNELS.price(board, count, (track + 1) % WideMode.TRACKS);
      return;
    }
    boolean safe = Blocks.cannotSaturate(Blocks.squares(filter(positions, count)), targets.squares);
    correlator.apply(safe, START, sum, START, overlaps, 0, SUBFRAME);
    for (int position = 0; position < SUBFRAME; position++) {
      int place = PulseBoard.place(position);
      board.costs[place] =
          clip16(times(overlaps[position], board.signs[place]) + board.energies[place]);
    }
  }

  /** Writes an eighth of the sum of linear pulses' responses. The pulses that were set are lost. */
  void filterLinearly(int[] pulses, int length, int[] output) {
    for (int i = 0; i < length; i++) {
      board.pulseRows[i] = -pulses[i];
      board.pulseSigns[i] = targets.sign(pulses[i]);
    }
    Blocks.echo(board.pulseSigns, board.pulseRows, length, targets.response, 3, output);
  }

  /** Returns the sum of these pulses' responses: the fixed ones one by one, the rest in pairs. */
  int[] filter(int[] pulses, int length) {
    Blocks.clear(sum);
    for (int i = 0; i < length; i += i < fixed ? 1 : 2) {
      int first = targets.sign(pulses[i]);
      int second = i < fixed ? 0 : targets.sign(pulses[i + 1]);
      int secondDelay = i < fixed ? 0 : pulses[i + 1];
      for (int n = START; n < START + SUBFRAME; n++) {
        int one = clip16(first * targets.response[n - pulses[i]]);
        int other = clip16(second * targets.response[n - secondDelay]);
        sum[n] = clip16(sum[n] + clip16(one + other));
      }
    }
    return sum;
  }
}
