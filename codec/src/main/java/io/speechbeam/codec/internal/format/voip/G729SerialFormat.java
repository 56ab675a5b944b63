package io.speechbeam.codec.internal.format.voip;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.Bits;
import io.speechbeam.codec.internal.g729.G729Frames;
import io.speechbeam.codec.internal.g729.G729Frames.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * The serial format of the G.729 test vectors, after ITU-T G.192. Each 10 ms is little-endian words
 * of 16 bits: a mark, the number of bits, and a word for each bit.
 */
final class G729SerialFormat implements MonoFormat {
  private static final int GOOD_MARK = 0x6B21;
  private static final int ERASED_MARK = 0x6B20;
  private static final int ZERO = 0x7F;
  private static final int ONE = 0x81;
  private static final int ERASED_BIT = 0;

  private static final int HEADER = 4;
  private static final int SPEECH_BITS = 80;
  private static final int LONGEST = HEADER + 2 * SPEECH_BITS;

  @Override
  public String name() {
    return "g729-cod";
  }

  @Override
  public Codec codec() {
    return Codec.G729;
  }

  @Override
  public boolean holds(FrameType type) {
    return true;
  }

  /** Other codecs use the same marks, so the first frame that has bits must be one of G.729. */
  @Override
  public boolean recognizes(byte[] head) {
    int at = 0;
    while (at + HEADER <= head.length && bitCount(head, at) == 0) {
      at += HEADER;
    }
    int bits = at + HEADER <= head.length ? bitCount(head, at) : -1;
    return bits > 0 && at + HEADER + 2 * bits <= head.length && areBits(head, at + HEADER, bits);
  }

  @Override
  public List<AudioStream> stream(Input input, ReadOptions options) throws IOException {
    byte[] head = input.peek(2 * LONGEST + HEADER);
    boolean found = head.length == 0;
    for (int at = 0; at + HEADER <= head.length; at++) {
      found |= bitCount(head, at) >= 0;
    }
    if (!found) {
      throw input.refusal(
          "not in the format g729-cod: it starts with no frame of 80, 16 or 0 bits");
    }
    return AudioStream.only(Codec.G729, "", new Halves(input));
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    byte[] packed = new byte[Kind.SPEECH.bytes()];
    ByteBuffer words = ByteBuffer.allocate(LONGEST).order(ByteOrder.LITTLE_ENDIAN);
    return frame -> {
      for (int half = 0; half < 2 && G729Frames.kind(frame, half) != Kind.ABSENT; half++) {
        boolean erased = G729Frames.kind(frame, half) == Kind.ERASED;
        int bits = erased ? SPEECH_BITS : 8 * G729Frames.write(frame, half, packed, 0);
        words.clear().putShort((short) GOOD_MARK).putShort((short) bits);
        for (int bit = 0; bit < bits; bit++) {
          words.putShort(
              (short) (erased ? ERASED_BIT : Bits.get(packed, 0, bit) == 0 ? ZERO : ONE));
        }
        output.write(words.array(), 0, words.position());
      }
    };
  }

  /** Returns the number of bits that a header announces, or -1 if it is no header of G.729. */
  private static int bitCount(byte[] bytes, int at) {
    int mark = word(bytes, at);
    int bits = word(bytes, at + 2);
    // A descriptor has 15 bits, and mostly a 16th that fills its second byte.
    boolean known = bits == SPEECH_BITS || bits == 16 || bits == 15 || bits == 0;
    return known && (mark == GOOD_MARK || mark == ERASED_MARK) ? bits : -1;
  }

  private static boolean areBits(byte[] bytes, int from, int count) {
    for (int at = from; at < from + 2 * count; at += 2) {
      int word = word(bytes, at);
      if (word != ZERO && word != ONE && word != ERASED_BIT) {
        return false;
      }
    }
    return true;
  }

  private static int word(byte[] bytes, int at) {
    return (bytes[at + 1] & 0xFF) << 8 | (bytes[at] & 0xFF);
  }

  private static final class Halves extends HalfReader {
    private final Input input;
    private final byte[] header = new byte[HEADER];
    private final byte[] words = new byte[2 * SPEECH_BITS];
    private final byte[] packed = new byte[Kind.SPEECH.bytes()];

    Halves(Input input) {
      this.input = input;
    }

    @Override
    boolean readHalf(Frame frame, int half) throws IOException {
      long start = input.position();
      int count = input.read(header, 0, HEADER);
      int bits = count < HEADER ? 0 : bitCount(header, 0);
      if (bits < 0) {
        input.warnings().damage(start, "no frame of 80, 16 or 0 bits starts here");
        skipToHeader();
        G729Frames.put(frame, half, Kind.ERASED);
        return true;
      }
      count += input.read(words, 0, 2 * bits);
      if (count < HEADER + 2 * bits) {
        if (count > 0) {
          input.warnings().damage(start, "the last frame is cut off after " + count + " bytes");
        }
        return false;
      }
      boolean sound = areBits(words, 0, bits);
      if (!sound) {
        input.warnings().damage(start, "a frame has a word that is no bit");
      }
      G729Frames.put(frame, half, sound ? pack(bits) : Kind.ERASED, packed, 0);
      return true;
    }

    private Kind pack(int bits) {
      boolean erased = word(header, 0) == ERASED_MARK;
      Arrays.fill(packed, (byte) 0);
      for (int bit = 0; bit < bits; bit++) {
        erased |= word(words, 2 * bit) == ERASED_BIT;
        Bits.or(packed, 0, bit, word(words, 2 * bit) == ONE ? 1 : 0);
      }
      if (erased) {
        return Kind.ERASED;
      }
      return bits == SPEECH_BITS ? Kind.SPEECH : bits == 0 ? Kind.NOT_SENT : Kind.SID;
    }

    private void skipToHeader() throws IOException {
      for (byte[] ahead = input.peek(LONGEST);
          ahead.length >= HEADER;
          ahead = input.peek(LONGEST)) {
        int at = 0;
        while (at + HEADER <= ahead.length && bitCount(ahead, at) < 0) {
          at++;
        }
        input.skip(at);
        if (at + HEADER <= ahead.length) {
          return;
        }
      }
      input.skip(HEADER);
    }
  }
}
