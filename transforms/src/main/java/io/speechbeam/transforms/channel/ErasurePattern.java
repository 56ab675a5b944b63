package io.speechbeam.transforms.channel;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * A frame erasure pattern of ITU-T G.192. A frame is the word 0x6B21 if it arrives and 0x6B20 if it
 * is erased, in either byte order, or just the low byte of that word. Every stream starts at the
 * pattern's first frame, and repeats it as needed.
 */
final class ErasurePattern implements Erasures {
  private static final long serialVersionUID = 1;
  private static final int MAX_BYTES = 4 << 20;
  private static final int SYNC = 0x6B;
  private static final int GOOD = 0x21;
  private static final int ERASED = 0x20;

  private final BitSet erased;
  private final int frames;

  private ErasurePattern(BitSet erased, int frames) {
    this.erased = erased;
    this.frames = frames;
  }

  /** Reads a pattern, or throws {@link IllegalArgumentException} with what is wrong in it. */
  static ErasurePattern read(InputStream file) throws IOException {
    byte[] bytes = file.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new IllegalArgumentException("it is larger than the 4 MB that a pattern may have");
    }
    boolean words = bytes.length >= 2 && (bytes[0] == SYNC || bytes[1] == SYNC);
    ErasurePattern pattern = words ? ofWords(bytes) : ofBytes(bytes);
    if (pattern.frames == 0) {
      throw new IllegalArgumentException("it is empty");
    }
    return pattern;
  }

  @Override
  public double rate() {
    return (double) erased.cardinality() / frames;
  }

  @Override
  public BooleanSupplier start(long seed) {
    return new BooleanSupplier() {
      private int position = -1;

      @Override
      public boolean getAsBoolean() {
        position = (position + 1) % frames;
        return erased.get(position);
      }
    };
  }

  private static ErasurePattern ofWords(byte[] bytes) {
    if (bytes.length % 2 != 0) {
      throw new IllegalArgumentException("it ends in the middle of a 16-bit word");
    }
    int high = bytes[0] == SYNC ? 0 : 1;
    BitSet erased = new BitSet();
    for (int at = 0; at < bytes.length; at += 2) {
      int word = (bytes[at + high] & 0xFF) << 8 | (bytes[at + 1 - high] & 0xFF);
      if (word != (SYNC << 8 | GOOD) && word != (SYNC << 8 | ERASED)) {
        throw new IllegalArgumentException(
            "frame %s is 0x%04X, not 0x6B21 (good) or 0x6B20 (erased)%s"
                .formatted(at / 2 + 1, word, at == 2 ? "; is it a G.192 bitstream?" : ""));
      }
      erased.set(at / 2, (word & 0xFF) == ERASED);
    }
    return new ErasurePattern(erased, bytes.length / 2);
  }

  /** This form reads as "!" and space, so it may have been through a text editor. */
  private static ErasurePattern ofBytes(byte[] bytes) {
    boolean utf16 = bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
    String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.ISO_8859_1);
    BitSet erased = new BitSet();
    int frames = 0;
    boolean lineEnded = false;
    for (int at = text.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0; at < text.length(); at++) {
      int value = text.charAt(at);
      if (value == '\r' || value == '\n') {
        lineEnded = frames > 0;
      } else if (lineEnded) {
        throw new IllegalArgumentException(
            "it goes on after a line break at frame " + frames + "; a pattern has no lines");
      } else if (value == GOOD || value == ERASED) {
        erased.set(frames++, value == ERASED);
      } else {
        boolean softBit = value == 0x7F || value == 0x81 || value == 0;
        throw new IllegalArgumentException(
            "frame %s is 0x%02X, not G.192's 0x21 (good) or 0x20 (erased)%s"
                .formatted(frames + 1, value, softBit ? "; is it a pattern of bit errors?" : ""));
      }
    }
    return new ErasurePattern(erased, frames);
  }
}
