package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;

import io.speechbeam.codec.internal.Tables;
import java.util.Arrays;

/**
 * A vector-sum codebook (TS 46.020 clause 4.1.10): each bit of a codeword adds or subtracts one
 * basis vector. The basis is too small for a sum to saturate.
 */
final class VselpCodebook {
  static final VselpCodebook VOICED = new VselpCodebook("hr/basis-voiced", 0, 9);
  static final VselpCodebook FIRST_UNVOICED = new VselpCodebook("hr/basis-unvoiced", 0, 7);
  static final VselpCodebook SECOND_UNVOICED = new VselpCodebook("hr/basis-unvoiced", 7, 7);

  private final int[] basis;
  private final int[][] vectors;
  private final int[] amplitudes;

  private VselpCodebook(String table, int firstRow, int bits) {
    basis =
        Arrays.copyOfRange(Tables.ints(table), firstRow * SUBFRAME, (firstRow + bits) * SUBFRAME);
    vectors = new int[1 << bits][SUBFRAME];
    amplitudes = new int[1 << bits];
    for (int i = 0; i < basis.length; i++) {
      vectors[0][i % SUBFRAME] -= basis[i];
    }
    for (int code = 1; code < vectors.length; code++) {
      addTwice(vectors[code & (code - 1)], Integer.numberOfTrailingZeros(code), vectors[code]);
    }
    for (int code = 0; code < vectors.length; code++) {
      amplitudes[code] = Energies.amplitudeOf(sumOfSquares(vectors[code]), 0);
    }
  }

  private void addTwice(int[] vector, int bit, int[] sum) {
    for (int n = 0; n < SUBFRAME; n++) {
      sum[n] = vector[n] + 2 * basis[bit * SUBFRAME + n];
    }
  }

  /** Not the kernel, which is slow at start-up, before it is compiled. */
  private static int sumOfSquares(int[] vector) {
    int sum = 0;
    for (int sample : vector) {
      sum += 2 * sample * sample;
    }
    return sum;
  }

  int bits() {
    return basis.length / SUBFRAME;
  }

  int basis(int bit, int n) {
    return basis[bit * SUBFRAME + n];
  }

  /** Returns a codeword's 40 samples, which the caller must not change. */
  int[] vector(int code) {
    return vectors[code];
  }

  /** Returns the {@link Normalized} square root of a codeword's energy. */
  int amplitude(int code) {
    return amplitudes[code];
  }
}
