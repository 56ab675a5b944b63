package io.speechbeam.codec.internal.vad;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;

import io.speechbeam.codec.internal.Schur;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/**
 * A whitening filter of order 8, kept as the autocorrelation of its coefficients, so that its
 * output energy follows from a signal's autocorrelation.
 */
final class InverseFilter implements StreamState {
  static final int ORDER = 8;

  private final int[] weights = new int[ORDER + 1];
  private int shift = 7;

  private final Schur schur = new Schur();
  private final int[] predictor = new int[ORDER + 1];

  InverseFilter() {
    weights[0] = 24576;
  }

  /** Returns by how many bits the weights were scaled up. */
  int shift() {
    return shift;
  }

  /** Returns the weight of lag 0. */
  int centre() {
    return weights[0];
  }

  /** Returns lags 1 to 8 of an autocorrelation times 2^exponent, cut to 16 bits and weighted. */
  int weighLags(int[] autocorrelation, int exponent) {
    int sum = 0;
    for (int lag = 1; lag <= ORDER; lag++) {
      sum = addProduct(sum, scale32(autocorrelation[lag], exponent) >> 16, weights[lag]);
    }
    return sum;
  }

  void copyFrom(InverseFilter other) {
    System.arraycopy(other.weights, 0, weights, 0, weights.length);
    shift = other.shift;
  }

  /** Becomes the filter that whitens a signal with this autocorrelation. */
  void fit(int[] autocorrelation, boolean zeroOverZeroIsOne) {
    Arrays.fill(predictor, 0);
    predictor[0] = 1 << 29;
    int[] reflections = schur.solve(autocorrelation, zeroOverZeroIsOne);
    for (int order = 1; order <= ORDER; order++) {
      stepUp(order, reflections[order - 1]);
    }
    for (int lag = 0; lag <= ORDER; lag++) {
      // Coefficients of 13 bits: nine products stay below 2^29.
      int sum = 0;
      for (int i = lag; i <= ORDER; i++) {
        sum += 2 * (predictor[i] >> 19) * (predictor[i - lag] >> 19);
      }
      if (lag == 0) {
        shift = headroom32(sum);
      }
      weights[lag] = scale32(sum, shift) >> 16;
    }
  }

  private void stepUp(int order, int reflection) {
    for (int low = 1, high = order - 1; low <= high; low++, high--) {
      int a = predictor[low];
      int b = predictor[high];
      predictor[low] = addProduct(a, reflection, b >> 16);
      predictor[high] = addProduct(b, reflection, a >> 16);
    }
    predictor[order] = reflection << 14;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(weights);
    shift = state.value(shift);
  }
}
