package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.kernels.SignalKernels.RESPONSE;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.INTS;
import static io.speechbeam.codec.internal.kernels.VectorAnalysisKernels.LANES;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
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
    IntVector range = IntVector.zero(INTS);
    for (int k = 0; k < count; k++) {
      int row = FIRST_ROW + k * (ROW - 1);
      IntVector energy = IntVector.zero(INTS);
      IntVector correlation = energy;
      for (int n = 0; n < SUBFRAME; n += LANES) {
        IntVector samples = IntVector.fromArray(INTS, rows, row + n);
        range = range.or(samples.add(4096));
        energy = energy.add(samples.mul(samples));
        correlation = correlation.add(samples.mul(IntVector.fromArray(INTS, target, n)));
      }
      energies[k] = 2 * energy.reduceLanes(ADD);
      correlations[k] = 2 * correlation.reduceLanes(ADD);
    }
    return range.reduceLanes(OR) >>> 13 == 0;
  }
}
