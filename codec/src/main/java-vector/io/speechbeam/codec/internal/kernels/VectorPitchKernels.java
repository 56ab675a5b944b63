package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.MAX_LAG;
import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.INTS;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.LANES;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.OR;

import jdk.incubator.vector.IntVector;

/** The inner loops of the pitch searches across vector lanes. */
final class VectorPitchKernels implements PitchKernels {
  /** One lag in each lane. */
  @Override
  public void correlateLags(int[] signal, int from, int length, int[] output) {
    for (int i = 0; i < LAGS; i += 4 * LANES) {
      correlateSome(signal, from, length, from - MAX_LAG + i, output, i);
    }
  }

  private static void correlateSome(
      int[] signal, int from, int length, int past, int[] output, int to) {
    IntVector sum0 = IntVector.zero(INTS);
    IntVector sum1 = sum0;
    IntVector sum2 = sum0;
    IntVector sum3 = sum0;
    for (int n = 0; n < length; n++) {
      IntVector sample = IntVector.broadcast(INTS, signal[from + n]);
      sum0 = sum0.add(sample.mul(IntVector.fromArray(INTS, signal, past + n)));
      sum1 = sum1.add(sample.mul(IntVector.fromArray(INTS, signal, past + n + LANES)));
      sum2 = sum2.add(sample.mul(IntVector.fromArray(INTS, signal, past + n + 2 * LANES)));
      sum3 = sum3.add(sample.mul(IntVector.fromArray(INTS, signal, past + n + 3 * LANES)));
    }
    sum0.add(sum0).intoArray(output, to);
    sum1.add(sum1).intoArray(output, to + LANES);
    sum2.add(sum2).intoArray(output, to + 2 * LANES);
    sum3.add(sum3).intoArray(output, to + 3 * LANES);
  }

  /** The last vector overlaps the one before it. */
  @Override
  public int lastGreatest(int[] values, int from, int to) {
    IntVector greatest = IntVector.fromArray(INTS, values, to - LANES);
    for (int i = from; i < to - LANES; i += LANES) {
      greatest = greatest.max(IntVector.fromArray(INTS, values, i));
    }
    int wanted = greatest.reduceLanes(MAX);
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
    for (int end = ROW; end > FIRST_ROW + 1 - count; end -= 4 * LANES) {
      extendColumns(excitation, from, response, shift, rows, count, end - 4 * LANES);
    }
  }

  private static void extendColumns(
      int[] excitation, int from, int[] response, int shift, int[] rows, int count, int column) {
    IntVector sum0 = IntVector.fromArray(INTS, rows, column);
    IntVector sum1 = IntVector.fromArray(INTS, rows, column + LANES);
    IntVector sum2 = IntVector.fromArray(INTS, rows, column + 2 * LANES);
    IntVector sum3 = IntVector.fromArray(INTS, rows, column + 3 * LANES);
    for (int k = 1; k < count; k++) {
      IntVector sample = IntVector.broadcast(INTS, excitation[from - k]);
      int at = RESPONSE - FIRST_ROW + column + k;
      IntVector taps0 = IntVector.fromArray(INTS, response, at);
      IntVector taps1 = IntVector.fromArray(INTS, response, at + LANES);
      IntVector taps2 = IntVector.fromArray(INTS, response, at + 2 * LANES);
      IntVector taps3 = IntVector.fromArray(INTS, response, at + 3 * LANES);
      sum0 = sum0.add(sample.mul(taps0).lanewise(ASHR, shift));
      sum1 = sum1.add(sample.mul(taps1).lanewise(ASHR, shift));
      sum2 = sum2.add(sample.mul(taps2).lanewise(ASHR, shift));
      sum3 = sum3.add(sample.mul(taps3).lanewise(ASHR, shift));
      sum0.intoArray(rows, k * ROW + column);
      sum1.intoArray(rows, k * ROW + column + LANES);
      sum2.intoArray(rows, k * ROW + column + 2 * LANES);
      sum3.intoArray(rows, k * ROW + column + 3 * LANES);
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
    IntVector target0 = IntVector.fromArray(INTS, target, n);
    IntVector target1 = IntVector.fromArray(INTS, target, n + LANES);
    IntVector target2 = IntVector.fromArray(INTS, target, n + 2 * LANES);
    IntVector target3 = IntVector.fromArray(INTS, target, n + 3 * LANES);
    IntVector target4 = IntVector.fromArray(INTS, target, n + 4 * LANES);
    IntVector highest = IntVector.zero(INTS);
    IntVector lowest = highest;
    int earlier = n == 0 ? 0 : -1;
    for (int k = 0; k < count; k++) {
      int at = FIRST_ROW + k * (ROW - 1) + n;
      IntVector y0 = IntVector.fromArray(INTS, rows, at);
      IntVector y1 = IntVector.fromArray(INTS, rows, at + LANES);
      IntVector y2 = IntVector.fromArray(INTS, rows, at + 2 * LANES);
      IntVector y3 = IntVector.fromArray(INTS, rows, at + 3 * LANES);
      IntVector y4 = IntVector.fromArray(INTS, rows, at + 4 * LANES);
      highest = highest.max(y0.max(y1).max(y2).max(y3).max(y4));
      lowest = lowest.min(y0.min(y1).min(y2).min(y3).min(y4));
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
    return highest.add(4096).or(lowest.add(4096)).reduceLanes(OR);
  }
}
