package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.amr.AmrLayouts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The order of one mode's stored bits (TS 26.101 annex B). To read them four at a time, the frame's
 * values are laid side by side in four 64-bit words, and a table tells what each nibble adds there.
 */
final class AmrBitOrder {
  private static final String[] RATES = {
    "4k75", "5k15", "5k90", "6k70", "7k40", "7k95", "10k2", "12k2"
  };
  private static final int WORDS = 4;

  /** Filled on demand. An order has only final fields, so threads may race to make it. */
  private static final @Nullable AmrBitOrder[] BY_MODE = new AmrBitOrder[RATES.length];

  private final int length;
  private final int bits;

  /** By stored bit: its value's number times 16, plus its place in that value. */
  private final int[] places;

  /** By value: its mask times 64, plus its shift within its word. */
  private final int[] fields;

  /** The number of the first value of each word, and the number of values. */
  private final int[] firstValues = new int[WORDS + 1];

  /** By a nibble's number and then its content: four words. */
  private final long[] nibbles;

  private AmrBitOrder(AmrMode mode) {
    FrameLayout layout = AmrLayouts.speech(mode);
    bits = layout.bits();
    length = (bits + 7) / 8;
    fields = new int[layout.size()];
    int[] words = new int[layout.size()];
    int[] inEncoderOrder = new int[bits];
    for (int i = 0, word = 0, shift = 0, next = 0; i < layout.size(); i++) {
      if (shift + layout.width(i) > Long.SIZE) {
        word++;
        shift = 0;
      }
      words[i] = word;
      fields[i] = ((1 << layout.width(i)) - 1) << 6 | shift;
      shift += layout.width(i);
      Arrays.fill(firstValues, word + 1, WORDS + 1, i + 1);
      for (int place = layout.width(i) - 1; place >= 0; place--) {
        inEncoderOrder[next++] = i << 4 | place;
      }
    }
    places = Tables.ints("amr/bit-order-".concat(RATES[mode.index()]));
    nibbles = new long[2 * length * 16 * WORDS];
    for (int bit = 0; bit < bits; bit++) {
      places[bit] = inEncoderOrder[places[bit]];
      int value = places[bit] >> 4;
      long one = 1L << ((fields[value] & 63) + (places[bit] & 15));
      for (int content = 0; content < 16; content++) {
        nibbles[(bit / 4 * 16 + content) * WORDS + words[value]] |=
            one * ((content >> (~bit & 3)) & 1);
      }
    }
  }

  static AmrBitOrder of(AmrMode mode) {
    AmrBitOrder order = BY_MODE[mode.index()];
    if (order == null) {
      order = new AmrBitOrder(mode);
      BY_MODE[mode.index()] = order;
    }
    return order;
  }

  /** Reads the values from after the first {@code skip} (under 8) bits at {@code offset}. */
  void unpack(byte[] bytes, int offset, int skip, short[] values) {
    int last = offset + (skip + bits - 1) / 8;
    long first = 0;
    long second = 0;
    long third = 0;
    long fourth = 0;
    for (int i = 0; i < length; i++) {
      int octet = bytes[offset + i];
      if (skip != 0) {
        octet = octet << skip | (bytes[Math.min(offset + i + 1, last)] & 0xFF) >> (8 - skip);
      }
      int high = (32 * i + ((octet >> 4) & 15)) * WORDS;
      int low = (32 * i + 16 + (octet & 15)) * WORDS;
      first |= nibbles[high] | nibbles[low];
      second |= nibbles[high + 1] | nibbles[low + 1];
      third |= nibbles[high + 2] | nibbles[low + 2];
      fourth |= nibbles[high + 3] | nibbles[low + 3];
    }
    for (int word = 0; word < WORDS; word++) {
      for (int i = firstValues[word]; i < firstValues[word + 1]; i++) {
        values[i] = (short) ((first >> fields[i]) & (fields[i] >> 6));
      }
      first = second;
      second = third;
      third = fourth;
    }
  }

  /** Writes the values as whole bytes, the last one filled with zeros. */
  void pack(short[] values, byte[] bytes, int offset) {
    int window = 0;
    for (int bit = 0; bit < bits; bit++) {
      window = 2 * window + ((values[places[bit] >> 4] >> (places[bit] & 15)) & 1);
      bytes[offset + (bit >> 3)] = (byte) window;
    }
    bytes[offset + length - 1] = (byte) (window << (-bits & 7));
  }
}
