package io.speechbeam.codec.internal.amrwb.encoder;

import static io.speechbeam.codec.internal.FixedPoint.addProduct;
import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;
import static io.speechbeam.codec.internal.FixedPoint.scale32;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.DoublePrecision;
import io.speechbeam.codec.internal.amrwb.common.Blocks;

/** The third-order high-pass filter at 180 Hz before the measure of voicing (G.722.2 5.4). */
final class PitchHighPass implements StreamState {
  // The Q13 coefficients. The zeros' are B0, B1, -B1 and -B0.
  private static final int A1 = 21663;
  private static final int A2 = -19258;
  private static final int A3 = 5734;
  private static final int B0 = -3432;
  private static final int B1 = 10280;

  /**
   * Inputs and the outputs' upper halves below this keep all partial sums below 0.6 of the limit.
   */
  private static final int MILD = 1 << 13;

  // The newest first. Outputs have 15 fractional bits, of which the lowest is clear.
  private final int[] inputs = new int[3];
  private final int[] outputs = new int[3];

  /** Filters samples whose scale is 2^change times that of the last ones. */
  void apply(int change, int[] x, int[] y, int from, int count) {
    for (int i = 0; change != 0 && i < 3; i++) {
      inputs[i] = Blocks.rescale(inputs[i], change);
      outputs[i] = scale32(outputs[i], change) & ~1;
    }
    boolean mild = Blocks.peak(x, from, count) < MILD;
    for (int input : inputs) {
      mild &= Math.abs(input) < MILD;
    }
    int x1 = inputs[0];
    int x2 = inputs[1];
    int x3 = inputs[2];
    int y1 = outputs[0];
    int y2 = outputs[1];
    int y3 = outputs[2];
    for (int n = from; n < from + count; n++) {
      int sum;
      if (mild && ((y1 + (MILD << 16)) | (y2 + (MILD << 16)) | (y3 + (MILD << 16))) >>> 30 == 0) {
        long feedback = ((long) A3 * y3 + (long) A2 * y2 + 16384 + (long) A1 * y1) >> 15;
        sum = (int) feedback + 2 * (B0 * (x[n] - x3) + B1 * (x1 - x2));
      } else {
        sum = addProduct(addProduct(feedbackSaturating(y1, y2, y3), B0, x[n]), B1, x1);
        sum = addProduct(addProduct(sum, -B1, x2), -B0, x3);
      }
      x3 = x2;
      x2 = x1;
      x1 = x[n];
      y3 = y2;
      y2 = y1;
      y1 = clip32(4L * sum) & ~1;
      y[n] = clip16(((y1 >> 14) + 1) >> 1);
    }
    inputs[0] = x1;
    inputs[1] = x2;
    inputs[2] = x3;
    outputs[0] = y1;
    outputs[1] = y2;
    outputs[2] = y3;
  }

  private static int feedbackSaturating(int y1, int y2, int y3) {
    int fine =
        A1 * DoublePrecision.low(y1) + A2 * DoublePrecision.low(y2) + A3 * DoublePrecision.low(y3);
    int sum = addProduct((fine + 8192) >> 14, A1, y1 >> 16);
    return addProduct(addProduct(sum, A2, y2 >> 16), A3, y3 >> 16);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(inputs);
    state.values(outputs);
  }
}
