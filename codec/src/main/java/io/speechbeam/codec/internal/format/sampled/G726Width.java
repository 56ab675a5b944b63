package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;

/**
 * Finds the width of the codes in an AU file that is marked as G.721, which has four bits a code.
 * FFmpeg 5 puts that mark on G.726 of every rate, and reading one as another gives noise.
 *
 * <p>The evidence is that no encoder sends a code of all zeros, except at two bits a code. Read at
 * the wrong width, such codes are common.
 */
final class G726Width {
  private static final int MARKED = 4;

  /** A code of all zeros in more than one of this many is no stray error. */
  private static final int STRAY = 200;

  private static final int LEAST_ZEROS = 8;

  /** Silence has no zero codes at any width, and fewer distinct bytes than this. */
  private static final int VARIED = 32;

  private G726Width() {}

  /** Returns the width, 2 to 5, of the {@code size} bytes of codes at the input's position. */
  static int underG721(Input input, long size) throws IOException {
    byte[] codes = input.peek((int) Math.min(size, Input.MAX_PEEK));
    int width = width(codes);
    if (width != MARKED) {
      input
          .warnings()
          .note("the header says 32 kbit/s, but the G.726 is at " + 8 * width + " kbit/s");
    }
    return width;
  }

  private static int width(byte[] codes) {
    if (zeros(codes, 3) == 0 && Magic.distinctBytes(codes, codes.length) >= VARIED) {
      return 3;
    }
    int zeros = zeros(codes, MARKED);
    if (zeros < LEAST_ZEROS || STRAY * zeros < 2 * codes.length) {
      return MARKED;
    }
    if (zeros(codes, 5) == 0) {
      return 5;
    }
    // In a blank stretch of a damaged file, nearly all zero codes come two to a byte.
    return 2 * zeros(codes, Byte.SIZE) > 0.9 * zeros ? MARKED : 2;
  }

  /** Counts the codes that are zero, where the first has the low bits of the first byte. */
  private static int zeros(byte[] codes, int width) {
    int zeros = 0;
    int window = 0;
    int held = 0;
    for (byte next : codes) {
      window |= (next & 0xFF) << held;
      for (held += Byte.SIZE; held >= width; held -= width, window >>= width) {
        zeros += (window & ((1 << width) - 1)) == 0 ? 1 : 0;
      }
    }
    return zeros;
  }
}
