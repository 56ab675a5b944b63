package io.speechbeam.transforms.channel;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * An error pattern of ITU-T G.192: a 16-bit word for each frame or each bit, in either byte order,
 * or just the low bytes of those words. Every stream starts at the pattern's first entry, and
 * repeats it as needed.
 */
record G192Pattern(Unit unit, BitSet hits, int length) implements Errors {
  private static final int MAX_BYTES = 4 << 20;

  /** What a pattern has an entry for, and its two words. */
  enum Unit {
    FRAME("frame", 0x6B21, 0x6B20, "erased"),
    BIT("bit", 0x007F, 0x0081, "wrong");

    private final String noun;
    private final int good;
    private final int hit;
    private final String harm;

    Unit(String noun, int good, int hit, String harm) {
      this.noun = noun;
      this.good = good;
      this.hit = hit;
      this.harm = harm;
    }

    private boolean hasWord(int word) {
      return word == good || word == hit;
    }

    private boolean hasByte(int value) {
      return value == (good & 0xFF) || value == (hit & 0xFF);
    }
  }

  /** Reads a pattern, or throws {@link IllegalArgumentException} with what is wrong in it. */
  static G192Pattern read(InputStream file) throws IOException {
    byte[] bytes = file.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new IllegalArgumentException("it is larger than the 4 MB that a pattern may have");
    }
    for (Unit unit : Unit.values()) {
      for (int high = 0; high < 2 && bytes.length >= 2; high++) {
        if (bytes[high] == unit.good >> 8) {
          return ofWords(bytes, unit, high);
        }
      }
    }
    return ofBytes(bytes);
  }

  @Override
  public double rate() {
    return (double) hits.cardinality() / length;
  }

  @Override
  public BooleanSupplier start(long seed) {
    return new BooleanSupplier() {
      private int position = -1;

      @Override
      public boolean getAsBoolean() {
        position = (position + 1) % length;
        return hits.get(position);
      }
    };
  }

  @Override
  public String toString() {
    return length + " " + unit.noun + "s, " + hits.hashCode();
  }

  private static G192Pattern ofWords(byte[] bytes, Unit unit, int high) {
    if (bytes.length % 2 != 0) {
      throw new IllegalArgumentException("it ends in the middle of a 16-bit word");
    }
    BitSet hits = new BitSet();
    for (int at = 0; at < bytes.length; at += 2) {
      int word = (bytes[at + high] & 0xFF) << 8 | (bytes[at + 1 - high] & 0xFF);
      if (!unit.hasWord(word)) {
        String hint = unit == Unit.FRAME && at == 2 ? "; is it a G.192 bitstream?" : "";
        throw new IllegalArgumentException(
            "%s %s is 0x%04X, not 0x%04X (good) or 0x%04X (%s)%s"
                .formatted(unit.noun, at / 2 + 1, word, unit.good, unit.hit, unit.harm, hint));
      }
      hits.set(at / 2, word == unit.hit);
    }
    return new G192Pattern(unit, hits, bytes.length / 2);
  }

  /** For frames this form reads as "!" and space, so it may have been through a text editor. */
  private static G192Pattern ofBytes(byte[] bytes) {
    boolean utf16 = bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
    String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.ISO_8859_1);
    Unit unit = !text.isEmpty() && Unit.BIT.hasByte(text.charAt(0)) ? Unit.BIT : Unit.FRAME;
    BitSet hits = new BitSet();
    int length = 0;
    boolean lineEnded = false;
    for (int at = text.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0; at < text.length(); at++) {
      int value = text.charAt(at);
      if (value == '\r' || value == '\n') {
        lineEnded = length > 0;
      } else if (lineEnded) {
        throw new IllegalArgumentException(
            "it goes on after a line break at %s %s; a pattern has no lines"
                .formatted(unit.noun, length));
      } else if (unit.hasByte(value)) {
        hits.set(length++, value == (unit.hit & 0xFF));
      } else {
        throw new IllegalArgumentException(
            "%s %s is 0x%02X, not G.192's 0x%02X (good) or 0x%02X (%s)"
                .formatted(
                    unit.noun, length + 1, value, unit.good & 0xFF, unit.hit & 0xFF, unit.harm));
      }
    }
    if (length == 0) {
      throw new IllegalArgumentException("it is empty");
    }
    return new G192Pattern(unit, hits, length);
  }
}
