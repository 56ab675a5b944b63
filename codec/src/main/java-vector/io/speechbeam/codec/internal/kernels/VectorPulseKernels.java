package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.PulseTables.MARGIN;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.INTS;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.LANES;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * The inner loops of the algebraic codebook searches with one place of a track in each lane.
 *
 * <p>The searches divide where the standards compare cross products. Rounded division keeps the
 * order of positive quotients, so the best candidate has the greatest float. Its lowest eight bits
 * give way to the candidate's number, once as it is and once inverted: if both maxima name the same
 * candidate, no other comes close. Otherwise, or if an energy is not positive or a sum could
 * saturate, the plain search decides.
 */
final class VectorPulseKernels implements PulseKernels {
  private static final PulseKernels PLAIN = new PlainPulseKernels();
  private static final int[] PLACES = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  private static final int NUMBER = 0xFF;

  /** Inverts a key's number and its sign, which lets the key of a negative energy win. */
  private static final int INVERT = Integer.MIN_VALUE | NUMBER;

  private static final int INFINITY = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
  private static final int UNDECIDED = -1;

  /**
   * An element is the one below it on its diagonal plus a product. Going up a diagonal moves a
   * track down, which keeps the lanes; only from the first track to the last do they shift by one.
   */
  @Override
  public void fillMatrix(PulseTables tables) {
    for (int place = 0; place < tables.places; place += LANES) {
      // A run needs the next lanes' carries, so those come first.
      fillLanes(tables, (tables.places - 1) / LANES * LANES - place);
    }
  }

  private static void fillLanes(PulseTables tables, int place) {
    int tracks = tables.tracks;
    int stride = tables.stride;
    int width = tables.width;
    int[] response = tables.response;
    int[] rowResponse = tables.rowResponse;
    int[] rowSigns = tables.rowSigns;
    int[] signProducts = tables.signProducts;
    int[] matrix = tables.matrix;
    int[] carries = tables.carries;
    for (int run = MARGIN + SUBFRAME + tracks - 2; run >= MARGIN; run--) {
      IntVector sum = IntVector.fromArray(INTS, carries, (run + 1) * 2 * stride + place + 1);
      int row = run;
      for (int slot = width - stride + place; slot >= 0; slot -= stride, row--) {
        sum = sum.add(IntVector.fromArray(INTS, response, slot).mul(rowResponse[row]));
        IntVector element =
            sum.add(0x4000)
                .lanewise(ASHR, 15)
                .mul(IntVector.fromArray(INTS, signProducts, rowSigns[row] + slot))
                .lanewise(ASHR, 15);
        element.add(element).intoArray(matrix, row * width + slot);
      }
      sum.intoArray(carries, (row + 1) * 2 * stride + place);
    }
  }

  @Override
  public void addRows(PulseTables tables, int[] energies, int first, int second, int[] output) {
    int firstRow = tables.row(first);
    int secondRow = tables.row(second);
    int[] matrix = tables.matrix;
    for (int slot = 0; slot < tables.width; slot += LANES) {
      IntVector.fromArray(INTS, energies, slot)
          .add(IntVector.fromArray(INTS, matrix, firstRow + slot))
          .add(IntVector.fromArray(INTS, matrix, secondRow + slot))
          .intoArray(output, slot);
    }
  }

  @Override
  public int bestPulse(
      PulseTables tables,
      int track,
      int correlation,
      int energy,
      int shift,
      int first,
      int second,
      int third) {
    int[] matrix = tables.matrix;
    IntVector keys = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    IntVector inverted = keys;
    for (int place = 0; place < 8; place += LANES) {
      int slot = 8 * track + place;
      IntVector sum = IntVector.fromArray(INTS, tables.correlation, slot).add(correlation);
      IntVector total =
          IntVector.fromArray(INTS, tables.energy, slot)
              .add(energy + (1 << shift >> 1))
              .add(IntVector.fromArray(INTS, matrix, tables.row(first) + slot))
              .add(IntVector.fromArray(INTS, matrix, tables.row(second) + slot))
              .add(IntVector.fromArray(INTS, matrix, tables.row(third) + slot))
              .lanewise(ASHR, shift);
      FloatVector squares = (FloatVector) sum.mul(sum).lanewise(ASHR, 15).convert(I2F, 0);
      IntVector key =
          squares
              .div((FloatVector) total.convert(I2F, 0))
              .reinterpretAsInts()
              .and(~NUMBER)
              .or(IntVector.fromArray(INTS, PLACES, place));
      keys = keys.max(key);
      inverted = inverted.max(key.lanewise(XOR, INVERT));
    }
    int best = winner(keys.reduceLanes(MAX), inverted.reduceLanes(MAX));
    return best != UNDECIDED && tables.sumsFit
        ? best
        : PLAIN.bestPulse(tables, track, correlation, energy, shift, first, second, third);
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
    // The new pulses add 0.6 of the range at most, so an energy below 0.4 of it cannot saturate.
    int best =
        tables.sumsFit && Math.abs(energy) < 13000 << shift
            ? bestPairByDivision(tables, added, firstTrack, secondTrack, correlation, energy, shift)
            : UNDECIDED;
    return best != UNDECIDED
        ? best
        : PLAIN.bestPair(tables, added, firstTrack, secondTrack, correlation, energy, shift);
  }

  private static int bestPairByDivision(
      PulseTables tables,
      int[] added,
      int firstTrack,
      int secondTrack,
      int correlation,
      int energy,
      int shift) {
    int[] matrix = tables.matrix;
    int[] correlations = tables.correlation;
    int bits = PulseKernels.secondPulseRounding(shift);
    int firstSlots = firstTrack * tables.stride;
    int rowStep = tables.tracks * tables.width;
    IntVector keys = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    IntVector inverted = keys;
    for (int place = 0; place < tables.places; place += LANES) {
      int slot = secondTrack * tables.stride + place;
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
      int row = tables.row(firstTrack) + slot;
      for (int first = 0; first < tables.places; first++, row += rowStep) {
        IntVector sum = sums.add(correlations[firstSlots + first]);
        IntVector total =
            energies
                .add(added[firstSlots + first])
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
    }
    return winner(keys.reduceLanes(MAX), inverted.reduceLanes(MAX));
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
    IntVector range = IntVector.zero(INTS);
    for (int n = 0; n < SUBFRAME; n += LANES) {
      // With this offset a sum that fits is not negative.
      IntVector sum = IntVector.broadcast(INTS, 1 << 30);
      for (int pulse = 0; pulse < count; pulse++) {
        IntVector taps = IntVector.fromArray(INTS, response, RESPONSE + n - positions[pulse]);
        sum = sum.add(taps.mul(amplitudes[pulse]));
        range = range.or(sum);
      }
      sum.add(0x4000 - (1 << 30)).lanewise(ASHR, 15).min(Short.MAX_VALUE).intoArray(output, n);
    }
    return range.reduceLanes(OR) >= 0;
  }
}
