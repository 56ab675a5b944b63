package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.headroom32;
import static io.speechbeam.codec.internal.FixedPoint.roundHigh;

/** A number that is kept as a Q15 mantissa times a power of two. */
public final class Scaled {
  /** The signed 16-bit mantissa. */
  public int mantissa;

  /** The power of two. */
  public int exponent;

  /** Makes a zero. */
  public Scaled() {}

  /** Sets both parts. */
  public void set(int mantissa, int exponent) {
    this.mantissa = mantissa;
    this.exponent = exponent;
  }

  /** Takes the upper 16 bits of a normalized sum. One that needs no shift gets {@code top}. */
  public void truncate(int sum, int top) {
    int shift = headroom32(sum);
    set((sum << shift) >> 16, top - shift);
  }

  /** Like {@link #truncate}, but rounds. */
  void round(int sum, int top) {
    int shift = headroom32(sum);
    set(roundHigh(sum << shift), top - shift);
  }

  /** Changes the sign. */
  public void negate() {
    mantissa = clip16(-mantissa);
  }
}
