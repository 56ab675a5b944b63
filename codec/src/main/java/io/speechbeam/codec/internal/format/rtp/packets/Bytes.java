package io.speechbeam.codec.internal.format.rtp.packets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/** A view of part of a packet, in network byte order. What was not captured reads as zeros. */
public final class Bytes {
  static final Bytes EMPTY = of(new byte[0]);

  private final byte[] array;
  private final int start;
  private final int length;

  Bytes(byte[] array, int start, int length) {
    this.array = array;
    this.start = start;
    this.length = length;
  }

  static Bytes of(byte[] array) {
    return new Bytes(array, 0, array.length);
  }

  /** Returns whether it has the version bits of RTP and RTCP. */
  public boolean startsLikeRtp() {
    return octet(0) >> 6 == 2;
  }

  /** Returns a copy with more bytes after it. */
  Bytes followedBy(Bytes more) {
    byte[] both = new byte[length + more.length];
    System.arraycopy(array, start, both, 0, length);
    System.arraycopy(more.array, more.start, both, length, more.length);
    return of(both);
  }

  public int length() {
    return length;
  }

  public int octet(int offset) {
    return offset < length ? array[start + offset] & 0xFF : 0;
  }

  public int short16(int offset) {
    return octet(offset) << 8 | octet(offset + 1);
  }

  public int word(int offset) {
    return short16(offset) << 16 | short16(offset + 2);
  }

  long long64(int offset) {
    return (long) word(offset) << 32 | Integer.toUnsignedLong(word(offset + 4));
  }

  public Bytes from(int offset) {
    return range(offset, length);
  }

  /** Returns as much of a range as there is. */
  public Bytes range(int from, int to) {
    int first = Math.min(from, length);
    return new Bytes(array, start + first, Math.max(0, Math.min(to, length) - first));
  }

  /** Returns where this ASCII text first is, or -1. */
  public int indexOf(String text) {
    for (int offset = 0; offset + text.length() <= length; offset++) {
      int matched = 0;
      while (matched < text.length() && array[start + offset + matched] == text.charAt(matched)) {
        matched++;
      }
      if (matched == text.length()) {
        return offset;
      }
    }
    return -1;
  }

  public byte[] copy() {
    return Arrays.copyOfRange(array, start, start + length);
  }

  public String text() {
    return new String(array, start, length, ISO_8859_1);
  }
}
