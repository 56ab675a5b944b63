package io.speechbeam.codec.internal.format;

import java.util.BitSet;

/** Tests for fixed bytes. */
public final class Magic {
  private Magic() {}

  /** Returns whether the bytes from {@code offset} are these characters, each of one byte. */
  public static boolean at(byte[] bytes, int offset, String text) {
    if (offset < 0 || bytes.length - offset < text.length()) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if ((bytes[offset + i] & 0xFF) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether these characters occur anywhere. */
  public static boolean within(byte[] bytes, String text) {
    for (int offset = 0; offset < bytes.length; offset++) {
      if (at(bytes, offset, text)) {
        return true;
      }
    }
    return false;
  }

  /** Returns how many different values the bytes before {@code end} have. */
  public static int distinctBytes(byte[] bytes, int end) {
    BitSet seen = new BitSet();
    for (int i = 0; i < Math.min(end, bytes.length); i++) {
      seen.set(bytes[i] & 0xFF);
    }
    return seen.cardinality();
  }

  /** Returns whether there are {@code count} printable ASCII characters from {@code offset}. */
  public static boolean isPrintable(byte[] bytes, int offset, int count) {
    for (int i = offset; i < offset + count; i++) {
      if (i >= bytes.length || bytes[i] < ' ' || bytes[i] > '~') {
        return false;
      }
    }
    return true;
  }
}
