package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.BestMatch.INFINITY;
import static io.speechbeam.codec.internal.kernels.BestMatch.INVERT;
import static io.speechbeam.codec.internal.kernels.BestMatch.NUMBER;
import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.Lanes.EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.EXACT_FLOATS;
import static io.speechbeam.codec.internal.kernels.Lanes.INTS;
import static io.speechbeam.codec.internal.kernels.Lanes.LANES;
import static io.speechbeam.codec.internal.kernels.PulseTables.MARGIN;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;
import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.IntVector.zero;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** The inner loops of the algebraic codebook searches with one place of a track in each lane. */
final class VectorPulseKernels implements PulseKernels {
  private static final PulseKernels PLAIN = new PlainPulseKernels();
  private static final SignalKernels SIGNALS = new VectorSignalKernels();
  private static final int[] BITS = {1, 2, 4, 8, 16, 32, 64, 128};
  private static final int ROW = PulseTables.ROW;
  private static final int CARRY_ROW = PulseTables.CARRY_ROW;

  /** One track in each lane. The lanes past the last track are of no use. */
  @Override
  public void trackPeaks(int[] values, int tracks, int limit, int bits, int[] peaks) {
    int mask = (1 << bits) - 1;
    for (int track = 0; track < tracks; track += LANES) {
      IntVector lanes = EXACT.cast(fromArray(INTS, Lanes.NUMBERS, 0)).and(mask);
      IntVector peak = zero(INTS);
      for (int n = track; n < track + SUBFRAME; n += tracks) {
        IntVector magnitudes = EXACT.cast(fromArray(INTS, values, n)).max(-limit).abs();
        peak = magnitudes.lanewise(LSHL, bits).add(~n & mask).sub(lanes).max(peak);
      }
      EXACT.cast(peak).intoArray(peaks, track);
    }
  }

  @Override
  public void roundSums(int[] sums, int exponent, int[] output) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      EXACT
          .cast(fromArray(INTS, sums, n))
          .lanewise(LSHL, Math.max(exponent, 0))
          .lanewise(ASHR, 15 - Math.min(exponent, 0))
          .add(1)
          .lanewise(ASHR, 1)
          .min(Short.MAX_VALUE)
          .intoArray(output, n);
    }
  }

  @Override
  public void foldSigns(PulseTables tables, int[] guide) {
    int[] correlation = tables.correlation;
    int[] signProducts = tables.signProducts;
    for (int slot = 0; slot < tables.width; slot += LANES) {
      IntVector signs = EXACT.cast(fromArray(INTS, guide, slot)).lanewise(ASHR, 31);
      signs.lanewise(XOR, PulseTables.EQUAL_SIGNS).intoArray(signProducts, slot);
      EXACT
          .cast(fromArray(INTS, correlation, slot))
          .lanewise(XOR, signs)
          .sub(signs)
          .min(Short.MAX_VALUE)
          .intoArray(correlation, slot);
    }
  }

  /**
   * An element is the one below it on its diagonal plus a product. Going up a diagonal moves a
   * track down, which keeps the lanes; only from the first track to the last do they shift by one.
   */
  @Override
  public void fillMatrix(PulseTables tables) {
    // The lanes that shift in must be ready, so the last places come first.
    for (int place = (tables.places - 1) & -LANES; place >= 0; place -= LANES) {
      fillLanes(tables, place);
    }
  }

  /** A run goes up through five rows and tracks. Of four tracks, the fifth is overwritten. */
  private static void fillLanes(PulseTables tables, int place) {
    int stride = tables.stride;
    int[] samples = tables.rowResponse;
    int[] signs = tables.rowSigns;
    int[] matrix = tables.matrix;
    int[] carries = tables.carries;
    IntVector response0 = EXACT.cast(fromArray(INTS, tables.response, place));
    IntVector response1 = EXACT.cast(fromArray(INTS, tables.response, place + stride));
    IntVector response2 = EXACT.cast(fromArray(INTS, tables.response, place + 2 * stride));
    IntVector response3 = EXACT.cast(fromArray(INTS, tables.response, place + 3 * stride));
    IntVector response4 = EXACT.cast(fromArray(INTS, tables.response, place + 4 * stride));
    IntVector signs0 = EXACT.cast(fromArray(INTS, tables.signProducts, place));
    IntVector signs1 = EXACT.cast(fromArray(INTS, tables.signProducts, place + stride));
    IntVector signs2 = EXACT.cast(fromArray(INTS, tables.signProducts, place + 2 * stride));
    IntVector signs3 = EXACT.cast(fromArray(INTS, tables.signProducts, place + 3 * stride));
    IntVector signs4 = EXACT.cast(fromArray(INTS, tables.signProducts, place + 4 * stride));
    IntVector even = broadcast(INTS, ~1);
    int shifted = tables.tracks * CARRY_ROW + place + 1;
    int step = ROW + stride;
    int lastStep = (tables.tracks - 1) * step;
    for (int top = MARGIN + SUBFRAME - 1; top >= 0; top--) {
      int at = top * ROW + place;
      IntVector sum = EXACT.cast(fromArray(INTS, carries, top * CARRY_ROW + shifted));
      sum = sum.add(response4.mul(samples[top + 4]));
      IntVector signed = sum.lanewise(ASHR, 15).mul(signs4.lanewise(XOR, signs[top + 4]));
      EXACT.cast(signed.lanewise(ASHR, 14).and(even)).intoArray(matrix, at + lastStep);
      sum = sum.add(response3.mul(samples[top + 3]));
      signed = sum.lanewise(ASHR, 15).mul(signs3.lanewise(XOR, signs[top + 3]));
      EXACT.cast(signed.lanewise(ASHR, 14).and(even)).intoArray(matrix, at + 3 * step);
      sum = sum.add(response2.mul(samples[top + 2]));
      signed = sum.lanewise(ASHR, 15).mul(signs2.lanewise(XOR, signs[top + 2]));
      EXACT.cast(signed.lanewise(ASHR, 14).and(even)).intoArray(matrix, at + 2 * step);
      sum = sum.add(response1.mul(samples[top + 1]));
      signed = sum.lanewise(ASHR, 15).mul(signs1.lanewise(XOR, signs[top + 1]));
      EXACT.cast(signed.lanewise(ASHR, 14).and(even)).intoArray(matrix, at + step);
      sum = sum.add(response0.mul(samples[top]));
      signed = sum.lanewise(ASHR, 15).mul(signs0.lanewise(XOR, signs[top]));
      EXACT.cast(signed.lanewise(ASHR, 14).and(even)).intoArray(matrix, at);
      EXACT.cast(sum).intoArray(carries, top * CARRY_ROW + place);
    }
  }

  @Override
  public void addRows(
      PulseTables tables, int[] energies, int firstRow, int secondRow, int[] output) {
    int[] matrix = tables.matrix;
    for (int slot = 0; slot < tables.width; slot += LANES) {
      EXACT
          .cast(fromArray(INTS, energies, slot))
          .add(fromArray(INTS, matrix, firstRow + slot))
          .add(fromArray(INTS, matrix, secondRow + slot))
          .intoArray(output, slot);
    }
  }

  @Override
  public int strongestPlaces(PulseTables tables, int track, int count) {
    int[] correlation = tables.correlation;
    int places = 0;
    for (int place = 0; place < 8; place += LANES) {
      IntVector keys =
          EXACT
              .cast(fromArray(INTS, correlation, 8 * track + place))
              .lanewise(LSHL, 3)
              .add(fromArray(INTS, Lanes.NUMBERS, place));
      IntVector surplus = broadcast(INTS, -count);
      for (int other = 0; other < 8; other++) {
        surplus =
            keys.sub(8 * correlation[8 * track + other] + other).lanewise(LSHR, 31).add(surplus);
      }
      places |=
          EXACT.cast(surplus).lanewise(ASHR, 31).and(fromArray(INTS, BITS, place)).reduceLanes(OR);
    }
    return places;
  }

  @Override
  public void addPulse(PulseTables tables, PulseTrials trials, int pulse, int wanted) {
    // With four lanes a row would span two vectors, between which no lane can pick.
    if (LANES == PulseTrials.COUNT) {
      addPulseInLanes(tables, trials, pulse);
    } else {
      PLAIN.addPulse(tables, trials, pulse, wanted);
    }
  }

  /** One trial in each lane. It picks its own pulses' elements from a candidate's row. */
  private static void addPulseInLanes(PulseTables tables, PulseTrials trials, int pulse) {
    int[] matrix = tables.matrix;
    int[] correlations = tables.correlation;
    int[] energies = tables.energy;
    int track = trials.tracks[pulse];
    int shift = PulseTrials.ENERGY_SHIFTS[pulse];
    int columns0 = LANES * trials.tracks[0];
    int columns1 = LANES * trials.tracks[1];
    int columns2 = LANES * trials.tracks[pulse - 1];
    int start = pulse == 1 ? columns0 : 0;
    IntVector correlation =
        EXACT.cast(fromArray(INTS, pulse == 1 ? correlations : trials.correlations, start));
    IntVector energy =
        EXACT
            .cast(fromArray(INTS, pulse == 1 ? energies : trials.energies, start))
            .lanewise(LSHL, 2 * pulse - 2)
            .add(1 << shift >> 1);
    IntVector places1 = EXACT.cast(fromArray(INTS, trials.places[1], 0));
    IntVector places2 = EXACT.cast(fromArray(INTS, trials.places[pulse - 1], 0));
    IntVector has1 = broadcast(INTS, (1 - pulse) >> 31);
    IntVector has2 = broadcast(INTS, (2 - pulse) >> 31);
    IntVector best = zero(INTS);
    IntVector bestSum = best;
    IntVector bestSquare = broadcast(INTS, -1);
    IntVector bestEnergy = broadcast(INTS, 1);
    int slot = LANES * track;
    int firstRow = (MARGIN + track) * ROW;
    // Counting in rows lets the compiler check the matrix's bounds once.
    for (int offset = 0; offset < SUBFRAME * ROW; offset += 5 * ROW, slot++) {
      int row = firstRow + offset;
      // Two pulses of 5.90 can share the strongest place, and then this saturates.
      IntVector sum = correlation.add(correlations[slot]).min(Short.MAX_VALUE);
      IntVector square = sum.mul(sum).lanewise(ASHR, 15);
      IntVector total =
          energy
              .add(energies[slot])
              .add(fromArray(INTS, matrix, row + columns0))
              .add(places1.selectFrom(fromArray(INTS, matrix, row + columns1)).and(has1))
              .add(places2.selectFrom(fromArray(INTS, matrix, row + columns2)).and(has2))
              .lanewise(ASHR, shift);
      VectorMask<Integer> stands = square.mul(bestEnergy).compare(LE, total.mul(bestSquare));
      best = EXACT.cast(broadcast(INTS, slot & (LANES - 1))).blend(best, stands);
      bestSum = sum.blend(bestSum, stands);
      bestSquare = square.blend(bestSquare, stands);
      bestEnergy = total.blend(bestEnergy, stands);
    }
    EXACT.cast(best).intoArray(trials.places[pulse], 0);
    EXACT.cast(bestSum).intoArray(trials.correlations, 0);
    EXACT.cast(bestSquare).intoArray(trials.squares, 0);
    EXACT.cast(bestEnergy).intoArray(trials.energies, 0);
  }

  /** The second pulses lie across the lanes, and the keys of {@link BestMatch} are compared. */
  @Override
  public int bestPair(PulsePair pair) {
    PulseTables tables = pair.tables;
    int[] matrix = tables.matrix;
    int[] correlations = tables.correlation;
    int[] added = pair.added;
    int shift = pair.shift;
    int bits = pair.secondRounding;
    int places = tables.places;
    int firstSlots = pair.firstSlots;
    int rowStep = tables.tracks * ROW;
    int best = Integer.MIN_VALUE;
    int bestInverted = Integer.MIN_VALUE;
    for (int place = 0; place < places; place += LANES) {
      IntVector keys = broadcast(INTS, Integer.MIN_VALUE);
      IntVector inverted = keys;
      int slot = pair.secondSlots + place;
      IntVector sums = EXACT.cast(fromArray(INTS, correlations, slot)).add(pair.correlation);
      IntVector energies =
          EXACT
              .cast(fromArray(INTS, added, slot))
              .add(1 << bits >> 1)
              .lanewise(ASHR, bits)
              .max(Short.MIN_VALUE)
              .min(Short.MAX_VALUE)
              .lanewise(LSHL, bits)
              .add(pair.energy + (1 << shift >> 1));
      IntVector exists = EXACT.cast(fromArray(INTS, tables.exists, place)).and(~NUMBER);
      IntVector numbers = fromArray(INTS, Lanes.NUMBERS, place);
      int row = (MARGIN + pair.firstTrack) * ROW + slot;
      for (int first = firstSlots; first < firstSlots + places; first++, row += rowStep) {
        IntVector sum = sums.add(correlations[first]);
        IntVector total =
            energies.add(added[first]).add(fromArray(INTS, matrix, row)).lanewise(ASHR, shift);
        FloatVector squares = EXACT_FLOATS.cast(sum.mul(sum).lanewise(ASHR, 15).convert(I2F, 0));
        IntVector key =
            EXACT
                .cast(squares.div(total.convert(I2F, 0)).reinterpretAsInts())
                .and(exists)
                .or(numbers);
        keys = key.max(keys);
        inverted = key.lanewise(XOR, INVERT).max(inverted);
        numbers = EXACT.cast(broadcast(INTS, 16)).add(numbers);
      }
      best = Math.max(best, EXACT.cast(keys).reduceLanes(MAX));
      bestInverted = Math.max(bestInverted, EXACT.cast(inverted).reduceLanes(MAX));
    }
    int other = bestInverted ^ INVERT;
    // The new pulses add 0.6 of the range at most, so an energy below 0.4 of it cannot saturate.
    boolean exact = tables.sumsFit && Math.abs(pair.energy) < 13000 << shift;
    if (exact && other == best && best >= 0 && best < INFINITY) {
      return best & NUMBER;
    }
    // In silence all quotients are zero, and the first candidate stands.
    return exact && other == 0 ? 0 : PLAIN.bestPair(pair);
  }

  @Override
  public boolean filterPulses(
      int[] response, int[] positions, int[] amplitudes, int count, int[] output) {
    int range = 0;
    for (int n = 0; n < SUBFRAME; n += 5 * LANES) {
      // With this offset a sum that fits is not negative.
      IntVector sum0 = EXACT.cast(broadcast(INTS, 1 << 30));
      IntVector sum1 = sum0;
      IntVector sum2 = sum0;
      IntVector sum3 = sum0;
      IntVector sum4 = sum0;
      IntVector all = sum0;
      for (int pulse = 0; pulse < count; pulse++) {
        IntVector amplitude = EXACT.cast(broadcast(INTS, amplitudes[pulse]));
        int at = RESPONSE + n - positions[pulse];
        sum0 = amplitude.mul(fromArray(INTS, response, at)).add(sum0);
        sum1 = amplitude.mul(fromArray(INTS, response, at + LANES)).add(sum1);
        sum2 = amplitude.mul(fromArray(INTS, response, at + 2 * LANES)).add(sum2);
        sum3 = amplitude.mul(fromArray(INTS, response, at + 3 * LANES)).add(sum3);
        sum4 = amplitude.mul(fromArray(INTS, response, at + 4 * LANES)).add(sum4);
        all = sum0.or(sum1).or(sum2).or(sum3).or(sum4).or(all);
      }
      EXACT.cast(sum0).intoArray(output, n);
      EXACT.cast(sum1).intoArray(output, n + LANES);
      EXACT.cast(sum2).intoArray(output, n + 2 * LANES);
      EXACT.cast(sum3).intoArray(output, n + 3 * LANES);
      EXACT.cast(sum4).intoArray(output, n + 4 * LANES);
      range |= EXACT.cast(all).reduceLanes(OR);
    }
    SIGNALS.scale(output, 0, 1, 0x4000 - (1 << 30), 15, output, 0);
    return range >= 0;
  }
}
