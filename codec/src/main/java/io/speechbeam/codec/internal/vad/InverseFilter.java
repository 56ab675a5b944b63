package io.speechbeam.codec.internal.vad;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.fraction;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.magnitude16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;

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

  private final int[] forward = new int[ORDER + 1];
  private final int[] backward = new int[ORDER + 1];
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
    if (autocorrelation[0] != 0) {
      schur(autocorrelation, zeroOverZeroIsOne);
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

  private void schur(int[] autocorrelation, boolean zeroOverZeroIsOne) {
    int headroom = headroom32(autocorrelation[0]);
    for (int lag = 0; lag <= ORDER; lag++) {
      forward[lag] = scale32(autocorrelation[lag], headroom) >> 16;
      backward[lag] = forward[lag];
    }
    for (int order = 1; order <= ORDER; order++) {
      int magnitude = magnitude16(forward[1]);
      if (forward[0] < magnitude || (forward[0] == 0 && !zeroOverZeroIsOne)) {
        return;
      }
      int quotient = forward[0] == 0 ? 0x7FFF : fraction(magnitude, forward[0]);
      int reflection = forward[1] > 0 ? -quotient : quotient;
      stepUp(order, reflection);
      forward[0] = clip16(forward[0] + timesRounded(forward[1], reflection));
      for (int i = 1; i <= ORDER - order; i++) {
        forward[i] = clip16(forward[i + 1] + timesRounded(backward[i], reflection));
        backward[i] = clip16(backward[i] + timesRounded(forward[i + 1], reflection));
      }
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
