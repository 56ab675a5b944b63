package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.KERNELS;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;

import io.speechbeam.codec.internal.Tables;

/**
 * The windowed covariance matrix of the analysis interval, and the frame's energy (TS 46.020
 * clauses 4.1.3 and 4.1.5). The speech is scaled so that the energy of any 160 samples is below
 * 2^31, and then no sum of their products saturates.
 */
final class Covariance {
  static final int INTERVAL = FRAME + ORDER;

  private static final int SIZE = ORDER + 1;
  private static final int[] WINDOW = Tables.ints("hr/covariance-window");

  /** Allows for the three bits that the estimate of the energy drops from each sample. */
  private static final int ESTIMATE_BIAS = 0x117F0B;

  private final int[] scaled = new int[INTERVAL];
  private final int[] matrix = new int[SIZE * SIZE];
  private final int[] firstRow = new int[SIZE];
  private int inputShift;
  private int amplitude;

  void measure(int[] speech, int at) {
    inputShift = shiftFor(speech, at);
    for (int n = 0; n < INTERVAL; n++) {
      scaled[n] = speech[at + n] >> inputShift;
    }
    int energies = 0;
    for (int lag = 0; lag <= ORDER; lag++) {
      fillDiagonal(lag);
      energies |= matrix[lag * (SIZE + 1)];
    }
    int headroom = headroom32(energies);
    amplitude = rootMeanSquare(headroom);
    for (int lag = 0; lag <= ORDER; lag++) {
      for (int i = 0; i + lag <= ORDER; i++) {
        int value = scale32(matrix[i * (SIZE + 1) + lag], headroom - FlatRecursion.GUARD_BITS);
        value = lag == 0 ? value : HrMath.times32(value, WINDOW[lag - 1]);
        matrix[i * (SIZE + 1) + lag] = value;
        matrix[(i + lag) * SIZE + i] = value;
      }
    }
  }

  /** Copies ten values of a row, from a column on. */
  void copyRow(int row, int column, int[] target, int at) {
    System.arraycopy(matrix, row * SIZE + column, target, at, ORDER);
  }

  /** Returns the square root of R(0), Q31. */
  int amplitude() {
    return amplitude;
  }

  /** Finds the first lags of the last 160 samples' autocorrelation, and returns their exponent. */
  int autocorrelate(int[] autocorrelation) {
    for (int lag = 0; lag < autocorrelation.length; lag++) {
      autocorrelation[lag] = firstRow[lag];
      for (int n = ORDER; n < ORDER + lag; n++) {
        autocorrelation[lag] -= 2 * scaled[n] * scaled[n - lag];
      }
    }
    return 2 * inputShift;
  }

  private static int shiftFor(int[] speech, int at) {
    long energy = ESTIMATE_BIAS;
    for (int n = 0; n < FRAME; n += SUBFRAME) {
      energy += Energies.ofShifted(speech, at + n, 3);
    }
    long largest = energy;
    for (int n = at; n < at + ORDER; n++) {
      int leaving = speech[n] >> 3;
      int entering = speech[n + FRAME] >> 3;
      energy += 2L * (entering * entering - leaving * leaving);
      largest = Math.max(largest, energy);
    }
    int excess = 6 - headroom32(clip32(largest));
    return excess < 0 ? 0 : (excess + 3) >> 1;
  }

  private void fillDiagonal(int lag) {
    int sum = 2 * KERNELS.dot(scaled, ORDER, scaled, ORDER - lag, FRAME);
    firstRow[lag] = sum;
    matrix[lag] = sum;
    for (int i = 1; i + lag <= ORDER; i++) {
      sum -= 2 * scaled[INTERVAL - i] * scaled[INTERVAL - i - lag];
      sum += 2 * scaled[ORDER - i] * scaled[ORDER - i - lag];
      matrix[i * (SIZE + 1) + lag] = sum;
    }
  }

  private int rootMeanSquare(int headroom) {
    int energy =
        scale32(matrix[0], headroom - 1) + scale32(matrix[matrix.length - 1], headroom - 1);
    int spare = energy < 1 << 30 ? 1 : 0;
    int shift = 8 - 2 * inputShift + headroom + spare;
    if (energy == 0 || shift < 0) {
      return 0;
    }
    int root = HrMath.squareRoot(energy << spare);
    return ((shift & 1) == 0 ? root << 16 : 2 * HrMath.ROOT_HALF * root) >> (shift >> 1);
  }
}
