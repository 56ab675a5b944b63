package io.speechbeam.codec.internal.g722;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.kernels.CorrelationKernels;
import io.speechbeam.codec.internal.kernels.Kernels;

/**
 * The six zeros of a band's predictor. Their Q14 weights follow the quantized differences and
 * nothing else, so a decoder can run them over a whole frame before it has any sample.
 */
final class ZeroSection implements StreamState {
  private static final CorrelationKernels KERNELS = Kernels.active().correlations();

  private static final int TAPS = CorrelationKernels.ADAPTIVE_TAPS;
  private static final int ZEROS = 6;

  /** Six differences whose magnitudes add up to less cannot saturate the sum. */
  private static final int SAFE_REACH = (1 << 14) - ZEROS;

  /** The last differences, oldest first, and room for those of a frame. */
  private final int[] differences = new int[TAPS + Frame.SAMPLES];

  /** In the same order. The first two stay zero. */
  private final int[] weights = new int[TAPS];

  /** The sum of the last six differences' magnitudes. */
  private int reach;

  /** Follows one difference, and returns the zeros' part of the next prediction. */
  int follow(int difference) {
    int step = Integer.signum(difference) << 7;
    reach += Math.abs(difference) - Math.abs(differences[2]);
    // Written out, because the compiler leaves a loop of six as it is.
    int oldest = shift(2, step, differences[3]);
    int fifth = shift(3, step, differences[4]);
    int fourth = shift(4, step, differences[5]);
    int third = shift(5, step, differences[6]);
    int second = shift(6, step, differences[7]);
    int newest = shift(7, step, difference);
    if (reach < SAFE_REACH) {
      return oldest + fifth + fourth + third + second + newest;
    }
    return clip16(
        clip16(clip16(clip16(clip16(oldest + fifth) + fourth) + third) + second) + newest);
  }

  /**
   * Does the same for up to a frame of differences.
   *
   * @param peak the greatest of their magnitudes
   */
  void follow(int[] next, int count, int peak, int[] sums) {
    if (reach + ZEROS * peak >= SAFE_REACH) {
      for (int n = 0; n < count; n++) {
        sums[n] = follow(next[n]);
      }
      return;
    }
    System.arraycopy(next, 0, differences, TAPS, count);
    KERNELS.adaptBySigns(differences, count, weights, sums);
    System.arraycopy(differences, count, differences, 0, TAPS);
    measureReach();
  }

  /** Adapts one weight, gives it its next difference, and returns their product. */
  private int shift(int tap, int step, int next) {
    int weight = CorrelationKernels.adapted(weights[tap], step, differences[tap]);
    weights[tap] = weight;
    differences[tap] = next;
    return (weight * next) >> 14;
  }

  private void measureReach() {
    reach = 0;
    for (int tap = TAPS - ZEROS; tap < TAPS; tap++) {
      reach += Math.abs(differences[tap]);
    }
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(differences, TAPS - ZEROS, ZEROS);
    state.values(weights, TAPS - ZEROS, ZEROS);
    measureReach();
  }
}
