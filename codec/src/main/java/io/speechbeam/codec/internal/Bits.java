package io.speechbeam.codec.internal;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;

/** Moves a frame's values to and from a bit string, most significant bit first. */
public final class Bits {
  private Bits() {}

  /** Returns bit number {@code bit} of the string that starts at byte {@code offset}. */
  public static int get(byte[] bytes, int offset, int bit) {
    return bytes[offset + (bit >> 3)] >> (~bit & 7) & 1;
  }

  /** ORs {@code value}, 0 or 1, into bit number {@code bit} of the string at {@code offset}. */
  public static void or(byte[] bytes, int offset, int bit, int value) {
    bytes[offset + (bit >> 3)] |= (byte) (value << (~bit & 7));
  }

  /** Packs {@code count} values after the first {@code skip} (under 8) bits at {@code offset}. */
  public static void pack(
      short[] values, int count, FrameLayout layout, byte[] target, int offset, int skip) {
    int next = offset;
    int held = skip;
    int window = skip == 0 ? 0 : (target[offset] & 0xFF) >> (8 - skip);
    for (int i = 0; i < count; i++) {
      int width = layout.width(i);
      window = window << width | (values[i] & ((1 << width) - 1));
      for (held += width; held >= 8; held -= 8) {
        target[next++] = (byte) (window >> (held - 8));
      }
    }
    if (held > 0) {
      target[next] = (byte) (window << (8 - held));
    }
  }

  /** Fills a frame whose codec, type, mode and size are set, from after {@code skip} bits. */
  public static void unpack(byte[] source, int offset, int skip, Frame frame) {
    FrameLayout assumed = frame.layout();
    unpack(source, offset, skip, assumed, frame);
    // A layout may depend on an early value, as half rate's does on the voicing mode.
    FrameLayout actual = frame.layout();
    if (actual != assumed) {
      unpack(source, offset, skip, actual, frame);
    }
  }

  private static void unpack(byte[] source, int offset, int skip, FrameLayout layout, Frame frame) {
    short[] values = frame.values();
    int next = offset;
    int held = -skip;
    int window = 0;
    for (int i = 0; i < frame.size(); i++) {
      int width = layout.width(i);
      for (; held < width; held += 8) {
        window = window << 8 | (source[next++] & 0xFF);
      }
      held -= width;
      values[i] = (short) (window >> held & ((1 << width) - 1));
    }
  }
}
