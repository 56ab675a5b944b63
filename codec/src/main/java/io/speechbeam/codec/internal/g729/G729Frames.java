package io.speechbeam.codec.internal.g729;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.LayoutBuilder;
import java.util.Arrays;

/**
 * Packs two 10 ms frames of G.729, here called halves, into one {@link Frame}.
 *
 * <p>Each half has its {@link Kind} and the eleven parameters of speech (Table 8). A silence
 * descriptor keeps its 15 bits in the first two of them, where they stand when it is sent.
 *
 * <p>The frame's type sums its halves up:
 *
 * <ul>
 *   <li>{@code SPEECH}: all are speech
 *   <li>{@code SID_FIRST}: speech, then a descriptor or nothing
 *   <li>{@code ONSET}: a descriptor or nothing, then speech
 *   <li>{@code SID_UPDATE}: a descriptor, and no speech
 *   <li>{@code NO_DATA}: nothing was sent
 *   <li>{@code SPEECH_BAD}: one of the two is erased
 *   <li>{@code LOST}: all are erased
 * </ul>
 */
public final class G729Frames {
  /** Samples in a half. */
  public static final int HALF = Frame.SAMPLES / 2;

  /** What a half is. The order is stored, so it never changes. */
  public enum Kind {
    /** Speech. */
    SPEECH(80),
    /** A silence descriptor of Annex B. */
    SID(15),
    /** Nothing was sent, because the noise of a pause has not changed. */
    NOT_SENT(0),
    /** Something was lost or damaged. */
    ERASED(0),
    /** The second half of the last frame, in a stream of an odd number of halves. */
    ABSENT(0);

    private final int bits;
    private final int bytes;

    Kind(int bits) {
      this.bits = bits;
      this.bytes = (bits + 7) / 8;
    }

    int bits() {
      return bits;
    }

    /** Returns the length of such a half in RTP and in files. */
    public int bytes() {
      return bytes;
    }
  }

  // Where the parameters are, counted from a half's start.
  static final int FIRST_STAGE = 1;
  static final int SECOND_STAGE = 2;
  static final int PARITY = 4;

  // Where a subframe's parameters are, counted from its pulses.
  static final int SIGNS = 1;
  static final int GAINS = 2;

  private static final int VALUES = 12;
  private static final Kind[] KINDS = Kind.values();

  static final FrameLayout LAYOUT = layout();

  private G729Frames() {}

  /**
   * Sets half 0 or 1 from the bytes of its kind, and the frame's type. Half 0 starts the frame
   * anew, and leaves half 1 absent.
   */
  public static void put(Frame frame, int half, Kind kind, byte[] bytes, int offset) {
    short[] values = frame.values();
    int at = open(frame, half);
    int window = 0;
    int held = 0;
    int next = 0;
    for (int i = at + 1; i < at + VALUES && kind.bytes > 0; i++) {
      int width = LAYOUT.width(i);
      for (; held < width; held += 8, next++) {
        window = window << 8 | (next < kind.bytes ? bytes[offset + next] & 0xFF : 0);
      }
      held -= width;
      values[i] = (short) ((window >> held) & ((1 << width) - 1));
    }
    close(frame, half, kind);
  }

  /** Like the other {@code put}, for a kind that has no bytes. */
  public static void put(Frame frame, int half, Kind kind) {
    open(frame, half);
    close(frame, half, kind);
  }

  /**
   * Returns what half 0 or 1 is. A type that was given to the frame later prevails: marking a frame
   * as lost or bad erases it.
   */
  public static Kind kind(Frame frame, int half) {
    FrameType type = frame.type();
    if (frame.size() == 0) {
      return type == FrameType.NO_DATA ? Kind.NOT_SENT : Kind.ERASED;
    }
    Kind kind = stored(frame, half);
    if (kind == Kind.ABSENT) {
      return kind;
    }
    return switch (type) {
      case NO_DATA -> Kind.NOT_SENT;
      case LOST, SID_BAD -> Kind.ERASED;
      case SPEECH_BAD -> stored(frame, 1 - half) == Kind.ERASED ? kind : Kind.ERASED;
      default -> kind;
    };
  }

  /** Writes the bytes of a half's {@link #kind}, and returns how many they are. */
  public static int write(Frame frame, int half, byte[] target, int offset) {
    int length = kind(frame, half).bytes;
    int window = 0;
    int held = 0;
    for (int next = 0, i = start(half) + 1; next < length; next++) {
      for (; held < 8; i++) {
        window = window << LAYOUT.width(i) | frame.values()[i];
        held += LAYOUT.width(i);
      }
      held -= 8;
      target[offset + next] = (byte) (window >> held);
    }
    return length;
  }

  /** Returns how many of a value's upper bits are sent: none of a kind, or of unused room. */
  static int sentWidth(Frame frame, int value) {
    int half = value / VALUES;
    int left = kind(frame, half).bits;
    for (int i = start(half) + 1; i < value; i++) {
      left -= LAYOUT.width(i);
    }
    return value == start(half) ? 0 : Math.max(0, Math.min(left, LAYOUT.width(value)));
  }

  /** Returns whether ten bytes of speech have the parity bit that an encoder would give them. */
  public static boolean hasRightParity(byte[] bytes, int offset) {
    // The first lag is bits 18 to 25, and its parity follows.
    int lagAndParity = (bytes[offset + 2] & 0x3F) << 3 | (bytes[offset + 3] & 0xFF) >> 5;
    return parity(lagAndParity >> 1) == (lagAndParity & 1);
  }

  /** Returns the bit that makes the six upper bits of the first lag's index odd (clause 3.7.2). */
  static int parity(int lagIndex) {
    return ~Integer.bitCount(lagIndex >> 2) & 1;
  }

  /** Returns where a half's values start. */
  static int start(int half) {
    return half * VALUES;
  }

  /** Returns where the lag of subframe 0 or 1 is, counted from its half's start. */
  static int lag(int subframe) {
    return 3 + 5 * subframe;
  }

  /** Returns where the pulses of subframe 0 or 1 are, counted from their half's start. */
  static int pulses(int subframe) {
    return 5 + 4 * subframe;
  }

  /** Clears a half, for the caller to fill and then {@link #close}, and returns its start. */
  static int open(Frame frame, int half) {
    Arrays.fill(frame.values(), start(half), 2 * VALUES, (short) 0);
    return start(half);
  }

  @SuppressWarnings("EnumOrdinal") // The order of the kinds is their stored form.
  static void close(Frame frame, int half, Kind kind) {
    frame.values()[start(1)] = (short) Kind.ABSENT.ordinal();
    frame.values()[start(half)] = (short) kind.ordinal();
    Kind first = stored(frame, 0);
    Kind second = stored(frame, 1);
    boolean empty = first == second && first.bytes == 0;
    frame.set(
        Codec.G729, type(first, second == Kind.ABSENT ? first : second), empty ? 0 : 2 * VALUES);
  }

  private static FrameType type(Kind first, Kind second) {
    if (first == Kind.ERASED || second == Kind.ERASED) {
      return first == second ? FrameType.LOST : FrameType.SPEECH_BAD;
    }
    if (first == Kind.SPEECH) {
      return second == Kind.SPEECH ? FrameType.SPEECH : FrameType.SID_FIRST;
    }
    if (second == Kind.SPEECH) {
      return FrameType.ONSET;
    }
    return first == Kind.SID || second == Kind.SID ? FrameType.SID_UPDATE : FrameType.NO_DATA;
  }

  /** A number that is no kind, or no kind of a first half, counts as an erasure. */
  private static Kind stored(Frame frame, int half) {
    int number = frame.values()[start(half)];
    return number >= 0 && number < KINDS.length - 1 + half ? KINDS[number] : Kind.ERASED;
  }

  private static FrameLayout layout() {
    LayoutBuilder layout = new LayoutBuilder();
    for (int half = 1; half <= 2; half++) {
      layout.subframe(half).add("kind", 3).series("lsf", 8, 10);
      layout.subframe(2 * half - 1).add("lag", 8).add("parity", 1);
      layout.add("pulses", 13).add("signs", 4).add("gains", 7);
      layout.subframe(2 * half).add("lag", 5).add("pulses", 13).add("signs", 4).add("gains", 7);
    }
    return layout.build();
  }
}
