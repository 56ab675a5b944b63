package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.FourPulseTable.TRACK;
import static io.speechbeam.codec.internal.kernels.Lanes.EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.EXACT_FLOATS;
import static io.speechbeam.codec.internal.kernels.Lanes.INTS;
import static io.speechbeam.codec.internal.kernels.Lanes.LANES;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.WIDE_LANES;
import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.IntVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The inner loops of G.729 and G.722, with one sum, entry or place in each lane. */
final class VectorCorrelationKernels implements CorrelationKernels {
  /** The low bits of a quotient that give way to its trial's number. */
  private static final int NUMBER = 63;

  private static final int[] NUMBERS = new int[NUMBER + 1];

  /** The size of each weight's step. */
  private static final int[] STEPS = {0, 0, 128, 128, 128, 128, 128, 128};

  static {
    Arrays.setAll(NUMBERS, trial -> trial);
  }

  @Override
  public void slide(int[] x, int xFrom, int length, int[] y, int yFrom, int count, int[] sums) {
    for (int k = 0; k < count; k += WIDE_LANES) {
      IntVector sum = zero(WIDE);
      for (int n = 0; n < length; n += 2) {
        IntVector even = WIDE_EXACT.cast(fromArray(WIDE, y, yFrom + k + n)).mul(x[xFrom + n]);
        IntVector odd =
            WIDE_EXACT.cast(fromArray(WIDE, y, yFrom + k + n + 1)).mul(x[xFrom + n + 1]);
        sum = even.add(odd).add(sum);
      }
      WIDE_EXACT.cast(WIDE_EXACT.cast(sum).lanewise(LSHL, 1)).intoArray(sums, k);
    }
  }

  @Override
  public void weightedDistances(
      int[][] columns, int[] vector, int[] weights, int from, int[] distances) {
    for (int entry = 0; entry < columns[0].length; entry += WIDE_LANES) {
      IntVector sum = zero(WIDE);
      for (int i = 0; i < columns.length; i++) {
        IntVector error =
            WIDE_EXACT
                .cast(broadcast(WIDE, vector[from + i]))
                .sub(fromArray(WIDE, columns[i], entry));
        sum = error.mul(weights[from + i]).lanewise(ASHR, 15).mul(error).add(sum);
      }
      WIDE_EXACT.cast(sum).intoArray(distances, entry);
    }
  }

  @Override
  public void adaptBySigns(int[] signal, int count, int[] weights, int[] sums) {
    Arrays.fill(sums, 0);
    for (int tap = 0; tap < ADAPTIVE_TAPS; tap += LANES) {
      adaptLanes(signal, count, weights, tap, sums);
    }
  }

  private static void adaptLanes(int[] signal, int count, int[] weights, int tap, int[] sums) {
    IntVector sizes = EXACT.cast(fromArray(INTS, STEPS, tap));
    IntVector weight = fromArray(INTS, weights, tap);
    for (int n = 0; n < count; n++) {
      IntVector signs = EXACT.cast(fromArray(INTS, signal, tap + n)).lanewise(ASHR, 31).or(1);
      IntVector steps = sizes.mul(Integer.signum(signal[ADAPTIVE_TAPS + n])).mul(signs);
      weight = EXACT.cast(weight).mul(255).lanewise(ASHR, 8).add(steps);
      IntVector products = EXACT.cast(fromArray(INTS, signal, tap + n + 1)).mul(weight);
      sums[n] += EXACT.cast(products.lanewise(ASHR, 14)).reduceLanes(ADD);
    }
    EXACT.cast(weight).intoArray(weights, tap);
  }

  /**
   * The sum for two positions is that for the two after them, plus one product. So each row takes
   * its tracks from the next tracks of the row before, and its last from the first, one rank on.
   */
  @Override
  public void overlaps(FourPulseTable table) {
    for (int rank = TRACK - LANES; rank >= 0; rank -= LANES) {
      sumOverlaps(table.response, table.signs, table.overlaps, table.firstTrackSums, rank);
    }
  }

  private static void sumOverlaps(
      int[] response, int[] signs, int[] overlaps, int[] firstTrackSums, int rank) {
    IntVector response0 = EXACT.cast(fromArray(INTS, response, rank));
    IntVector response1 = EXACT.cast(fromArray(INTS, response, rank + TRACK));
    IntVector response2 = EXACT.cast(fromArray(INTS, response, rank + 2 * TRACK));
    IntVector response3 = EXACT.cast(fromArray(INTS, response, rank + 3 * TRACK));
    IntVector response4 = EXACT.cast(fromArray(INTS, response, rank + 4 * TRACK));
    IntVector signs0 = EXACT.cast(fromArray(INTS, signs, rank));
    IntVector signs1 = EXACT.cast(fromArray(INTS, signs, rank + TRACK));
    IntVector signs2 = EXACT.cast(fromArray(INTS, signs, rank + 2 * TRACK));
    IntVector signs3 = EXACT.cast(fromArray(INTS, signs, rank + 3 * TRACK));
    IntVector signs4 = EXACT.cast(fromArray(INTS, signs, rank + 4 * TRACK));
    IntVector sum1 = zero(INTS);
    IntVector sum2 = zero(INTS);
    IntVector sum3 = zero(INTS);
    IntVector sum4 = zero(INTS);
    for (int position = SUBFRAME - 1; position >= 0; position--) {
      int place = FourPulseTable.place(position);
      int at = position * (TRACK + 1) + rank;
      int to = place * SUBFRAME + rank;
      IntVector sample = broadcast(INTS, response[place]);
      IntVector sum0 = EXACT.cast(response0.mul(sample).add(sum1));
      sum1 = response1.mul(sample).add(sum2);
      sum2 = response2.mul(sample).add(sum3);
      sum3 = response3.mul(sample).add(sum4);
      sum4 = response4.mul(sample).add(fromArray(INTS, firstTrackSums, at + TRACK + 2));
      sum0.intoArray(firstTrackSums, at);
      IntVector one = broadcast(INTS, Short.MAX_VALUE ^ signs[place]);
      IntVector signed0 = signs0.lanewise(XOR, one).mul(EXACT.cast(sum0).lanewise(ASHR, 15));
      IntVector signed1 = signs1.lanewise(XOR, one).mul(EXACT.cast(sum1).lanewise(ASHR, 15));
      IntVector signed2 = signs2.lanewise(XOR, one).mul(EXACT.cast(sum2).lanewise(ASHR, 15));
      IntVector signed3 = signs3.lanewise(XOR, one).mul(EXACT.cast(sum3).lanewise(ASHR, 15));
      IntVector signed4 = signs4.lanewise(XOR, one).mul(EXACT.cast(sum4).lanewise(ASHR, 15));
      EXACT.cast(EXACT.cast(signed0).lanewise(ASHR, 15)).intoArray(overlaps, to);
      EXACT.cast(EXACT.cast(signed1).lanewise(ASHR, 15)).intoArray(overlaps, to + TRACK);
      EXACT.cast(EXACT.cast(signed2).lanewise(ASHR, 15)).intoArray(overlaps, to + 2 * TRACK);
      EXACT.cast(EXACT.cast(signed3).lanewise(ASHR, 15)).intoArray(overlaps, to + 3 * TRACK);
      EXACT.cast(EXACT.cast(signed4).lanewise(ASHR, 15)).intoArray(overlaps, to + 4 * TRACK);
    }
  }

  /**
   * Compares quotients in floating point, whose rounding keeps their order but can make them equal.
   * Ties are broken once each way; if the two winners differ, exact arithmetic decides.
   */
  @Override
  public int bestTrial(FourPulseTable table) {
    IntVector lastBest = zero(INTS);
    IntVector firstBest = zero(INTS);
    for (int trial = 0; trial < table.candidates * TRACK; trial += LANES) {
      int candidate = trial >> 3;
      int rank = trial & (TRACK - 1);
      int row = table.candidatePlaces[candidate] * SUBFRAME;
      IntVector sum =
          EXACT
              .cast(fromArray(INTS, table.strengths, table.track + rank))
              .add(table.candidateStrengths[candidate])
              .min(Short.MAX_VALUE);
      IntVector overlap = EXACT.cast(fromArray(INTS, table.overlaps, row + table.track + rank));
      IntVector energy =
          overlap
              .add(overlap)
              .add(fromArray(INTS, table.trackEnergies, rank))
              .add(table.candidateEnergies[candidate])
              .lanewise(ASHR, table.shift);
      FloatVector square = EXACT_FLOATS.cast(sum.mul(sum).lanewise(ASHR, 15).convert(I2F, 0));
      IntVector quotient = EXACT.cast(square.div(energy.convert(I2F, 0)).reinterpretAsInts());
      // An energy below 1 sets every bit but the sign, and so wins as two different trials.
      IntVector doubt = energy.sub(1).lanewise(ASHR, 31);
      IntVector key = quotient.and(~NUMBER).or(fromArray(INTS, NUMBERS, trial));
      lastBest = key.or(doubt).and(Integer.MAX_VALUE).max(lastBest);
      firstBest = key.lanewise(XOR, NUMBER).or(doubt).and(Integer.MAX_VALUE).max(firstBest);
    }
    int last = EXACT.cast(lastBest).reduceLanes(MAX) & NUMBER;
    int first = ~EXACT.cast(firstBest).reduceLanes(MAX) & NUMBER;
    return first == last ? first : table.bestTrial();
  }
}
