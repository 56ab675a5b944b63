package io.speechbeam.codec.internal.acelp.analysis;

import io.speechbeam.codec.internal.acelp.DoublePrecision;

/** The products of {@link DoublePrecision} for operands that are known not to saturate them. */
public final class Unlimited {
  private Unlimited() {}

  /** Multiplies a Q31 value by a Q15 one that is not -1. */
  public static int times16(int value, int factor) {
    return (int) (((long) (value >> 1) * factor) >> 15) << 1;
  }

  /** Multiplies two Q31 values, of which at most one has the upper half -32768. */
  public static int times32(int a, int b) {
    int aHigh = a >> 16;
    int bHigh = b >> 16;
    int cross = ((aHigh * (b & 0xFFFE)) >> 16) + ((bHigh * (a & 0xFFFE)) >> 16);
    return (aHigh * bHigh + cross) << 1;
  }
}
