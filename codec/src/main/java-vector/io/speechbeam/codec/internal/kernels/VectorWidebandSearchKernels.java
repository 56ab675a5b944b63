package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Lanes.WIDE;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_LANES;
import static io.speechbeam.codec.internal.kernels.PulseBoard.PLACES;
import static io.speechbeam.codec.internal.kernels.PulseBoard.POSITIONS;
import static io.speechbeam.codec.internal.kernels.PulseBoard.STRIDE;
import static io.speechbeam.codec.internal.kernels.PulseBoard.TRACK;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;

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
            WIDE_EXACT.cast(IntVector.fromArray(WIDE, columns[i], entry)).sub(vector[from + i]);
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
                .cast(IntVector.fromArray(WIDE, response, n))
                .mul(sample)
                .lanewise(ASHR, 15)
                .add(IntVector.fromArray(WIDE, filtered, n - lag));
        value.intoArray(filtered, n - lag);
        peak = value.abs().max(peak);
        crossSum = value.mul(IntVector.fromArray(WIDE, target, n)).add(crossSum);
        squareSum = value.mul(value).add(squareSum);
      }
      cross[lag] = WIDE_EXACT.cast(crossSum).reduceLanes(ADD);
      squares[lag] = WIDE_EXACT.cast(squareSum).reduceLanes(ADD);
    }
    return WIDE_EXACT.cast(peak).reduceLanes(MAX) < LOUD;
  }

  @Override
  public void correlatePulses(PulseBoard board) {
    int[] matrix = board.matrix;
    int[] tails = board.tails;
    for (int position = POSITIONS - 1; position >= 0; position--) {
      IntVector tail =
          WIDE_EXACT.cast(
              IntVector.broadcast(WIDE, tails[(position & 3) * STRIDE + (position >> 2)]));
      int row = position * PLACES;
      for (int n = 0; n < POSITIONS; n += WIDE_LANES) {
        int place = n + (n >> 4);
        int next = place < 3 * STRIDE ? place + STRIDE : place - 3 * STRIDE + 1;
        tail.mul(IntVector.fromArray(WIDE, tails, place))
            .add(IntVector.fromArray(WIDE, matrix, row + PLACES + next))
            .intoArray(matrix, row + place);
      }
    }
  }

  @Override
  public void rank(PulseBoard board) {
    int[] promises = board.promises;
    for (int n = 0; n < POSITIONS; n += WIDE_LANES) {
      int first = (n >> 4) * STRIDE;
      IntVector own = WIDE_EXACT.cast(IntVector.fromArray(WIDE, promises, n + (n >> 4)));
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
                .cast(IntVector.fromArray(WIDE, board.matrix, board.pulseRows[pulse] + place))
                .mul(board.pulseSigns[pulse])
                .add(sum);
      }
      WIDE_EXACT
          .cast(IntVector.broadcast(WIDE, 1 << 13))
          .add(sum)
          .lanewise(ASHR, 14)
          .mul(IntVector.fromArray(WIDE, board.signs, place))
          .lanewise(ASHR, 15)
          .add(IntVector.fromArray(WIDE, board.energies, place))
          .intoArray(board.costs, place);
    }
  }

  @Override
  public boolean tryPairs(
      PulseBoard board, int track, int candidates, int correlation, int energy) {
    IntVector least = IntVector.broadcast(WIDE, 1);
    for (int i = 0; i < TRACK; i += WIDE_LANES) {
      int second = ((track + 1) & 3) * STRIDE + i;
      IntVector signs = WIDE_EXACT.cast(IntVector.fromArray(WIDE, board.signs, second));
      IntVector costs =
          WIDE_EXACT.cast(IntVector.fromArray(WIDE, board.costs, second)).add(8 * energy + 4);
      IntVector targets =
          WIDE_EXACT.cast(IntVector.fromArray(WIDE, board.targets, second)).add(correlation);
      IntVector bestSquare = IntVector.broadcast(WIDE, -1);
      IntVector bestEnergy = IntVector.broadcast(WIDE, 1);
      IntVector partners = IntVector.zero(WIDE);
      for (int rest = candidates; rest != 0; rest &= rest - 1) {
        int partner = Integer.numberOfTrailingZeros(rest);
        int first = track * STRIDE + partner;
        IntVector shared =
            WIDE_EXACT
                .cast(
                    IntVector.fromArray(
                        WIDE, board.matrix, (4 * partner + track) * PLACES + second))
                .add(1 << 14)
                .lanewise(ASHR, 15)
                .mul(signs.lanewise(XOR, board.signs[first] >> 31))
                .lanewise(ASHR, 15);
        IntVector total = shared.add(shared).add(costs.add(board.costs[first])).lanewise(ASHR, 3);
        IntVector sum = targets.add(board.targets[first]);
        IntVector square = sum.mul(sum).lanewise(ASHR, 15);
        least = total.min(least);
        VectorMask<Integer> worse =
            square.mul(bestEnergy).compare(VectorOperators.LE, total.mul(bestSquare));
        bestSquare = square.blend(bestSquare, worse);
        bestEnergy = total.blend(bestEnergy, worse);
        partners = WIDE_EXACT.cast(IntVector.broadcast(WIDE, partner)).blend(partners, worse);
      }
      WIDE_EXACT.cast(bestSquare).lanewise(LSHL, 16).or(bestEnergy).intoArray(board.scores, i);
      WIDE_EXACT.cast(partners).intoArray(board.partners, i);
    }
    return WIDE_EXACT.cast(least).reduceLanes(MIN) > 0;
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
      IntVector half = IntVector.broadcast(WIDE, 0x4000);
      IntVector p = WIDE_EXACT.cast(IntVector.fromArray(WIDE, pitchGains, from + i));
      IntVector g =
          WIDE_EXACT
              .cast(IntVector.fromArray(WIDE, factors, from + i))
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
      fine.add(fine).add(finest).lanewise(ASHR, 12).add(coarse).add(coarse).intoArray(errors, i);
    }
  }
}
