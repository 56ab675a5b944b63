package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Lanes.INTS;
import static io.speechbeam.codec.internal.kernels.Lanes.LANES;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.IntVector;

/** The inner loops of G.729 and G.722, with one sum or one entry in each lane. */
final class VectorCorrelationKernels implements CorrelationKernels {
  @Override
  public void slide(int[] x, int xFrom, int length, int[] y, int yFrom, int count, int[] sums) {
    for (int k = 0; k < count; k += LANES) {
      IntVector sum = IntVector.zero(INTS);
      for (int n = 0; n < length; n++) {
        sum = sum.add(IntVector.fromArray(INTS, y, yFrom + k + n).mul(x[xFrom + n]));
      }
      sum.intoArray(sums, k);
    }
  }

  @Override
  public void weightedDistances(
      int[][] columns, int[] vector, int[] weights, int from, int[] distances) {
    for (int entry = 0; entry < columns[0].length; entry += LANES) {
      IntVector sum = IntVector.zero(INTS);
      for (int i = 0; i < columns.length; i++) {
        IntVector error =
            IntVector.broadcast(INTS, vector[from + i])
                .sub(IntVector.fromArray(INTS, columns[i], entry));
        sum = sum.add(error.mul(weights[from + i]).lanewise(ASHR, 15).mul(error));
      }
      sum.intoArray(distances, entry);
    }
  }
}
