package io.speechbeam.codec.internal.acelp.analysis;

/** A codebook's pulses of either sign, in the code vector and as Q15 gains of the response. */
public enum PulseShape {
  /** EFR and 12.2. */
  HIGH_RATE(4096, -4096, 8192, -8192),
  /** The codebook of eight pulses. */
  SYMMETRIC(8191, -8191, 32767, -32768),
  /** The codebooks of two to four pulses, in whose code vector two at one position count once. */
  FULL_RANGE(8191, -8192, 32767, -32768);

  private final int positive;
  private final int negative;
  private final int positiveGain;
  private final int negativeGain;

  PulseShape(int positive, int negative, int positiveGain, int negativeGain) {
    this.positive = positive;
    this.negative = negative;
    this.positiveGain = positiveGain;
    this.negativeGain = negativeGain;
  }

  /** Returns a sample of the code vector with a pulse on it, whose sign is 0 or -1. */
  int add(int sample, int sign) {
    return (this == FULL_RANGE ? 0 : sample) + ((positive & ~sign) | (negative & sign));
  }

  /** The sign is 0 or -1. */
  int responseGain(int sign) {
    return (positiveGain & ~sign) | (negativeGain & sign);
  }
}
