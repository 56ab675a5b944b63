package io.speechbeam.codec.internal.format.rtp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/** A view of part of a packet, in network byte order. What was not captured reads as zeros. */
final class Bytes {
  private final byte[] array;
  private final int start;
  private final int length;

  Bytes(byte[] array, int start, int length) {
    this.array = array;
    this.start = start;
    this.length = length;
  }

  int length() {
    return length;
  }

  int octet(int offset) {
    return offset < length ? array[start + offset] & 0xFF : 0;
  }

  int short16(int offset) {
    return octet(offset) << 8 | octet(offset + 1);
  }

  int word(int offset) {
    return short16(offset) << 16 | short16(offset + 2);
  }

  long long64(int offset) {
    return (long) word(offset) << 32 | Integer.toUnsignedLong(word(offset + 4));
  }

  Bytes from(int offset) {
    return range(offset, length);
  }

  /** Returns as much of a range as there is. */
  Bytes range(int from, int to) {
    int first = Math.min(from, length);
    return new Bytes(array, start + first, Math.max(0, Math.min(to, length) - first));
  }

  /** Returns where this ASCII text first is, or -1. */
  int indexOf(String text) {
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

  byte[] copy() {
    return Arrays.copyOfRange(array, start, start + length);
  }

  String text() {
    return new String(array, start, length, ISO_8859_1);
  }
}
