package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.BestMatch.INFINITY;
import static io.speechbeam.codec.internal.kernels.BestMatch.INVERT;
import static io.speechbeam.codec.internal.kernels.BestMatch.NUMBER;
import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.Lanes.EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.INTS;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_EXACT_FLOATS;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_LANES;
import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.IntVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The inner loops of half rate across vector lanes. */
final class VectorVselpKernels implements VselpKernels {
  private static final int WIDTH = Lanes.LANES;

  /** Eight lanes of this, or one of them and a square, add up to less than 2^31. */
  private static final int LANE_ENERGY_LIMIT = (1 << 28) - 1;

  /** The limits of half a 32-bit sum, which has room for one more product. */
  private static final int HALF_MIN = -(1 << 30);

  private static final int HALF_MAX = (1 << 30) - 1;

  private static final PlainVselpKernels PLAIN = new PlainVselpKernels();

  @Override
  public int peak(int[] x, int at, int count) {
    IntVector peak = EXACT.cast(fromArray(INTS, x, at + count - WIDTH)).abs();
    for (int n = 0; n < count - WIDTH; n += WIDTH) {
      peak = EXACT.cast(fromArray(INTS, x, at + n)).abs().max(peak);
    }
    return EXACT.cast(peak).reduceLanes(MAX);
  }

  @Override
  public int dot(int[] a, int aAt, int[] b, int bAt, int count) {
    IntVector sum = zero(INTS);
    for (int n = 0; n < count; n += WIDTH) {
      sum = EXACT.cast(fromArray(INTS, a, aAt + n)).mul(fromArray(INTS, b, bAt + n)).add(sum);
    }
    return EXACT.cast(sum).reduceLanes(ADD);
  }

  @Override
  public int energy(int[] x, int at, int firstShift, int secondShift) {
    IntVector sums = zero(INTS);
    for (int n = 0; n < SUBFRAME; n += WIDTH) {
      IntVector v = EXACT.cast(fromArray(INTS, x, at + n));
      IntVector square = v.lanewise(ASHR, firstShift).mul(v.lanewise(ASHR, secondShift));
      sums = square.add(sums).min(LANE_ENERGY_LIMIT);
    }
    int sum = EXACT.cast(sums).reduceLanes(ADD);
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
      IntVector first = EXACT.cast(fromArray(INTS, a, aAt + n)).mul(aGain).add(1 << aShift >> 1);
      first = first.lanewise(ASHR, aShift).max(-0x8000).min(0x7FFF);
      IntVector second = EXACT.cast(fromArray(INTS, b, bAt + n)).mul(bGain).add(1 << bShift >> 1);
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
    IntVector tap0 = EXACT.cast(broadcast(INTS, taps[0]));
    IntVector tap1 = EXACT.cast(broadcast(INTS, taps[1]));
    IntVector tap2 = EXACT.cast(broadcast(INTS, taps[2]));
    IntVector tap3 = EXACT.cast(broadcast(INTS, taps[3]));
    IntVector tap4 = EXACT.cast(broadcast(INTS, taps[4]));
    IntVector tap5 = EXACT.cast(broadcast(INTS, taps[5]));
    IntVector tap6 = EXACT.cast(broadcast(INTS, taps[6]));
    IntVector tap7 = EXACT.cast(broadcast(INTS, taps[7]));
    IntVector tap8 = EXACT.cast(broadcast(INTS, taps[8]));
    IntVector tap9 = EXACT.cast(broadcast(INTS, taps[9]));
    IntVector half = EXACT.cast(broadcast(INTS, 1 << shift >> 1));
    IntVector peak = zero(INTS);
    for (int n = 0; n < count; n += WIDTH) {
      int at = from + n;
      IntVector sum =
          half.add(tap0.mul(fromArray(INTS, source, at)))
              .add(tap1.mul(fromArray(INTS, source, at + step)))
              .add(tap2.mul(fromArray(INTS, source, at + 2 * step)))
              .add(tap3.mul(fromArray(INTS, source, at + 3 * step)))
              .add(tap4.mul(fromArray(INTS, source, at + 4 * step)))
              .add(tap5.mul(fromArray(INTS, source, at + 5 * step)))
              .add(tap6.mul(fromArray(INTS, source, at + 6 * step)))
              .add(tap7.mul(fromArray(INTS, source, at + 7 * step)))
              .add(tap8.mul(fromArray(INTS, source, at + 8 * step)))
              .add(tap9.mul(fromArray(INTS, source, at + 9 * step)));
      IntVector added = EXACT.cast(fromArray(INTS, direct, directAt + n));
      sum = sum.lanewise(ASHR, shift).add(added);
      sum.intoArray(out, outAt + n);
      peak = sum.abs().max(added.abs()).max(peak);
    }
    int span = count + 9 * Math.abs(step);
    return Math.max(
        EXACT.cast(peak).reduceLanes(MAX), peak(source, Math.min(from, from + 9 * step), span));
  }

  @Override
  public void fill(int[] out, int value, int count) {
    for (int i = 0; i < count; i += WIDE_LANES) {
      WIDE_EXACT.cast(broadcast(WIDE, value)).intoArray(out, i);
    }
  }

  @Override
  public int synthesizeBank(int[] a, int[] in, int lanes, int[] out) {
    int peak = 0;
    for (int lane = 0; lane < lanes; lane += WIDE_LANES) {
      peak = Math.max(peak, synthesizeLanes(a, in, lane, out));
    }
    return peak;
  }

  /** The transposed form: each output adds its share to the sums of the next ten at once. */
  private static int synthesizeLanes(int[] a, int[] in, int lane, int[] out) {
    IntVector a0 = broadcast(WIDE, -a[0]);
    IntVector a1 = broadcast(WIDE, -a[1]);
    IntVector a2 = broadcast(WIDE, -a[2]);
    IntVector a3 = broadcast(WIDE, -a[3]);
    IntVector a4 = broadcast(WIDE, -a[4]);
    IntVector a5 = broadcast(WIDE, -a[5]);
    IntVector a6 = broadcast(WIDE, -a[6]);
    IntVector a7 = broadcast(WIDE, -a[7]);
    IntVector a8 = broadcast(WIDE, -a[8]);
    IntVector a9 = broadcast(WIDE, -a[9]);
    IntVector half = broadcast(WIDE, 0x400);
    IntVector sum0 = half;
    IntVector sum1 = half;
    IntVector sum2 = half;
    IntVector sum3 = half;
    IntVector sum4 = half;
    IntVector sum5 = half;
    IntVector sum6 = half;
    IntVector sum7 = half;
    IntVector sum8 = half;
    IntVector sum9 = half;
    IntVector peak = zero(WIDE);
    for (int n = BANK_START + lane; n < BANK; n += BANK_LANES) {
      IntVector x = WIDE_EXACT.cast(fromArray(WIDE, in, n));
      IntVector y = x.lanewise(LSHL, 11).add(sum0).lanewise(ASHR, 11);
      y.intoArray(out, n);
      peak = x.abs().max(y.abs()).max(peak);
      sum0 = y.mul(a0).add(sum1);
      sum1 = y.mul(a1).add(sum2);
      sum2 = y.mul(a2).add(sum3);
      sum3 = y.mul(a3).add(sum4);
      sum4 = y.mul(a4).add(sum5);
      sum5 = y.mul(a5).add(sum6);
      sum6 = y.mul(a6).add(sum7);
      sum7 = y.mul(a7).add(sum8);
      sum8 = y.mul(a8).add(sum9);
      sum9 = y.mul(a9).add(half);
    }
    return WIDE_EXACT.cast(peak).reduceLanes(MAX);
  }

  @Override
  public void correlateBank(int[] x, int at, int step, int[] bank, int lanes, int[] out) {
    for (int lane = 0; lane < lanes; lane += WIDE_LANES) {
      correlateLanes(x, at, step, bank, lane, out);
    }
  }

  /** Two samples a turn, because each addition to the sum must wait for the last. */
  private static void correlateLanes(int[] x, int at, int step, int[] bank, int lane, int[] out) {
    IntVector sum = zero(WIDE);
    for (int n = 0, i = at; n < SUBFRAME * BANK_LANES; n += 2 * BANK_LANES, i += 2 * step) {
      IntVector even = WIDE_EXACT.cast(fromArray(WIDE, bank, BANK_START + lane + n));
      IntVector odd = WIDE_EXACT.cast(fromArray(WIDE, bank, BANK_START + lane + n + BANK_LANES));
      sum = even.mul(x[i]).add(odd.mul(x[i + step])).add(sum);
    }
    WIDE_EXACT.cast(sum).lanewise(LSHL, 1).intoArray(out, lane);
  }

  @Override
  public int addToBank(int[] x, int at, int[] gains, int[] scales, int[] bank, int lanes) {
    int greatest = 0;
    for (int lane = 0; lane < lanes; lane += WIDE_LANES) {
      IntVector peak = zero(WIDE);
      IntVector gain = fromArray(WIDE, gains, lane);
      IntVector scale = WIDE_EXACT.cast(fromArray(WIDE, scales, lane));
      for (int n = 0; n < SUBFRAME; n++) {
        int i = BANK_START + n * BANK_LANES + lane;
        IntVector term = scale.mul(x[at + n]).max(-0x8000).min(0x7FFF).mul(gain).add(0x4000);
        IntVector sum = WIDE_EXACT.cast(fromArray(WIDE, bank, i)).add(term.lanewise(ASHR, 15));
        sum = sum.max(-0x8000).min(0x7FFF);
        sum.intoArray(bank, i);
        peak = sum.abs().max(peak);
      }
      greatest = Math.max(greatest, WIDE_EXACT.cast(peak).reduceLanes(MAX));
    }
    return greatest;
  }

  /** The first product cannot saturate. Only with P at -1 does the bit that halving drops count. */
  @Override
  public void latticeP(
      int[] k, int[] p, int[] v, int[] mirroredV, int limit, int[] out, int count) {
    IntVector least = zero(WIDE);
    for (int i = 0; i < count; i += WIDE_LANES) {
      IntVector r = WIDE_EXACT.cast(fromArray(WIDE, k, i));
      IntVector square = r.mul(r).add(0x4000).lanewise(ASHR, 15);
      IntVector old = WIDE_EXACT.cast(fromArray(WIDE, p, i));
      IntVector sum = WIDE_EXACT.cast(fromArray(WIDE, v, i)).mul(r).add(0x4000);
      sum =
          sum.add(WIDE_EXACT.cast(fromArray(WIDE, mirroredV, i)).mul(r))
              .max(HALF_MIN)
              .min(HALF_MAX);
      sum = sum.add(old.mul(square)).max(HALF_MIN).min(HALF_MAX);
      sum = sum.lanewise(ASHR, 15).add(old).max(-0x8000).min(0x7FFF);
      sum.blend(0x7FFF, old.compare(GT, limit - 1)).intoArray(out, i);
      least = old.min(least);
    }
    if (WIDE_EXACT.cast(least).reduceLanes(MIN) == Short.MIN_VALUE) {
      PLAIN.latticeP(k, p, v, mirroredV, limit, out, count);
    }
  }

  /** The last two terms are equal, so that limiting between them changes nothing. */
  @Override
  public void latticeV(int[] k, int[] p, int[] v, int[] mirroredV, int[] out, int count) {
    for (int i = 0; i < count; i += WIDE_LANES) {
      IntVector r = WIDE_EXACT.cast(fromArray(WIDE, k, i));
      IntVector square = r.mul(r).add(0x4000).lanewise(ASHR, 15);
      IntVector sum = WIDE_EXACT.cast(fromArray(WIDE, v, i)).lanewise(LSHL, 15).add(0x4000);
      sum =
          sum.add(WIDE_EXACT.cast(fromArray(WIDE, mirroredV, i)).mul(square))
              .max(HALF_MIN)
              .min(HALF_MAX);
      sum = sum.lanewise(ASHR, 1).add(WIDE_EXACT.cast(fromArray(WIDE, p, i)).mul(r));
      sum.lanewise(ASHR, 14).max(-0x8000).min(0x7FFF).intoArray(out, i);
    }
  }

  /** The lanes differ in the lowest bits of the codeword, and the vectors in the others. */
  @Override
  public void extendCodewords(int[] table, int bit, int[] row, int[] changes) {
    int size = 1 << bit;
    if (size < WIDTH) {
      PLAIN.extendCodewords(table, bit, row, changes);
      return;
    }
    IntVector numbers = EXACT.cast(fromArray(INTS, Lanes.NUMBERS, 0));
    IntVector inLane = broadcast(INTS, changes[0]);
    for (int lower = 0; 1 << lower < WIDTH; lower++) {
      inLane = numbers.lanewise(ASHR, lower).and(1).mul(row[lower] << 17).add(inLane);
    }
    changes[0] = 0;
    for (int code = 0; code < size; code += WIDTH) {
      if (code > 0) {
        changes[code] =
            changes[code & (code - 1)] + (row[Integer.numberOfTrailingZeros(code)] << 17);
      }
      EXACT
          .cast(fromArray(INTS, table, code))
          .add(changes[code])
          .add(inLane)
          .intoArray(table, size + code);
    }
  }

  @Override
  public void tabulateLags(int[] correlations, int cAt, int[] energies, int gAt, int[] table) {
    for (int i = 0; i < LAGS; i += WIDE_LANES) {
      IntVector g = WIDE_EXACT.cast(fromArray(WIDE, energies, gAt + i));
      IntVector positive = g.neg().lanewise(ASHR, 31);
      IntVector c = WIDE_EXACT.cast(fromArray(WIDE, correlations, cAt + i)).max(0).and(positive);
      g.max(1).lanewise(LSHL, 16).add(c).intoArray(table, i);
    }
  }

  /** The order matters only if the keys of {@link BestMatch} leave a doubt. */
  @Override
  public int bestEntry(int[] table, int[] order) {
    IntVector numbers = WIDE_EXACT.cast(fromArray(WIDE, Lanes.NUMBERS, 0));
    IntVector keys = broadcast(WIDE, Integer.MIN_VALUE);
    IntVector inverted = keys;
    for (int i = 0; i < order.length; i += WIDE_LANES) {
      IntVector entries = WIDE_EXACT.cast(fromArray(WIDE, table, i));
      IntVector c = entries.lanewise(LSHL, 16).lanewise(ASHR, 16);
      IntVector square = c.mul(c).add(0x4000).lanewise(ASHR, 15).min(0x7FFF);
      IntVector energy = entries.add(0x8000).lanewise(ASHR, 16);
      FloatVector quotient =
          WIDE_EXACT_FLOATS.cast(square.convert(I2F, 0)).div(energy.convert(I2F, 0));
      IntVector key = WIDE_EXACT.cast(quotient.reinterpretAsInts()).and(~NUMBER).or(numbers.add(i));
      keys = key.max(keys);
      inverted = key.lanewise(XOR, INVERT).max(inverted);
    }
    int key = WIDE_EXACT.cast(keys).reduceLanes(MAX);
    int other = WIDE_EXACT.cast(inverted).reduceLanes(MAX) ^ INVERT;
    return other == key && key >= 0 && key < INFINITY
        ? key & NUMBER
        : PLAIN.bestEntry(table, order);
  }
}
