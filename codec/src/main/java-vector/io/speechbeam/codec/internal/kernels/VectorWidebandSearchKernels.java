package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Lanes.WIDE;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_EXACT_FLOATS;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_LANES;
import static io.speechbeam.codec.internal.kernels.PulseBoard.MARGIN;
import static io.speechbeam.codec.internal.kernels.PulseBoard.PLACES;
import static io.speechbeam.codec.internal.kernels.PulseBoard.POSITIONS;
import static io.speechbeam.codec.internal.kernels.PulseBoard.STRIDE;
import static io.speechbeam.codec.internal.kernels.PulseBoard.TRACK;
import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The searches of AMR-WB with one candidate, or one sample, in each lane. */
final class VectorWidebandSearchKernels implements WidebandSearchKernels {

  @Override
  public void distances(int[][] columns, int[] vector, int from, int[] output) {
    for (int entry = 0; entry < columns[0].length; entry += WIDE_LANES) {
      IntVector sum = IntVector.zero(WIDE);
      for (int i = 0; i < columns.length; i++) {
        IntVector difference =
            WIDE_EXACT.cast(fromArray(WIDE, columns[i], entry)).sub(vector[from + i]);
        sum = difference.mul(difference).add(sum).min(FAR);
      }
      WIDE_EXACT.cast(sum).intoArray(output, entry);
    }
  }

  @Override
  public boolean correlateLags(
      int[] past,
      int from,
      int[] response,
      int[] target,
      int[] filtered,
      int[] cross,
      int[] squares) {
    IntVector peak = IntVector.zero(WIDE);
    for (int lag = 0; lag < cross.length; lag++) {
      int sample = lag == 0 ? 0 : past[from - lag];
      IntVector crossSum = IntVector.zero(WIDE);
      IntVector squareSum = IntVector.zero(WIDE);
      for (int n = POSITIONS; n < 2 * POSITIONS; n += WIDE_LANES) {
        IntVector value =
            WIDE_EXACT
                .cast(fromArray(WIDE, response, n))
                .mul(sample)
                .lanewise(ASHR, 15)
                .add(fromArray(WIDE, filtered, n - lag));
        value.intoArray(filtered, n - lag);
        peak = value.abs().max(peak);
        crossSum = value.mul(fromArray(WIDE, target, n)).add(crossSum);
        squareSum = value.mul(value).add(squareSum);
      }
      cross[lag] = WIDE_EXACT.cast(crossSum).reduceLanes(ADD);
      squares[lag] = WIDE_EXACT.cast(squareSum).reduceLanes(ADD);
    }
    return WIDE_EXACT.cast(peak).reduceLanes(MAX) < LOUD;
  }

  /**
   * A sum stays in its register along four rows of a diagonal, from the last track to the first.
   * Only then does it move over by a lane, through memory that was written four steps before.
   */
  @Override
  public void correlatePulses(PulseBoard board) {
    int[] matrix = board.matrix;
    int[] tails = board.tails;
    int tail0 = 0;
    int tail1 = 0;
    int tail2 = 0;
    for (int position = POSITIONS - 1; position >= -MARGIN; position--) {
      int tail3 = tail2;
      tail2 = tail1;
      tail1 = tail0;
      tail0 = position < 0 ? 0 : tails[(position & 3) * STRIDE + (position >> 2)];
      for (int i = 0; i < TRACK; i += WIDE_LANES) {
        int at = (MARGIN + position) * PLACES + i;
        IntVector sum = fromArray(WIDE, matrix, at + 4 * PLACES + 1);
        sum = WIDE_EXACT.cast(fromArray(WIDE, tails, 3 * STRIDE + i)).mul(tail3).add(sum);
        WIDE_EXACT.cast(sum).intoArray(matrix, at + 3 * (PLACES + STRIDE));
        sum = WIDE_EXACT.cast(fromArray(WIDE, tails, 2 * STRIDE + i)).mul(tail2).add(sum);
        WIDE_EXACT.cast(sum).intoArray(matrix, at + 2 * (PLACES + STRIDE));
        sum = WIDE_EXACT.cast(fromArray(WIDE, tails, STRIDE + i)).mul(tail1).add(sum);
        WIDE_EXACT.cast(sum).intoArray(matrix, at + PLACES + STRIDE);
        sum = WIDE_EXACT.cast(fromArray(WIDE, tails, i)).mul(tail0).add(sum);
        WIDE_EXACT.cast(sum).intoArray(matrix, at);
      }
    }
  }

  @Override
  public void rank(PulseBoard board) {
    int[] promises = board.promises;
    for (int n = 0; n < POSITIONS; n += WIDE_LANES) {
      int first = (n >> 4) * STRIDE;
      IntVector own = WIDE_EXACT.cast(fromArray(WIDE, promises, n + (n >> 4)));
      IntVector rank = IntVector.zero(WIDE);
      for (int other = first; other < first + TRACK; other++) {
        rank = own.sub(promises[other]).lanewise(LSHR, 31).add(rank);
      }
      WIDE_EXACT.cast(rank).intoArray(board.ranks, n + (n >> 4));
    }
  }

  @Override
  public void price(PulseBoard board, int pulses, int track) {
    for (int i = 0; i < TRACK; i += WIDE_LANES) {
      int place = track * STRIDE + i;
      IntVector sum = IntVector.zero(WIDE);
      for (int pulse = 0; pulse < pulses; pulse++) {
        sum =
            WIDE_EXACT
                .cast(fromArray(WIDE, board.matrix, board.pulseRows[pulse] + place))
                .mul(board.pulseSigns[pulse])
                .add(sum);
      }
      WIDE_EXACT
          .cast(broadcast(WIDE, 1 << 13))
          .add(sum)
          .lanewise(ASHR, 14)
          .mul(fromArray(WIDE, board.signs, place))
          .lanewise(ASHR, 15)
          .add(fromArray(WIDE, board.energies, place))
          .intoArray(board.costs, place);
    }
  }

  /**
   * Each lane keeps its best pair exactly. The lanes are then compared by a float quotient whose
   * low bits carry the pair's number, and the winner is checked exactly against them all.
   */
  @Override
  public int bestPair(PulseBoard board, int track, int candidates, int correlation, int energy) {
    IntVector bestSquare = broadcast(WIDE, -1);
    IntVector bestEnergy = broadcast(WIDE, 1);
    IntVector bestStep = IntVector.zero(WIDE);
    IntVector least = broadcast(WIDE, 1);
    for (int rest = candidates, i = 0; rest != 0; ) {
      int number = Integer.numberOfTrailingZeros(rest);
      int first = track * STRIDE + number;
      int second = ((track + 1) & 3) * STRIDE + i;
      int row = (MARGIN + 4 * number + track) * PLACES;
      IntVector signs =
          WIDE_EXACT
              .cast(fromArray(WIDE, board.signs, second))
              .lanewise(XOR, board.signs[first] >> 31);
      IntVector shared =
          WIDE_EXACT
              .cast(fromArray(WIDE, board.matrix, row + second))
              .add(1 << 14)
              .lanewise(ASHR, 15)
              .mul(signs)
              .lanewise(ASHR, 15);
      IntVector total =
          shared
              .add(shared)
              .add(fromArray(WIDE, board.costs, second))
              .add(8 * energy + 4 + board.costs[first])
              .lanewise(ASHR, 3);
      IntVector sum =
          WIDE_EXACT
              .cast(fromArray(WIDE, board.targets, second))
              .add(correlation + board.targets[first]);
      IntVector square = sum.mul(sum).lanewise(ASHR, 15);
      least = total.min(least);
      VectorMask<Integer> worse =
          square.mul(bestEnergy).compare(VectorOperators.LE, total.mul(bestSquare));
      bestSquare = square.blend(bestSquare, worse);
      bestEnergy = total.blend(bestEnergy, worse);
      bestStep = WIDE_EXACT.cast(broadcast(WIDE, number * TRACK + i)).blend(bestStep, worse);
      i = (i + WIDE_LANES) & (TRACK - 1);
      rest &= i == 0 ? rest - 1 : rest;
    }
    IntVector squares = WIDE_EXACT.cast(bestSquare);
    IntVector energies = WIDE_EXACT.cast(bestEnergy);
    WIDE_EXACT.cast(squares.lanewise(LSHL, 16).or(energies)).intoArray(board.scores, 0);
    FloatVector quotients =
        WIDE_EXACT_FLOATS.cast(squares.convert(I2F, 0)).div(energies.convert(I2F, 0));
    IntVector keys =
        WIDE_EXACT
            .cast(quotients.reinterpretAsInts())
            .or(255)
            .sub(bestStep)
            .sub(fromArray(WIDE, Lanes.NUMBERS, 0));
    int best = ~WIDE_EXACT.cast(keys).reduceLanes(MAX) & 255;
    int score = board.scores[best & (WIDE_LANES - 1)];
    // This is positive unless an energy is not, or a lane beats the winner.
    IntVector margin = energies.mul(score >> 16).sub(squares.mul(score & 0xFFFF)).add(1).min(least);
    return WIDE_EXACT.cast(margin).reduceLanes(MIN) > 0 ? (score & 0xFFFF) << 8 | best : UNDECIDED;
  }

  @Override
  public void gainErrors(
      int[] pitchGains,
      int[] factors,
      int from,
      int predicted,
      int[] high,
      int[] low,
      int[] errors) {
    for (int i = 0; i < errors.length; i += WIDE_LANES) {
      IntVector half = broadcast(WIDE, 0x4000);
      IntVector p = WIDE_EXACT.cast(fromArray(WIDE, pitchGains, from + i));
      IntVector g =
          WIDE_EXACT
              .cast(fromArray(WIDE, factors, from + i))
              .mul(predicted)
              .add(half)
              .lanewise(ASHR, 15);
      IntVector pp = p.mul(p).add(half).lanewise(ASHR, 15);
      IntVector pg = p.mul(g).add(half).lanewise(ASHR, 15);
      IntVector square = g.mul(g);
      IntVector gg = square.lanewise(ASHR, 15);
      IntVector fine =
          pp.mul(low[0])
              .add(p.mul(low[1]))
              .add(gg.mul(low[2]))
              .add(g.mul(low[3]))
              .add(pg.mul(low[4]));
      IntVector coarse =
          pp.mul(high[0])
              .add(p.mul(high[1]))
              .add(gg.mul(high[2]))
              .add(g.mul(high[3]))
              .add(pg.mul(high[4]));
      IntVector finest = square.and(0x7FFF).mul(high[2]).lanewise(ASHR, 2);
      IntVector error = fine.add(fine).add(finest).lanewise(ASHR, 12).add(coarse).add(coarse);
      WIDE_EXACT.cast(error).intoArray(errors, i);
    }
  }
}
