package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.PulseBoard.PLACES;
import static io.speechbeam.codec.internal.kernels.PulseBoard.POSITIONS;
import static io.speechbeam.codec.internal.kernels.PulseBoard.STRIDE;
import static io.speechbeam.codec.internal.kernels.PulseBoard.TRACK;

import java.util.Arrays;

/** The searches of AMR-WB, a candidate at a time. */
final class PlainWidebandSearchKernels implements WidebandSearchKernels {
  @Override
  public void distances(int[][] columns, int[] vector, int from, int[] output) {
    Arrays.fill(output, 0, columns[0].length, 0);
    for (int i = 0; i < columns.length; i++) {
      int[] column = columns[i];
      int value = vector[from + i];
      for (int entry = 0; entry < column.length; entry++) {
        int difference = value - column[entry];
        output[entry] = Math.min(output[entry] + difference * difference, FAR);
      }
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
    int magnitudes = 0;
    for (int lag = 0; lag < cross.length; lag++) {
      int sample = lag == 0 ? 0 : past[from - lag];
      int crossSum = 0;
      int squareSum = 0;
      for (int n = POSITIONS; n < 2 * POSITIONS; n++) {
        int value = filtered[n - lag] + ((sample * response[n]) >> 15);
        filtered[n - lag] = value;
        magnitudes |= Math.abs(value);
        crossSum += value * target[n];
        squareSum += value * value;
      }
      cross[lag] = crossSum;
      squares[lag] = squareSum;
    }
    return magnitudes < LOUD;
  }

  /** Two pulses correlate like the two after them, and by one more product. */
  @Override
  public void correlatePulses(PulseBoard board) {
    int[] matrix = board.matrix;
    for (int position = POSITIONS - 1; position >= 0; position--) {
      int tail = board.tails[PulseBoard.place(position)];
      for (int track = 0; track < 4; track++) {
        int row = PulseBoard.row(position) + track * STRIDE;
        int later = PulseBoard.row(position + 1) + PulseBoard.place(track + 1);
        for (int i = 0; i < TRACK; i++) {
          matrix[row + i] = matrix[later + i] + tail * board.tails[track * STRIDE + i];
        }
      }
    }
  }

  @Override
  public void rank(PulseBoard board) {
    for (int first = 0; first < PLACES; first += STRIDE) {
      for (int place = first; place < first + TRACK; place++) {
        int rank = 0;
        for (int other = first; other < first + TRACK; other++) {
          rank += (board.promises[place] - board.promises[other]) >>> 31;
        }
        board.ranks[place] = rank;
      }
    }
  }

  @Override
  public void price(PulseBoard board, int pulses, int track) {
    for (int place = track * STRIDE; place < track * STRIDE + TRACK; place++) {
      int sum = 1 << 13;
      for (int pulse = 0; pulse < pulses; pulse++) {
        sum += board.pulseSigns[pulse] * board.matrix[board.pulseRows[pulse] + place];
      }
      board.costs[place] = (((sum >> 14) * board.signs[place]) >> 15) + board.energies[place];
    }
  }

  @Override
  public int bestPair(PulseBoard board, int track, int candidates, int correlation, int energy) {
    int bestSquare = -1;
    int bestEnergy = 1;
    int best = 0;
    for (int rest = candidates; rest != 0; rest &= rest - 1) {
      int number = Integer.numberOfTrailingZeros(rest);
      int first = track * STRIDE + number;
      int row = PulseBoard.row(4 * number + track);
      for (int i = 0, second = (track + 1) % 4 * STRIDE; i < TRACK; i++, second++) {
        int sign = board.signs[second] ^ (board.signs[first] >> 31);
        int shared = (((board.matrix[row + second] + (1 << 14)) >> 15) * sign) >> 15;
        int total = (8 * energy + 4 + board.costs[first] + board.costs[second] + 2 * shared) >> 3;
        int sum = correlation + board.targets[first] + board.targets[second];
        int square = (sum * sum) >> 15;
        if (total <= 0) {
          return UNDECIDED;
        }
        if (square * bestEnergy > bestSquare * total) {
          bestSquare = square;
          bestEnergy = total;
          best = number * TRACK + i;
        }
      }
    }
    return bestEnergy << 8 | best;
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
    for (int i = 0; i < errors.length; i++) {
      int p = pitchGains[from + i];
      int g = (factors[from + i] * predicted + 0x4000) >> 15;
      int pp = (p * p + 0x4000) >> 15;
      int pg = (p * g + 0x4000) >> 15;
      int gg = (g * g) >> 15;
      int fine = low[0] * pp + low[1] * p + low[2] * gg + low[3] * g + low[4] * pg;
      int coarse = high[0] * pp + high[1] * p + high[2] * gg + high[3] * g + high[4] * pg;
      errors[i] = 2 * coarse + ((2 * fine + ((high[2] * ((g * g) & 0x7FFF)) >> 2)) >> 12);
    }
  }
}
