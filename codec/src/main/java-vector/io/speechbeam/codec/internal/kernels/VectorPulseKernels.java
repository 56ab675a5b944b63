package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.PulseTables.MARGIN;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.INTS;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.LANES;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * The inner loops of the algebraic codebook searches with one place of a track in each lane.
 *
 * <p>The search of pairs divides where the standards compare cross products. Rounded division keeps
 * the order of positive quotients, so the best candidate has the greatest float. Its lowest eight
 * bits give way to the candidate's number, once as it is and once inverted: if both maxima name the
 * same candidate, no other comes close. Otherwise, or if an energy is not positive or a sum could
 * saturate, the plain search decides.
 */
final class VectorPulseKernels implements PulseKernels {
  private static final PulseKernels PLAIN = new PlainPulseKernels();
  private static final SignalKernels SIGNALS = new VectorSignalKernels();
  private static final int[] PLACES = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  private static final int[] BITS = {1, 2, 4, 8, 16, 32, 64, 128};
  private static final int ROW = PulseTables.ROW;
  private static final int CARRY_ROW = PulseTables.CARRY_ROW;
  private static final int NUMBER = 0xFF;

  /** Inverts a key's number and its sign, which lets the key of a negative energy win. */
  private static final int INVERT = Integer.MIN_VALUE | NUMBER;

  private static final int INFINITY = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
  private static final int UNDECIDED = -1;

  /** One track in each lane. The lanes past the last track are of no use. */
  @Override
  public void trackPeaks(int[] values, int tracks, int limit, int bits, int[] peaks) {
    for (int track = 0; track < tracks; track += LANES) {
      IntVector positions = IntVector.fromArray(INTS, PLACES, track).not().and((1 << bits) - 1);
      int step = bits == 0 ? 0 : tracks;
      IntVector peak = IntVector.zero(INTS);
      for (int n = track; n < track + SUBFRAME; n += tracks) {
        IntVector magnitudes = IntVector.fromArray(INTS, values, n).max(-limit).abs();
        peak = peak.max(magnitudes.lanewise(LSHL, bits).or(positions));
        positions = positions.sub(step);
      }
      peak.intoArray(peaks, track);
    }
  }

  @Override
  public void roundSums(int[] sums, int exponent, int[] output) {
    for (int n = 0; n < SUBFRAME; n += LANES) {
      IntVector.fromArray(INTS, sums, n)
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
      IntVector signs = IntVector.fromArray(INTS, guide, slot).lanewise(ASHR, 31);
      signs.lanewise(XOR, PulseTables.EQUAL_SIGNS).intoArray(signProducts, slot);
      IntVector.fromArray(INTS, correlation, slot)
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
    IntVector response0 = IntVector.fromArray(INTS, tables.response, place);
    IntVector response1 = IntVector.fromArray(INTS, tables.response, place + stride);
    IntVector response2 = IntVector.fromArray(INTS, tables.response, place + 2 * stride);
    IntVector response3 = IntVector.fromArray(INTS, tables.response, place + 3 * stride);
    IntVector response4 = IntVector.fromArray(INTS, tables.response, place + 4 * stride);
    IntVector signs0 = IntVector.fromArray(INTS, tables.signProducts, place);
    IntVector signs1 = IntVector.fromArray(INTS, tables.signProducts, place + stride);
    IntVector signs2 = IntVector.fromArray(INTS, tables.signProducts, place + 2 * stride);
    IntVector signs3 = IntVector.fromArray(INTS, tables.signProducts, place + 3 * stride);
    IntVector signs4 = IntVector.fromArray(INTS, tables.signProducts, place + 4 * stride);
    int shifted = tables.tracks * CARRY_ROW + place + 1;
    int step = ROW + stride;
    int lastStep = (tables.tracks - 1) * step;
    for (int top = MARGIN + SUBFRAME - 1; top >= 0; top--) {
      int at = top * ROW + place;
      IntVector sum = IntVector.fromArray(INTS, carries, top * CARRY_ROW + shifted);
      sum = sum.add(response4.mul(samples[top + 4]));
      IntVector signed = sum.lanewise(ASHR, 15).mul(signs4.lanewise(XOR, signs[top + 4]));
      signed.lanewise(ASHR, 14).and(~1).intoArray(matrix, at + lastStep);
      sum = sum.add(response3.mul(samples[top + 3]));
      signed = sum.lanewise(ASHR, 15).mul(signs3.lanewise(XOR, signs[top + 3]));
      signed.lanewise(ASHR, 14).and(~1).intoArray(matrix, at + 3 * step);
      sum = sum.add(response2.mul(samples[top + 2]));
      signed = sum.lanewise(ASHR, 15).mul(signs2.lanewise(XOR, signs[top + 2]));
      signed.lanewise(ASHR, 14).and(~1).intoArray(matrix, at + 2 * step);
      sum = sum.add(response1.mul(samples[top + 1]));
      signed = sum.lanewise(ASHR, 15).mul(signs1.lanewise(XOR, signs[top + 1]));
      signed.lanewise(ASHR, 14).and(~1).intoArray(matrix, at + step);
      sum = sum.add(response0.mul(samples[top]));
      signed = sum.lanewise(ASHR, 15).mul(signs0.lanewise(XOR, signs[top]));
      signed.lanewise(ASHR, 14).and(~1).intoArray(matrix, at);
      sum.intoArray(carries, top * CARRY_ROW + place);
    }
  }

  @Override
  public void addRows(PulseTables tables, int[] energies, int first, int second, int[] output) {
    int firstRow = PulseTables.row(first);
    int secondRow = PulseTables.row(second);
    int[] matrix = tables.matrix;
    for (int slot = 0; slot < tables.width; slot += LANES) {
      IntVector.fromArray(INTS, energies, slot)
          .add(IntVector.fromArray(INTS, matrix, firstRow + slot))
          .add(IntVector.fromArray(INTS, matrix, secondRow + slot))
          .intoArray(output, slot);
    }
  }

  @Override
  public int strongestPlaces(PulseTables tables, int track, int count) {
    int[] correlation = tables.correlation;
    int places = 0;
    for (int place = 0; place < 8; place += LANES) {
      IntVector keys =
          IntVector.fromArray(INTS, correlation, 8 * track + place)
              .lanewise(LSHL, 3)
              .add(IntVector.fromArray(INTS, PLACES, place));
      IntVector surplus = IntVector.broadcast(INTS, -count);
      for (int other = 0; other < 8; other++) {
        surplus =
            surplus.add(keys.sub(8 * correlation[8 * track + other] + other).lanewise(LSHR, 31));
      }
      places |=
          surplus.lanewise(ASHR, 31).and(IntVector.fromArray(INTS, BITS, place)).reduceLanes(OR);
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
    int shift = PulseTrials.energyShift(pulse);
    int columns0 = LANES * trials.tracks[0];
    int columns1 = LANES * trials.tracks[1];
    int columns2 = LANES * trials.tracks[pulse - 1];
    int start = pulse == 1 ? columns0 : 0;
    IntVector correlation =
        IntVector.fromArray(INTS, pulse == 1 ? correlations : trials.correlations, start);
    IntVector energy =
        IntVector.fromArray(INTS, pulse == 1 ? energies : trials.energies, start)
            .lanewise(LSHL, 2 * pulse - 2)
            .add(1 << shift >> 1);
    VectorShuffle<Integer> places1 = IntVector.fromArray(INTS, trials.places[1], 0).toShuffle();
    VectorShuffle<Integer> places2 =
        IntVector.fromArray(INTS, trials.places[pulse - 1], 0).toShuffle();
    IntVector has1 = IntVector.broadcast(INTS, (1 - pulse) >> 31);
    IntVector has2 = IntVector.broadcast(INTS, (2 - pulse) >> 31);
    IntVector best = IntVector.zero(INTS);
    IntVector bestSum = best;
    IntVector bestSquare = IntVector.broadcast(INTS, -1);
    IntVector bestEnergy = IntVector.broadcast(INTS, 1);
    int slot = LANES * track;
    int firstRow = PulseTables.row(track);
    // Counting in rows lets the compiler check the matrix's bounds once.
    for (int offset = 0; offset < SUBFRAME * ROW; offset += 5 * ROW, slot++) {
      int row = firstRow + offset;
      // Two pulses of 5.90 can share the strongest place, and then this saturates.
      IntVector sum = correlation.add(correlations[slot]).min(Short.MAX_VALUE);
      IntVector square = sum.mul(sum).lanewise(ASHR, 15);
      IntVector total =
          energy
              .add(energies[slot])
              .add(IntVector.fromArray(INTS, matrix, row + columns0))
              .add(IntVector.fromArray(INTS, matrix, row + columns1).rearrange(places1).and(has1))
              .add(IntVector.fromArray(INTS, matrix, row + columns2).rearrange(places2).and(has2))
              .lanewise(ASHR, shift);
      VectorMask<Integer> better = square.mul(bestEnergy).compare(GT, total.mul(bestSquare));
      best = best.blend(IntVector.broadcast(INTS, slot & (LANES - 1)), better);
      bestSum = bestSum.blend(sum, better);
      bestSquare = bestSquare.blend(square, better);
      bestEnergy = bestEnergy.blend(total, better);
    }
    best.intoArray(trials.places[pulse], 0);
    bestSum.intoArray(trials.correlations, 0);
    bestSquare.intoArray(trials.squares, 0);
    bestEnergy.intoArray(trials.energies, 0);
  }

  @Override
  public int bestPair(
      PulseTables tables,
      int[] added,
      int firstTrack,
      int secondTrack,
      int correlation,
      int energy,
      int shift) {
    int key = Integer.MIN_VALUE;
    int invertedKey = Integer.MIN_VALUE;
    for (int place = 0; place < tables.places; place += LANES) {
      int slot = secondTrack * tables.stride + place;
      long keys = pairKeys(tables, added, firstTrack, slot, correlation, energy, shift);
      key = Math.max(key, (int) (keys >> 32));
      invertedKey = Math.max(invertedKey, (int) keys);
    }
    int best = winner(key, invertedKey);
    // The new pulses add 0.6 of the range at most, so an energy below 0.4 of it cannot saturate.
    return best != UNDECIDED && tables.sumsFit && Math.abs(energy) < 13000 << shift
        ? best
        : PLAIN.bestPair(tables, added, firstTrack, secondTrack, correlation, energy, shift);
  }

  /** Returns both maxima for the second pulses from {@code slot} on, the inverted one below. */
  private static long pairKeys(
      PulseTables tables,
      int[] added,
      int firstTrack,
      int slot,
      int correlation,
      int energy,
      int shift) {
    int[] matrix = tables.matrix;
    int[] correlations = tables.correlation;
    int bits = PulseKernels.secondPulseRounding(shift);
    int place = slot & (tables.stride - 1);
    IntVector sums = IntVector.fromArray(INTS, correlations, slot).add(correlation);
    IntVector energies =
        IntVector.fromArray(INTS, added, slot)
            .add(1 << bits >> 1)
            .lanewise(ASHR, bits)
            .max(Short.MIN_VALUE)
            .min(Short.MAX_VALUE)
            .lanewise(LSHL, bits)
            .add(energy + (1 << shift >> 1));
    IntVector exists = IntVector.fromArray(INTS, tables.exists, place).and(~NUMBER);
    IntVector numbers = IntVector.fromArray(INTS, PLACES, place);
    IntVector keys = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    IntVector inverted = keys;
    int firstSlot = firstTrack * tables.stride;
    int row = PulseTables.row(firstTrack) + slot;
    int rowStep = tables.tracks * ROW;
    for (int first = firstSlot; first < firstSlot + tables.places; first++, row += rowStep) {
      IntVector sum = sums.add(correlations[first]);
      IntVector total =
          energies
              .add(added[first])
              .add(IntVector.fromArray(INTS, matrix, row))
              .lanewise(ASHR, shift);
      FloatVector squares = (FloatVector) sum.mul(sum).lanewise(ASHR, 15).convert(I2F, 0);
      IntVector key =
          squares
              .div((FloatVector) total.convert(I2F, 0))
              .reinterpretAsInts()
              .and(exists)
              .or(numbers);
      keys = keys.max(key);
      inverted = inverted.max(key.lanewise(XOR, INVERT));
      numbers = numbers.add(16);
    }
    return (long) keys.reduceLanes(MAX) << 32 | Integer.toUnsignedLong(inverted.reduceLanes(MAX));
  }

  private static int winner(int key, int invertedKey) {
    int other = invertedKey ^ INVERT;
    if (other == key && key >= 0 && key < INFINITY) {
      return key & NUMBER;
    }
    // In silence all quotients are zero, and the first candidate stands.
    return other == 0 ? 0 : UNDECIDED;
  }

  @Override
  public boolean filterPulses(
      int[] response, int[] positions, int[] amplitudes, int count, int[] output) {
    int range = 0;
    for (int n = 0; n < SUBFRAME; n += 5 * LANES) {
      // With this offset a sum that fits is not negative.
      IntVector sum0 = IntVector.broadcast(INTS, 1 << 30);
      IntVector sum1 = sum0;
      IntVector sum2 = sum0;
      IntVector sum3 = sum0;
      IntVector sum4 = sum0;
      IntVector all = sum0;
      for (int pulse = 0; pulse < count; pulse++) {
        IntVector amplitude = IntVector.broadcast(INTS, amplitudes[pulse]);
        int at = RESPONSE + n - positions[pulse];
        sum0 = sum0.add(amplitude.mul(IntVector.fromArray(INTS, response, at)));
        sum1 = sum1.add(amplitude.mul(IntVector.fromArray(INTS, response, at + LANES)));
        sum2 = sum2.add(amplitude.mul(IntVector.fromArray(INTS, response, at + 2 * LANES)));
        sum3 = sum3.add(amplitude.mul(IntVector.fromArray(INTS, response, at + 3 * LANES)));
        sum4 = sum4.add(amplitude.mul(IntVector.fromArray(INTS, response, at + 4 * LANES)));
        all = all.or(sum0).or(sum1).or(sum2).or(sum3).or(sum4);
      }
      sum0.intoArray(output, n);
      sum1.intoArray(output, n + LANES);
      sum2.intoArray(output, n + 2 * LANES);
      sum3.intoArray(output, n + 3 * LANES);
      sum4.intoArray(output, n + 4 * LANES);
      range |= all.reduceLanes(OR);
    }
    SIGNALS.scale(output, 0, 1, 0x4000 - (1 << 30), 15, output, 0);
    return range >= 0;
  }
}
