package io.speechbeam.codec.internal.kernels;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops of half rate across vector lanes. A subframe is five times eight samples, so
 * processors with wider vectors use eight lanes too.
 */
final class VectorVselpKernels implements VselpKernels {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() >= LANES ? IntVector.SPECIES_256 : IntVector.SPECIES_128;

  private static final int WIDTH = INTS.length();

  /** Eight lanes of this, or one of them and a square, add up to less than 2^31. */
  private static final int LANE_ENERGY_LIMIT = (1 << 28) - 1;

  /** The limits of half a 32-bit sum, which has room for one more product. */
  private static final int HALF_MIN = -(1 << 30);

  private static final int HALF_MAX = (1 << 30) - 1;

  private static final PlainVselpKernels PLAIN = new PlainVselpKernels();

  @Override
  public int peak(int[] x, int at, int count) {
    IntVector peak = IntVector.fromArray(INTS, x, at + count - WIDTH).abs();
    for (int n = 0; n < count - WIDTH; n += WIDTH) {
      peak = peak.max(IntVector.fromArray(INTS, x, at + n).abs());
    }
    return peak.reduceLanes(MAX);
  }

  @Override
  public int dot(int[] a, int aAt, int[] b, int bAt, int count) {
    IntVector sum = IntVector.zero(INTS);
    for (int n = 0; n < count; n += WIDTH) {
      sum =
          sum.add(IntVector.fromArray(INTS, a, aAt + n).mul(IntVector.fromArray(INTS, b, bAt + n)));
    }
    return sum.reduceLanes(ADD);
  }

  @Override
  public int energy(int[] x, int at, int firstShift, int secondShift) {
    IntVector sums = IntVector.zero(INTS);
    for (int n = 0; n < SUBFRAME; n += WIDTH) {
      IntVector v = IntVector.fromArray(INTS, x, at + n);
      IntVector square = v.lanewise(ASHR, firstShift).mul(v.lanewise(ASHR, secondShift));
      sums = sums.add(square).min(LANE_ENERGY_LIMIT);
    }
    int sum = sums.reduceLanes(ADD);
    return sum < LANE_ENERGY_LIMIT ? 2 * sum : PLAIN.energy(x, at, firstShift, secondShift);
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
    for (int n = 0; n < SUBFRAME; n += WIDTH) {
      IntVector first = IntVector.fromArray(INTS, a, aAt + n).mul(aGain).add(1 << aShift >> 1);
      first = first.lanewise(ASHR, aShift).max(-0x8000).min(0x7FFF);
      IntVector second = IntVector.fromArray(INTS, b, bAt + n).mul(bGain).add(1 << bShift >> 1);
      second = second.lanewise(ASHR, bShift).max(-0x8000).min(0x7FFF);
      first.add(second).max(-0x8000).min(0x7FFF).intoArray(out, outAt + n);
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
    IntVector peak = IntVector.zero(INTS);
    for (int n = 0; n < count; n += WIDTH) {
      IntVector sum = IntVector.broadcast(INTS, 1 << shift >> 1);
      for (int i = 0; i < 10; i++) {
        sum = sum.add(IntVector.fromArray(INTS, source, from + n + i * step).mul(taps[i]));
      }
      IntVector added = IntVector.fromArray(INTS, direct, directAt + n);
      sum = sum.lanewise(ASHR, shift).add(added);
      sum.intoArray(out, outAt + n);
      peak = peak.max(sum.abs().max(added.abs()));
    }
    int span = count + 9 * Math.abs(step);
    return Math.max(peak.reduceLanes(MAX), peak(source, Math.min(from, from + 9 * step), span));
  }

  @Override
  public void correlateLags(int[] x, int at, int from, int[] out, int outAt) {
    for (int lag = 0; lag < LAGS; lag += 2 * WIDTH) {
      IntVector low = IntVector.zero(INTS);
      IntVector high = low;
      for (int n = 0; n < SUBFRAME; n++) {
        IntVector sample = IntVector.broadcast(INTS, x[at + n]);
        low = low.add(IntVector.fromArray(INTS, x, from + lag + n).mul(sample));
        high = high.add(IntVector.fromArray(INTS, x, from + lag + WIDTH + n).mul(sample));
      }
      low.lanewise(ASHR, 15).intoArray(out, outAt + lag);
      high.lanewise(ASHR, 15).intoArray(out, outAt + lag + WIDTH);
    }
  }

  @Override
  public int synthesizeBank(int[] a, int[] in, int lanes, int[] out) {
    IntVector peak = IntVector.zero(INTS);
    for (int lane = 0; lane < lanes; lane += WIDTH) {
      // The last two outputs stay in registers: from memory they would arrive too late.
      IntVector last = IntVector.zero(INTS);
      IntVector earlier = last;
      for (int n = BANK_START; n < BANK; n += LANES) {
        IntVector sum = IntVector.broadcast(INTS, 0x400);
        for (int i = 9; i >= 2; i--) {
          sum = sum.sub(IntVector.fromArray(INTS, out, n + lane - (i + 1) * LANES).mul(a[i]));
        }
        sum = sum.sub(earlier.mul(a[1])).sub(last.mul(a[0]));
        earlier = last;
        last = sum.lanewise(ASHR, 11).add(IntVector.fromArray(INTS, in, n + lane));
        last.intoArray(out, n + lane);
        peak = peak.max(last.abs());
      }
    }
    return peak.reduceLanes(MAX);
  }

  @Override
  public void correlateBank(
      int[] x, int at, int step, int[] bank, int lanes, int[] out, int outAt) {
    for (int lane = 0; lane < lanes; lane += WIDTH) {
      IntVector sum = IntVector.zero(INTS);
      for (int n = 0; n < SUBFRAME; n++) {
        sum =
            sum.add(
                IntVector.fromArray(INTS, bank, BANK_START + n * LANES + lane)
                    .mul(x[at + n * step]));
      }
      sum.add(sum).intoArray(out, outAt + lane);
    }
  }

  @Override
  public int addToBank(int[] x, int at, int[] gains, int[] scales, int[] bank, int lanes) {
    IntVector peak = IntVector.zero(INTS);
    for (int lane = 0; lane < lanes; lane += WIDTH) {
      IntVector gain = IntVector.fromArray(INTS, gains, lane);
      IntVector scale = IntVector.fromArray(INTS, scales, lane);
      for (int n = 0; n < SUBFRAME; n++) {
        int i = BANK_START + n * LANES + lane;
        IntVector term = scale.mul(x[at + n]).max(-0x8000).min(0x7FFF).mul(gain).add(0x4000);
        IntVector sum = IntVector.fromArray(INTS, bank, i).add(term.lanewise(ASHR, 15));
        sum = sum.max(-0x8000).min(0x7FFF);
        sum.intoArray(bank, i);
        peak = peak.max(sum.abs());
      }
    }
    return peak.reduceLanes(MAX);
  }

  /** The first product cannot saturate. Only with P at -1 does the bit that halving drops count. */
  @Override
  public void latticeP(
      int[] k, int[] p, int[] v, int[] mirroredV, int limit, int[] out, int count) {
    IntVector least = IntVector.zero(INTS);
    for (int i = 0; i < count; i += WIDTH) {
      IntVector r = IntVector.fromArray(INTS, k, i);
      IntVector square = r.mul(r).add(0x4000).lanewise(ASHR, 15);
      IntVector old = IntVector.fromArray(INTS, p, i);
      IntVector sum = IntVector.fromArray(INTS, v, i).mul(r).add(0x4000);
      sum = sum.add(IntVector.fromArray(INTS, mirroredV, i).mul(r)).max(HALF_MIN).min(HALF_MAX);
      sum = sum.add(old.mul(square)).max(HALF_MIN).min(HALF_MAX);
      sum = sum.lanewise(ASHR, 15).add(old).max(-0x8000).min(0x7FFF);
      sum.blend(0x7FFF, old.compare(GT, limit - 1)).intoArray(out, i);
      least = least.min(old);
    }
    if (least.reduceLanes(MIN) == Short.MIN_VALUE) {
      PLAIN.latticeP(k, p, v, mirroredV, limit, out, count);
    }
  }

  /** The last two terms are equal, so that limiting between them changes nothing. */
  @Override
  public void latticeV(int[] k, int[] p, int[] v, int[] mirroredV, int[] out, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      IntVector r = IntVector.fromArray(INTS, k, i);
      IntVector square = r.mul(r).add(0x4000).lanewise(ASHR, 15);
      IntVector sum = IntVector.fromArray(INTS, v, i).lanewise(LSHL, 15).add(0x4000);
      sum =
          sum.add(IntVector.fromArray(INTS, mirroredV, i).mul(square)).max(HALF_MIN).min(HALF_MAX);
      sum = sum.lanewise(ASHR, 1).add(IntVector.fromArray(INTS, p, i).mul(r));
      sum.lanewise(ASHR, 14).max(-0x8000).min(0x7FFF).intoArray(out, i);
    }
  }

  @Override
  public void extendCodewords(int[] table, int bit, int[] row, int[] changes) {
    int size = 1 << bit;
    PlainVselpKernels.extendChanges(changes, Math.min(size, LANES), row);
    if (size < LANES) {
      for (int code = 0; code < size; code++) {
        table[size + code] = table[code] + changes[code];
      }
      return;
    }
    for (int code = 0; code < size; code += WIDTH) {
      int top = code < LANES ? 0 : Integer.highestOneBit(code);
      int step = code < LANES ? 0 : row[Integer.numberOfTrailingZeros(top)] << 17;
      IntVector change = IntVector.fromArray(INTS, changes, code - top).add(step);
      change.intoArray(changes, code);
      IntVector.fromArray(INTS, table, code).add(change).intoArray(table, size + code);
    }
  }

  /** A Gray code visits aligned blocks one by one, and most blocks hold nothing better. */
  @Override
  public int bestCodeword(int[] table, int count) {
    int best = 0;
    int place = nextBetterBlock(table, table[best], 0, count);
    while (place < count) {
      best = PlainVselpKernels.improveCodeword(table, best, place, place + WIDTH);
      place = nextBetterBlock(table, table[best], place + WIDTH, count);
    }
    return best;
  }

  private static int nextBetterBlock(int[] table, int bestEntry, int from, int count) {
    int bestSquare = PlainVselpKernels.square(bestEntry);
    int bestEnergy = PlainVselpKernels.energyOf(bestEntry);
    for (int place = from; place < count; place += WIDTH) {
      IntVector entries = IntVector.fromArray(INTS, table, (place ^ place >> 1) & -WIDTH);
      IntVector c = entries.lanewise(LSHL, 16).lanewise(ASHR, 16);
      IntVector square = c.mul(c).add(0x4000).lanewise(ASHR, 15).min(0x7FFF);
      IntVector energy = entries.add(0x8000).lanewise(ASHR, 16);
      if (square.mul(bestEnergy).compare(GT, energy.mul(bestSquare)).anyTrue()) {
        return place;
      }
    }
    return count;
  }
}
