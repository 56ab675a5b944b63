package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;

import java.util.Arrays;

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

  /** Returns the sum of {@code taps[i] * x[at + i * step]}. */
  private static int tenTaps(int[] taps, int[] x, int at, int step) {
    int sum = taps[9] * x[at + 9 * step] + taps[8] * x[at + 8 * step] + taps[7] * x[at + 7 * step];
    sum += taps[6] * x[at + 6 * step] + taps[5] * x[at + 5 * step] + taps[4] * x[at + 4 * step];
    sum += taps[3] * x[at + 3 * step] + taps[2] * x[at + 2 * step] + taps[1] * x[at + step];
    return sum + taps[0] * x[at];
  }

  @Override
  public void fill(int[] out, int value, int count) {
    Arrays.fill(out, 0, count, value);
  }

  @Override
  public int synthesizeBank(int[] a, int[] in, int lanes, int[] out) {
    int peak = 0;
    for (int row = BANK_START; row < BANK; row += BANK_LANES) {
      for (int n = row; n < row + lanes; n++) {
        out[n] = ((in[n] << 11) + 0x400 - tenTaps(a, out, n - BANK_LANES, -BANK_LANES)) >> 11;
        peak = Math.max(peak, Math.max(Math.abs(in[n]), Math.abs(out[n])));
      }
    }
    return peak;
  }

  @Override
  public void correlateBank(int[] x, int at, int step, int[] bank, int lanes, int[] out) {
    for (int lane = 0; lane < lanes; lane++) {
      int sum = 0;
      for (int n = 0; n < SUBFRAME; n++) {
        sum += x[at + n * step] * bank[BANK_START + n * BANK_LANES + lane];
      }
      out[lane] = 2 * sum;
    }
  }

  @Override
  public int addToBank(int[] x, int at, int[] gains, int[] scales, int[] bank, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int gain = gains[lane];
      int scale = scales[lane];
      for (int n = 0; n < SUBFRAME; n++) {
        int i = BANK_START + n * BANK_LANES + lane;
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
    table[size] = table[0] + changes[0];
    for (int code = 1; code < size; code++) {
      // The change is that of the codeword without its lowest bit, plus that bit's share.
      changes[code] = changes[code & (code - 1)] + (row[Integer.numberOfTrailingZeros(code)] << 17);
      table[size + code] = table[code] + changes[code];
    }
  }

  @Override
  public void tabulateLags(int[] correlations, int cAt, int[] energies, int gAt, int[] table) {
    for (int i = 0; i < LAGS; i++) {
      int c = correlations[cAt + i];
      int g = energies[gAt + i];
      table[i] = (Math.max(g, 1) << 16) + (c > 0 && g > 0 ? c : 0);
    }
  }

  @Override
  public int bestEntry(int[] table, int[] order) {
    int best = order[0];
    int bestSquare = square(table[best]);
    int bestEnergy = energyOf(table[best]);
    for (int place : order) {
      int square = square(table[place]);
      int energy = energyOf(table[place]);
      if (BestMatch.beats(square, energy, bestSquare, bestEnergy)) {
        best = place;
        bestSquare = square;
        bestEnergy = energy;
      }
    }
    return best;
  }

  private static int square(int entry) {
    return timesRounded((short) entry, (short) entry);
  }

  private static int energyOf(int entry) {
    return (entry + 0x8000) >> 16;
  }
}
