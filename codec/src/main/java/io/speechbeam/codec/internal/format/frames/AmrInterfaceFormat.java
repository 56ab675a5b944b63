package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.internal.format.Magic;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frames of AMR's interface formats (TS 26.101 and 26.201), so that they can be refused
 * by name. They have no magic, and files of them are often named {@code .amr}. The evidence is that
 * each frame's type gives a length that leads to another frame, all through the file's start.
 */
public enum AmrInterfaceFormat {
  /** The type, a quality bit, two modes and a CRC in three bytes, and then the bits. */
  NARROW_IF1("AMR IF1", 4, 24, AmrBand.NARROW),
  /** The same with no spare bits after the modes. */
  NARROW_IF1_PACKED("AMR IF1", 4, 19, AmrBand.NARROW),
  /** The type in the low half of the first byte, and then the bits. */
  NARROW_IF2("AMR IF2", 0, 4, AmrBand.NARROW),
  WIDE_IF1("AMR-WB IF1", 4, 24, AmrBand.WIDE),
  /** The type in the high half of the first byte, a quality bit, and then the bits. */
  WIDE_IF2("AMR-WB IF2", 4, 5, AmrBand.WIDE);

  private static final int LEAST_FRAMES = 8;

  /** Silence in any coding is a chain too, but of few distinct bytes. */
  private static final int LEAST_DISTINCT = 40;

  private final String title;
  private final int typeShift;
  private final int headerBits;
  private final AmrBand band;

  AmrInterfaceFormat(String title, int typeShift, int headerBits, AmrBand band) {
    this.title = title;
    this.typeShift = typeShift;
    this.headerBits = headerBits;
    this.band = band;
  }

  /** Returns the name of the format whose frames these first bytes of a file are, or null. */
  public static @Nullable String find(byte[] head) {
    if (Magic.distinctBytes(head, head.length) < LEAST_DISTINCT) {
      return null;
    }
    for (AmrInterfaceFormat format : values()) {
      if (format.fills(head)) {
        return format.title;
      }
    }
    return null;
  }

  private boolean fills(byte[] head) {
    int repeats = 0;
    int previous = -1;
    for (int at = 0; at < head.length; ) {
      int type = head[at] >> typeShift & 15;
      int bits = band.bits(type);
      if (bits < 0) {
        return false;
      }
      repeats += bits > 0 && type == previous ? 1 : 0;
      previous = type;
      at += bits == 0 ? 1 : (headerBits + bits + 7) / 8;
    }
    return repeats >= LEAST_FRAMES;
  }
}
