package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.Bits;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.amr.AmrLayouts;
import io.speechbeam.codec.internal.amrwb.common.AmrWbLayouts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The order of one mode's stored bits (annex B of TS 26.101 and TS 26.201).
 *
 * <p>Narrowband frames decode so quickly that reading them bit by bit would be felt. To read them
 * four bits at a time, the frame's values are laid side by side in four 64-bit words, and a table
 * tells what each nibble adds there. Wideband frames do not fit those words.
 */
final class AmrBitOrder {
  /** The narrowband modes and then the wideband ones, as their tables are named. */
  private static final String[] RATES = {
    "4k75", "5k15", "5k90", "6k70", "7k40", "7k95", "10k2", "12k2", "6k60", "8k85", "12k65",
    "14k25", "15k85", "18k25", "19k85", "23k05", "23k85"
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

  /** By a nibble's number and then its content: four words. Empty for a wideband mode. */
  private final long[] nibbles;

  private AmrBitOrder(FrameLayout layout, String table, boolean byNibbles) {
    bits = layout.bits();
    length = (bits + 7) / 8;
    int[] inEncoderOrder = new int[bits];
    for (int i = 0, next = 0; i < layout.size(); i++) {
      for (int place = layout.width(i) - 1; place >= 0; place--) {
        inEncoderOrder[next++] = i << 4 | place;
      }
    }
    places = Tables.ints(table);
    for (int bit = 0; bit < bits; bit++) {
      places[bit] = inEncoderOrder[places[bit]];
    }
    fields = new int[layout.size()];
    nibbles = new long[byNibbles ? 2 * length * 16 * WORDS : 0];
    if (byNibbles) {
      tabulateNibbles(layout);
    }
  }

  private void tabulateNibbles(FrameLayout layout) {
    int[] words = new int[layout.size()];
    for (int i = 0, word = 0, shift = 0; i < layout.size(); i++) {
      if (shift + layout.width(i) > Long.SIZE) {
        word++;
        shift = 0;
      }
      words[i] = word;
      fields[i] = ((1 << layout.width(i)) - 1) << 6 | shift;
      shift += layout.width(i);
      Arrays.fill(firstValues, word + 1, WORDS + 1, i + 1);
    }
    for (int bit = 0; bit < bits; bit++) {
      int value = places[bit] >> 4;
      long one = 1L << ((fields[value] & 63) + (places[bit] & 15));
      for (int content = 0; content < 16; content++) {
        nibbles[(bit / 4 * 16 + content) * WORDS + words[value]] |=
            one * ((content >> (~bit & 3)) & 1);
      }
    }
  }

  /** Returns the order of the mode with this index. */
  static AmrBitOrder of(AmrBand band, int mode) {
    boolean wide = band == AmrBand.WIDE;
    int index = wide ? AmrBand.NARROW.sid() + mode : mode;
    AmrBitOrder order = BY_MODE[index];
    if (order == null) {
      FrameLayout layout =
          wide
              ? AmrWbLayouts.speech(AmrWbMode.ofIndex(mode))
              : AmrLayouts.speech(AmrMode.ofIndex(mode));
      String table = (wide ? "amr-wb/bit-order-" : "amr/bit-order-").concat(RATES[index]);
      order = new AmrBitOrder(layout, table, !wide);
      BY_MODE[index] = order;
    }
    return order;
  }

  /** Returns the number of values in a frame. */
  int values() {
    return fields.length;
  }

  /** Reads the values from after the first {@code skip} (under 8) bits at {@code offset}. */
  void unpack(byte[] bytes, int offset, int skip, short[] values) {
    if (nibbles.length > 0) {
      unpackNibbles(bytes, offset, skip, values);
      return;
    }
    Arrays.fill(values, 0, fields.length, (short) 0);
    for (int bit = 0; bit < bits; bit++) {
      values[places[bit] >> 4] |=
          (short) (Bits.get(bytes, offset, skip + bit) << (places[bit] & 15));
    }
  }

  private void unpackNibbles(byte[] bytes, int offset, int skip, short[] values) {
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
