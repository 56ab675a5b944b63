package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.Lanes.EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.INTS;
import static io.speechbeam.codec.internal.kernels.Lanes.LANES;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;
import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.IntVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.OR;

import jdk.incubator.vector.IntVector;

/** The inner loops of the pitch searches across vector lanes. */
final class VectorPitchKernels implements PitchKernels {

  /** The last vector overlaps the one before it. */
  @Override
  public int lastGreatest(int[] values, int from, int to) {
    IntVector greatest = fromArray(INTS, values, to - LANES);
    for (int i = from; i < to - LANES; i += LANES) {
      greatest = EXACT.cast(fromArray(INTS, values, i)).max(greatest);
    }
    int wanted = EXACT.cast(greatest).reduceLanes(MAX);
    int place = to - 1;
    while (values[place] != wanted) {
      place--;
    }
    return place;
  }

  /** A lane keeps its column, so the delay moves the response and no sum changes lanes. */
  @Override
  public void extendLags(
      int[] excitation, int from, int[] response, int shift, int[] rows, int count) {
    for (int end = ROW; end > FIRST_ROW + 1 - count; end -= 2 * LANES) {
      int column = end - 2 * LANES;
      IntVector sum0 = EXACT.cast(fromArray(INTS, rows, column));
      IntVector sum1 = EXACT.cast(fromArray(INTS, rows, column + LANES));
      for (int k = 1; k < count; k++) {
        IntVector sample = broadcast(INTS, excitation[from - k]);
        int at = RESPONSE - FIRST_ROW + column + k;
        sum0 =
            EXACT.cast(fromArray(INTS, response, at)).mul(sample).lanewise(ASHR, shift).add(sum0);
        sum1 =
            EXACT
                .cast(fromArray(INTS, response, at + LANES))
                .mul(sample)
                .lanewise(ASHR, shift)
                .add(sum1);
        sum0.intoArray(rows, k * ROW + column);
        sum1.intoArray(rows, k * ROW + column + LANES);
      }
    }
  }

  @Override
  public boolean measureLags(
      int[] rows, int count, int[] target, int[] energies, int[] correlations) {
    int range = 0;
    for (int n = 0; n < SUBFRAME; n += 5 * LANES) {
      range |= measureColumns(rows, count, target, n, energies, correlations);
    }
    return range >>> 13 == 0;
  }

  private static int measureColumns(
      int[] rows, int count, int[] target, int n, int[] energies, int[] correlations) {
    IntVector target0 = fromArray(INTS, target, n);
    IntVector target1 = fromArray(INTS, target, n + LANES);
    IntVector target2 = fromArray(INTS, target, n + 2 * LANES);
    IntVector target3 = fromArray(INTS, target, n + 3 * LANES);
    IntVector target4 = fromArray(INTS, target, n + 4 * LANES);
    IntVector highest = zero(INTS);
    IntVector lowest = highest;
    int earlier = n == 0 ? 0 : -1;
    for (int k = 0; k < count; k++) {
      int at = FIRST_ROW + k * (ROW - 1) + n;
      IntVector y0 = EXACT.cast(fromArray(INTS, rows, at));
      IntVector y1 = EXACT.cast(fromArray(INTS, rows, at + LANES));
      IntVector y2 = EXACT.cast(fromArray(INTS, rows, at + 2 * LANES));
      IntVector y3 = EXACT.cast(fromArray(INTS, rows, at + 3 * LANES));
      IntVector y4 = EXACT.cast(fromArray(INTS, rows, at + 4 * LANES));
      highest = y0.max(y1).max(y2).max(y3).max(y4).max(highest);
      lowest = y0.min(y1).min(y2).min(y3).min(y4).min(lowest);
      IntVector energy = y0.mul(y0).add(y1.mul(y1)).add(y2.mul(y2)).add(y3.mul(y3)).add(y4.mul(y4));
      IntVector correlation =
          y0.mul(target0)
              .add(y1.mul(target1))
              .add(y2.mul(target2))
              .add(y3.mul(target3))
              .add(y4.mul(target4));
      energies[k] = (energies[k] & earlier) + 2 * energy.reduceLanes(ADD);
      correlations[k] = (correlations[k] & earlier) + 2 * correlation.reduceLanes(ADD);
    }
    IntVector offset = EXACT.cast(broadcast(INTS, 4096));
    return offset.add(highest).or(offset.add(lowest)).reduceLanes(OR);
  }

  /** One fraction in each lane. */
  @Override
  public void interpolateScores(int[] scores, int from, int[] taps, int[] output) {
    for (int fraction = 0; fraction < FRACTIONS; fraction += LANES) {
      IntVector sum = zero(INTS);
      for (int i = 0; i < SCORES; i++) {
        sum =
            EXACT
                .cast(fromArray(INTS, taps, i * FRACTIONS + fraction))
                .mul(scores[from + i])
                .add(sum);
      }
      EXACT.cast(broadcast(INTS, 0x4000)).add(sum).lanewise(ASHR, 15).intoArray(output, fraction);
    }
  }
}
