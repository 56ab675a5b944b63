package io.speechbeam.codec.internal.g726;

/** The two orders in which the codes of G.726 fill bytes. Eight codes always end with a byte. */
public enum G726Packing {
  /** The first code is in a byte's lowest bits: RTP's {@code G726-32} (RFC 3551), and Asterisk. */
  LOW_BITS_FIRST,
  /** The first code is in a byte's highest bits: RTP's {@code AAL2-G726-32} (ITU-T I.366.2). */
  HIGH_BITS_FIRST;

  /** Reads {@code count} codes of {@code bits} bits each, from a byte's start. */
  public void unpack(byte[] source, int offset, int bits, short[] codes, int to, int count) {
    int mask = (1 << bits) - 1;
    for (int n = 0, bit = 0; n < count; n++, bit += bits) {
      int first = source[offset + (bit >> 3)] & 0xFF;
      int last = source[offset + ((bit + bits - 1) >> 3)] & 0xFF;
      int code =
          this == LOW_BITS_FIRST
              ? (last << 8 | first) >> (bit & 7)
              : (first << 8 | last) >> (16 - bits - (bit & 7));
      codes[to + n] = (short) (code & mask);
    }
  }
}
