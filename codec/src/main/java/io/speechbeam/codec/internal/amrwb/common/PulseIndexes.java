package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;

import io.speechbeam.codec.internal.acelp.analysis.Parameters;

/**
 * The indexes of the algebraic codebook (G.722.2 clause 5.8.2).
 *
 * <p>A track has 16 positions. An index for several pulses is made of indexes for fewer pulses in a
 * <em>section</em> of it: a half, a quarter or an eighth, whose positions need fewer bits. Here a
 * <em>list</em> is an {@code int} with five bits for each pulse, the first one lowest: its position
 * in the track, plus 16 if it is negative.
 */
public final class PulseIndexes {
  /** The height of a pulse: 1 in Q9. */
  public static final int PULSE = 512;

  private static final int TRACK_BITS = 4;
  private static final int NEGATIVE = 1 << TRACK_BITS;
  private static final int ENTRY_BITS = TRACK_BITS + 1;
  private static final int ENTRY = (1 << ENTRY_BITS) - 1;

  /** By a track's number of pulses: the bits of its index that are sent apart, after the rest. */
  private static final int[] LOWER_BITS = {0, 0, 0, 0, 14, 10, 11};

  private PulseIndexes() {}

  /** Returns the widths of a subframe's values. */
  static int[] widths(WideMode mode) {
    if (mode == WideMode.MR660) {
      return new int[] {12};
    }
    int[] widths = new int[size(mode)];
    for (int i = 0; i < widths.length; i++) {
      int count = mode.pulses(i % WideMode.TRACKS);
      int lower = LOWER_BITS[count];
      widths[i] = i < WideMode.TRACKS ? width(count, TRACK_BITS) - lower : lower;
    }
    return widths;
  }

  /** Returns the number of a subframe's values. */
  public static int size(WideMode mode) {
    if (mode == WideMode.MR660) {
      return 1;
    }
    return LOWER_BITS[mode.pulses(0)] == 0 ? WideMode.TRACKS : 2 * WideMode.TRACKS;
  }

  /** Writes the vector of Q9 pulses whose values start at {@code from}. */
  public static void decode(WideMode mode, short[] values, int from, int[] code) {
    Blocks.clear(code);
    if (mode == WideMode.MR660) {
      for (int track = 0; track < 2; track++) {
        int index = values[from] >> (6 - 6 * track);
        code[START + 2 * (index & 31) + track] = (index & 32) == 0 ? PULSE : -PULSE;
      }
      return;
    }
    for (int track = 0; track < WideMode.TRACKS; track++) {
      int count = mode.pulses(track);
      int index = values[from + track];
      if (LOWER_BITS[count] > 0) {
        index = index << LOWER_BITS[count] | values[from + WideMode.TRACKS + track];
      }
      for (int list = unpack(count, index, TRACK_BITS, 0); count > 0; count--) {
        int position = WideMode.TRACKS * (list & (NEGATIVE - 1)) + track;
        code[START + position] += PULSE - 2 * PULSE * bit(list, TRACK_BITS);
        list >>= ENTRY_BITS;
      }
    }
  }

  /**
   * Appends the values for pulses at these positions, whose signs are those of the vector {@code
   * code}. Several indexes stand for the same pulses; their order decides which is sent.
   */
  public static void encode(WideMode mode, int[] positions, int[] code, Parameters parameters) {
    if (mode == WideMode.MR660) {
      int even = positions[0] >> 1 | (code[START + positions[0]] >>> 31) << 5;
      int odd = positions[1] >> 1 | (code[START + positions[1]] >>> 31) << 5;
      parameters.add(even << 6 | odd);
      return;
    }
    int first = parameters.size();
    for (int i = size(mode); i > 0; i--) {
      parameters.add(0);
    }
    for (int track = 0; track < WideMode.TRACKS; track++) {
      int list = 0;
      for (int i = mode.pulses() - 1; i >= 0; i--) {
        if (positions[i] % WideMode.TRACKS == track) {
          int sign = code[START + positions[i]] >>> 31;
          list = list << ENTRY_BITS | sign << TRACK_BITS | positions[i] / WideMode.TRACKS;
        }
      }
      int index = pack(mode.pulses(track), list, TRACK_BITS);
      int lower = LOWER_BITS[mode.pulses(track)];
      parameters.set(first + track, index >> lower);
      if (lower > 0) {
        parameters.set(first + WideMode.TRACKS + track, index & ((1 << lower) - 1));
      }
    }
  }

  /** Returns the width of an index for some pulses in a section of 2^bits positions. */
  private static int width(int count, int bits) {
    return count * bits + (count <= 3 ? 1 : count <= 5 ? 0 : -2);
  }

  /** Returns the list for an index, in the section that starts at position {@code first}. */
  private static int unpack(int count, int index, int bits, int first) {
    int mask = (1 << bits) - 1;
    if (count == 1) {
      return first + (index & mask) + NEGATIVE * bit(index, bits);
    }
    if (count == 2) {
      // One sign serves both: the pulses are in descending order if their signs differ.
      int one = (index >> bits) & mask;
      int other = index & mask;
      int sign = bit(index, 2 * bits);
      int otherSign = sign ^ ((other - one) >>> 31);
      return join(first + one + NEGATIVE * sign, 1, first + other + NEGATIVE * otherSign);
    }
    return count == 3 ? unpackPair(3, index, bits, first) : unpackMany(count, index, bits, first);
  }

  /** Of three or four pulses, two lie in the same half. */
  private static int unpackPair(int count, int index, int bits, int first) {
    int pair = unpack(2, index, bits - 1, first + (bit(index, 2 * bits - 1) << (bits - 1)));
    return join(pair, 2, unpack(count - 2, index >> (2 * bits), bits, first));
  }

  private static int unpackMany(int count, int index, int bits, int first) {
    int fewer = bits - 1;
    int half = 1 << fewer;
    int top = index >> (width(count, bits) - 3);
    if (count == 5) {
      int three = unpack(3, index >> width(2, bits), fewer, first + half * bit(top, 2));
      return join(three, 3, unpack(2, index, bits, first));
    }
    int split = (top >> 1) & 3;
    if (count == 4 && split == 0) {
      return unpackPair(4, index, fewer, first + half * bit(top, 0));
    }
    int tail = count == 4 ? 4 - split : Math.max(split, 1);
    int headHalf = count == 4 || split == 3 ? 0 : bit(top, 0);
    int tailHalf = split == 0 ? headHalf : 1 - headHalf;
    int head = unpack(count - tail, index >> width(tail, fewer), fewer, first + half * headHalf);
    return join(head, count - tail, unpack(tail, index, fewer, first + half * tailHalf));
  }

  /** Returns the index of the first pulses of a list, which lie in one section. */
  private static int pack(int count, int list, int bits) {
    int mask = (1 << bits) - 1;
    if (count == 1) {
      return bit(list, TRACK_BITS) << bits | (list & mask);
    }
    if (count == 2) {
      int other = list >> ENTRY_BITS;
      boolean ascending = bit(list ^ other, TRACK_BITS) == 0;
      boolean inOrder = ascending == ((list & mask) <= (other & mask));
      return pack(1, inOrder ? list : other, bits) << bits | ((inOrder ? other : list) & mask);
    }
    return count == 3 ? packPair(3, list, bits) : packMany(count, list, bits);
  }

  private static int packPair(int count, int list, int bits) {
    int a = entry(list, 0);
    int b = entry(list, 1);
    int c = entry(list, 2);
    int apart = bit(a ^ b, bits - 1) == 0 ? c : bit(a ^ c, bits - 1) == 0 ? b : a;
    int pair = apart == c ? join(a, 1, b) : apart == b ? join(a, 1, c) : join(b, 1, c);
    int rest = pack(count - 2, join(apart, 1, entry(list, 3)), bits);
    return rest << (2 * bits) | bit(pair, bits - 1) << (2 * bits - 1) | pack(2, pair, bits - 1);
  }

  private static int packMany(int count, int list, int bits) {
    int fewer = bits - 1;
    int lower = 0;
    int upper = 0;
    int inLower = 0;
    for (int i = count - 1; i >= 0; i--) {
      if (bit(entry(list, i), fewer) == 0) {
        lower = join(entry(list, i), 1, lower);
        inLower++;
      } else {
        upper = join(entry(list, i), 1, upper);
      }
    }
    int headHalf = inLower < (count == 4 ? 1 : 3) ? 1 : 0;
    int sorted = headHalf == 0 ? join(lower, inLower, upper) : join(upper, count - inLower, lower);
    int top = width(count, bits) - 3;
    if (count == 5) {
      int two = pack(2, sorted >> (3 * ENTRY_BITS), bits);
      return headHalf << (top + 2) | pack(3, sorted, fewer) << width(2, bits) | two;
    }
    int split = count == 4 ? inLower & 3 : Math.min(inLower, 6 - inLower);
    int index = (2 * split + headHalf) << top;
    if (count == 4 && split == 0) {
      return index | packPair(4, sorted, fewer);
    }
    int tail = count == 4 ? 4 - split : Math.max(split, 1);
    int head = pack(count - tail, sorted, fewer) << width(tail, fewer);
    return index | head | pack(tail, sorted >> ((count - tail) * ENTRY_BITS), fewer);
  }

  private static int join(int head, int headCount, int tail) {
    return head | tail << (headCount * ENTRY_BITS);
  }

  private static int entry(int list, int number) {
    return (list >> (number * ENTRY_BITS)) & ENTRY;
  }

  private static int bit(int value, int place) {
    return (value >> place) & 1;
  }
}
