package io.speechbeam.codec.internal.g711;

import io.speechbeam.codec.Codec;

/**
 * The two laws of ITU-T G.711, between 16-bit samples and codes as they are transmitted.
 *
 * <p>A sample gets the code of the decision interval in which it lies. Its low bits are dropped,
 * not rounded, and a negative sample's magnitude is its one's complement, as in ITU-T G.191: both
 * signs have intervals of the same size.
 */
public enum Companding {
  /** A-law, whose even bits are inverted on the line. */
  A_LAW {
    @Override
    public int compress(int sample) {
      int magnitude = (sample ^ sample >> 31) >> 4;
      int doublings = 27 - Integer.numberOfLeadingZeros(magnitude | 16);
      int level = (doublings << 4) + (magnitude >> doublings);
      return (level | (~sample >> 31 & POSITIVE)) ^ EVEN_BITS;
    }

    @Override
    public int expand(int code) {
      int segment = (code ^ EVEN_BITS) >> 4 & 7;
      int middle = ((code ^ EVEN_BITS) & 15) * 16 + 8;
      int magnitude = segment == 0 ? middle : (256 + middle) << (segment - 1);
      return (code & POSITIVE) != 0 ? magnitude : -magnitude;
    }
  },

  /** Mu-law, whose segments double exactly once the magnitude is biased. */
  MU_LAW {
    @Override
    public int compress(int sample) {
      int biased = Math.min((sample ^ sample >> 31) + BIAS, 0x7FFF);
      int segment = 24 - Integer.numberOfLeadingZeros(biased);
      int level = segment << 4 | (biased >> (segment + 3) & 15);
      return (level ^ 0x7F) | (~sample >> 31 & POSITIVE);
    }

    @Override
    public int expand(int code) {
      int magnitude = (((~code & 15) * 8 + BIAS) << (~code >> 4 & 7)) - BIAS;
      return (code & POSITIVE) != 0 ? magnitude : -magnitude;
    }
  };

  private static final int POSITIVE = 0x80;
  private static final int EVEN_BITS = 0x55;
  private static final int BIAS = 132;

  /** Returns the law of {@link Codec#ALAW} or {@link Codec#ULAW}. */
  public static Companding of(Codec codec) {
    return codec == Codec.ALAW ? A_LAW : MU_LAW;
  }

  /** Returns the code, 0 to 255, of a 16-bit sample. */
  public abstract int compress(int sample);

  /** Returns the 16-bit sample for the low eight bits of {@code code}. */
  public abstract int expand(int code);

  Codec codec() {
    return this == A_LAW ? Codec.ALAW : Codec.ULAW;
  }
}
