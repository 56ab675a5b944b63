package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import org.jspecify.annotations.Nullable;

/** The 16-bit little-endian words of the standards' test sequences. */
final class Words {
  private Words() {}

  static int get(byte[] bytes, int offset, int word) {
    return bytes[offset + 2 * word + 1] << 8 | (bytes[offset + 2 * word] & 0xFF);
  }

  static void put(byte[] bytes, int offset, int word, int value) {
    bytes[offset + 2 * word] = (byte) value;
    bytes[offset + 2 * word + 1] = (byte) (value >> 8);
  }

  /** Returns the complaint about a field outside 0 to {@code most}, or null. */
  static @Nullable String outOfRange(String field, int value, int most) {
    return value >= 0 && value <= most
        ? null
        : "has a value too wide for its field: " + field + " is " + value + ", at most " + most;
  }

  /** Fills a frame that is set up from one word for each parameter; returns any complaint. */
  static @Nullable String parseValues(byte[] bytes, int offset, Frame frame) {
    short[] values = frame.values();
    for (int i = 0; i < frame.size(); i++) {
      values[i] = (short) get(bytes, offset, i);
    }
    FrameLayout layout = frame.layout();
    for (int i = 0; i < frame.size(); i++) {
      if (values[i] >> layout.width(i) != 0) {
        return outOfRange(layout.name(i), values[i], (1 << layout.width(i)) - 1);
      }
    }
    return null;
  }

  static void formatValues(Frame frame, byte[] bytes, int offset) {
    for (int i = 0; i < frame.size(); i++) {
      put(bytes, offset, i, frame.values()[i]);
    }
  }

  /** Fills a frame that is set up from one word for each bit; returns any complaint. */
  static @Nullable String parseBits(byte[] bytes, int offset, Frame frame) {
    FrameLayout layout = frame.layout();
    int word = 0;
    for (int i = 0; i < frame.size(); i++) {
      int value = 0;
      for (int end = word + layout.width(i); word < end; word++) {
        int bit = get(bytes, offset, word);
        if (bit >> 1 != 0) {
          return outOfRange("bit " + word, bit, 1);
        }
        value = value << 1 | bit;
      }
      frame.values()[i] = (short) value;
    }
    return null;
  }

  static void formatBits(Frame frame, byte[] bytes, int offset) {
    FrameLayout layout = frame.layout();
    int word = 0;
    for (int i = 0; i < frame.size(); i++) {
      for (int bit = layout.width(i) - 1; bit >= 0; bit--) {
        put(bytes, offset, word++, frame.values()[i] >> bit & 1);
      }
    }
  }
}
