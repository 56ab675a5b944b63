package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;

/** The inner loops of half rate in plain Java. */
final class PlainVselpKernels implements VselpKernels {
  @Override
  public int peak(int[] x, int at, int count) {
    int highest = 0;
    int lowest = 0;
    for (int n = at; n < at + count; n++) {
      highest = Math.max(highest, x[n]);
      lowest = Math.min(lowest, x[n]);
    }
    return Math.max(highest, -lowest);
  }

  @Override
  public int dot(int[] a, int aAt, int[] b, int bAt, int count) {
    int sum = 0;
    for (int n = 0; n < count; n++) {
      sum += a[aAt + n] * b[bAt + n];
    }
    return sum;
  }

  @Override
  public int energy(int[] x, int at, int firstShift, int secondShift) {
    long sum = 0;
    for (int n = at; n < at + SUBFRAME; n++) {
      sum += (long) (x[n] >> firstShift) * (x[n] >> secondShift);
    }
    return clip32(2 * sum);
  }

  @Override
  public void mix(
      int[] a,
      int aAt,
      int aGain,
      int aShift,
      int[] b,
      int bAt,
      int bGain,
      int bShift,
      int[] out,
      int outAt) {
    int aHalf = 1 << aShift >> 1;
    int bHalf = 1 << bShift >> 1;
    for (int n = 0; n < SUBFRAME; n++) {
      int first = clip16((a[aAt + n] * aGain + aHalf) >> aShift);
      out[outAt + n] = clip16(first + clip16((b[bAt + n] * bGain + bHalf) >> bShift));
    }
  }

  @Override
  public int convolve(
      int[] taps,
      int[] source,
      int from,
      int step,
      int shift,
      int[] direct,
      int directAt,
      int[] out,
      int outAt,
      int count) {
    int half = 1 << shift >> 1;
    for (int n = 0; n < count; n++) {
      out[outAt + n] =
          direct[directAt + n] + ((half + tenTaps(taps, source, from + n, step)) >> shift);
    }
    int sourcePeak = peak(source, Math.min(from, from + 9 * step), count + 9 * Math.abs(step));
    return Math.max(sourcePeak, Math.max(peak(direct, directAt, count), peak(out, outAt, count)));
  }

  private static int tenTaps(int[] taps, int[] x, int at, int step) {
    int sum = taps[9] * x[at + 9 * step] + taps[8] * x[at + 8 * step] + taps[7] * x[at + 7 * step];
    sum += taps[6] * x[at + 6 * step] + taps[5] * x[at + 5 * step] + taps[4] * x[at + 4 * step];
    sum += taps[3] * x[at + 3 * step] + taps[2] * x[at + 2 * step] + taps[1] * x[at + step];
    return sum + taps[0] * x[at];
  }

  @Override
  public void correlateLags(int[] x, int at, int from, int[] out, int outAt) {
    for (int lag = 0; lag < LAGS; lag += 4) {
      sumFour(x, at, 1, x, from + lag, 1, out, outAt + lag);
    }
    for (int i = outAt; i < outAt + LAGS; i++) {
      out[i] >>= 15;
    }
  }

  /** Correlates a subframe with four others that begin side by side, reading it only once. */
  private static void sumFour(
      int[] x, int at, int step, int[] y, int from, int yStep, int[] out, int outAt) {
    int first = 0;
    int second = 0;
    int third = 0;
    int fourth = 0;
    for (int n = 0; n < SUBFRAME; n++) {
      int sample = x[at + n * step];
      int i = from + n * yStep;
      first += sample * y[i];
      second += sample * y[i + 1];
      third += sample * y[i + 2];
      fourth += sample * y[i + 3];
    }
    out[outAt] = first;
    out[outAt + 1] = second;
    out[outAt + 2] = third;
    out[outAt + 3] = fourth;
  }

  @Override
  public int synthesizeBank(int[] a, int[] in, int lanes, int[] out) {
    for (int row = BANK_START; row < BANK; row += LANES) {
      for (int n = row; n < row + lanes; n++) {
        out[n] = in[n] + ((0x400 - tenTaps(a, out, n - LANES, -LANES)) >> 11);
      }
    }
    return peak(out, BANK_START, BANK - BANK_START);
  }

  @Override
  public void correlateBank(
      int[] x, int at, int step, int[] bank, int lanes, int[] out, int outAt) {
    for (int lane = 0; lane < lanes; lane += 4) {
      sumFour(x, at, step, bank, BANK_START + lane, LANES, out, outAt + lane);
    }
    for (int i = outAt; i < outAt + lanes; i++) {
      out[i] *= 2;
    }
  }

  @Override
  public int addToBank(int[] x, int at, int[] gains, int[] scales, int[] bank, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int gain = gains[lane];
      int scale = scales[lane];
      for (int n = 0; n < SUBFRAME; n++) {
        int i = BANK_START + n * LANES + lane;
        bank[i] = clip16(bank[i] + ((clip16(x[at + n] * scale) * gain + 0x4000) >> 15));
      }
    }
    return peak(bank, BANK_START, BANK - BANK_START);
  }

  @Override
  public void latticeP(
      int[] k, int[] p, int[] v, int[] mirroredV, int limit, int[] out, int count) {
    for (int i = 0; i < count; i++) {
      int square = (k[i] * k[i] + 0x4000) >> 15;
      int sum = clip32(0x8000 + 2L * k[i] * (v[i] + mirroredV[i]));
      sum = clip32(sum + 2L * square * p[i]);
      out[i] = p[i] >= limit ? 0x7FFF : subtractProduct(sum, p[i], Short.MIN_VALUE) >> 16;
    }
  }

  @Override
  public void latticeV(int[] k, int[] p, int[] v, int[] mirroredV, int[] out, int count) {
    for (int i = 0; i < count; i++) {
      int square = (k[i] * k[i] + 0x4000) >> 15;
      int sum = clip32(0x8000 + (v[i] << 16) + 2L * square * mirroredV[i]);
      out[i] = clip32(sum + 4L * k[i] * p[i]) >> 16;
    }
  }

  @Override
  public void extendCodewords(int[] table, int bit, int[] row, int[] changes) {
    int size = 1 << bit;
    extendChanges(changes, size, row);
    for (int code = 0; code < size; code++) {
      table[size + code] = table[code] + changes[code];
    }
  }

  /** Finds what a bit adds to each of the first codewords, from what it adds to codeword zero. */
  static void extendChanges(int[] changes, int count, int[] row) {
    for (int code = 1; code < count; code++) {
      changes[code] = changes[code & (code - 1)] + (row[Integer.numberOfTrailingZeros(code)] << 17);
    }
  }

  @Override
  public int bestCodeword(int[] table, int count) {
    return improveCodeword(table, 0, 1, count);
  }

  /** Visits the codewords from one place to another in Gray code order, and returns the best. */
  static int improveCodeword(int[] table, int bestSoFar, int from, int to) {
    int best = bestSoFar;
    int bestSquare = square(table[best]);
    int bestEnergy = energyOf(table[best]);
    for (int i = from; i < to; i++) {
      int code = i ^ i >> 1;
      int square = square(table[code]);
      int energy = energyOf(table[code]);
      if (square * bestEnergy > bestSquare * energy) {
        best = code;
        bestSquare = square;
        bestEnergy = energy;
      }
    }
    return best;
  }

  static int square(int entry) {
    return timesRounded((short) entry, (short) entry);
  }

  static int energyOf(int entry) {
    return (entry + 0x8000) >> 16;
  }
}
