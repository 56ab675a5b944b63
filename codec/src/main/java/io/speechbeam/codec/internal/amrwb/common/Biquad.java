package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.clip32;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** A second-order high-pass filter, with a double zero at 0 Hz and 31 bits of memory. */
public final class Biquad implements StreamState {
  private final int zeroGain;
  private final int feedback1;
  private final int feedback2;
  private final int up;
  private int x1;
  private int x2;
  private int y1;
  private int y2;

  /** The coefficients have {@code 15 - up} fractional bits. */
  private Biquad(int zeroGain, int feedback1, int feedback2, int up) {
    this.zeroGain = zeroGain;
    this.feedback1 = feedback1;
    this.feedback2 = feedback2;
    this.up = up;
  }

  /** Returns the filter that takes hum out of the input and the output (G.722.2 clause 5.1). */
  public static Biquad at50Hz() {
    return new Biquad(4053, 16211, -8021, 2);
  }

  /** Returns the filter before the measure of tilt (clause 6.3.1). It also divides by 16. */
  static Biquad at400Hz() {
    return new Biquad(915, 29280, -14160, 1);
  }

  /** Filters a sample. Where a partial sum would saturate, so does the result. */
  public int next(int x) {
    long feedback = ((long) feedback2 * y2 + 8192 + (long) feedback1 * y1) >> 14;
    int y = clip32((feedback + 2L * zeroGain * (x - 2 * x1 + x2)) << up) >> 1;
    x2 = x1;
    x1 = x;
    y2 = y1;
    y1 = y;
    return clip16(((y >> (15 - up)) + 1) >> 1);
  }

  /** Takes over the memory of another filter. */
  public void continueFrom(Biquad other) {
    x1 = other.x1;
    x2 = other.x2;
    y1 = other.y1;
    y2 = other.y2;
  }

  @Override
  public void exchange(StateExchange state) {
    x1 = state.value(x1);
    x2 = state.value(x2);
    y1 = state.value(y1);
    y2 = state.value(y2);
  }
}
