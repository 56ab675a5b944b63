package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The memory of a second-order high-pass filter, which has a double zero at 0 Hz and keeps 31 bits
 * of its output. The steps are static, so that a loop can hold several filters in registers.
 */
public final class Biquad implements StreamState {
  // The last two inputs and outputs.
  int x1;
  int x2;
  int y1;
  int y2;

  /** Makes a filter at rest. */
  public Biquad() {}

  /**
   * Returns the next Q14 output of the filter at 50 Hz (G.722.2 clause 5.1), whose coefficients are
   * Q13. Where a partial sum of the standard's saturates, so does the result.
   *
   * @param curvature the input, less twice the one before, plus the one before that
   */
  static int at50Hz(int curvature, int y1, int y2) {
    long sum = ((4053L << 15) * curvature + 8192 - 8021L * y2 + 16211L * y1) >> 14;
    return (sum + (1 << 29)) >>> 30 == 0 ? 2 * (int) sum : clip32(sum << 2) >> 1;
  }

  /** Rounds an output of {@link #at50Hz} to a sample. */
  static int sample(int y) {
    return clip16((y + (1 << 13)) >> 14);
  }

  /**
   * Returns the next Q15 output of the filter at 400 Hz (clause 6.3.1), whose coefficients are Q14.
   * It also divides by 16, and so cannot saturate.
   */
  static int at400Hz(int curvature, int y1, int y2) {
    return (int) (((915L << 15) * curvature + 8192 - 14160L * y2 + 29280L * y1) >> 14);
  }

  /**
   * Filters samples at 50 Hz.
   *
   * @param remember whether the next samples follow these, rather than take their place
   */
  public void removeHum(int[] x, int from, int[] output, int to, int count, boolean remember) {
    int in1 = x1;
    int in2 = x2;
    int out1 = y1;
    int out2 = y2;
    for (int n = 0; n < count; n++) {
      int out = at50Hz(x[from + n] - 2 * in1 + in2, out1, out2);
      in2 = in1;
      in1 = x[from + n];
      out2 = out1;
      out1 = out;
      output[to + n] = sample(out);
    }
    if (remember) {
      set(in1, in2, out1, out2);
    }
  }

  void set(int x1, int x2, int y1, int y2) {
    this.x1 = x1;
    this.x2 = x2;
    this.y1 = y1;
    this.y2 = y2;
  }

  @Override
  public void exchange(StateExchange state) {
    set(state.value(x1), state.value(x2), state.value(y1), state.value(y2));
  }
}
