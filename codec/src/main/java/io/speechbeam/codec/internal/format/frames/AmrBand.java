package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.Bits;
import io.speechbeam.codec.internal.amr.AmrLayouts;
import io.speechbeam.codec.internal.amrwb.common.AmrWbLayouts;
import java.util.Arrays;

/**
 * A frame of AMR-NB or AMR-WB as files and RTP carry it (RFC 4867, TS 26.101, TS 26.201): a frame
 * type from 0 to 15, a quality bit, and the bits sorted by their sensitivity to errors. In a file
 * the type and the quality bit make a header of one byte.
 */
public enum AmrBand {
  /** Its types are 8 modes, its silence descriptor, three other systems', and 15 for no data. */
  NARROW(
      Codec.AMR, "#!AMR", 8, 95, 103, 118, 134, 148, 159, 204, 244, 39, 43, 38, 37, -1, -1, -1, 0),
  /** Its types are 9 modes, its silence descriptor, 14 for a lost frame and 15 for no data. */
  WIDE(
      Codec.AMR_WB,
      "#!AMR-WB",
      9,
      132,
      177,
      253,
      285,
      317,
      365,
      397,
      461,
      477,
      40,
      -1,
      -1,
      -1,
      -1,
      0,
      0);

  /** The most bytes in a stored frame of either band, its header included. */
  public static final int MAX_LENGTH = 61;

  /** The bits of a header that should be zero, and that some writers set. */
  public static final int PADDING = 0x83;

  /** The quality bit of a header, which is set if the frame is intact. */
  public static final int INTACT = 4;

  static final int NO_DATA = 15;
  private static final int LOST = 14;

  /** After a descriptor's parameters comes a bit that is set in an update, and then a mode. */
  private static final int SID_PARAMETER_BITS = 35;

  private final Codec codec;
  private final String stem;
  private final int sid;

  @SuppressWarnings("ImmutableEnumChecker") // It is never written.
  private final int[] bits;

  AmrBand(Codec codec, String stem, int sid, int... bits) {
    this.codec = codec;
    this.stem = stem;
    this.sid = sid;
    this.bits = bits;
  }

  /** Returns the codec of the frames. */
  public Codec codec() {
    return codec;
  }

  /** Returns the line that starts a file of one channel. */
  String magic() {
    return stem + "\n";
  }

  /** Returns the line that starts a file of several channels. */
  String multichannelMagic() {
    return stem + "_MC1.0\n";
  }

  AmrBand other() {
    return this == NARROW ? WIDE : NARROW;
  }

  /** Returns the frame type of a silence descriptor. Those below it are speech. */
  public int sid() {
    return sid;
  }

  /** Returns the number of bits in a frame of this type, or -1 if the type is reserved. */
  public int bits(int frameType) {
    return bits[frameType];
  }

  /** Returns the length, header included, of the frame with this header, or -1 if it is invalid. */
  public int length(int header) {
    int count = bits[type(header)];
    return count < 0 || (header & PADDING) != 0 ? -1 : 1 + (count + 7) / 8;
  }

  static int type(int header) {
    return header >> 3 & 15;
  }

  /** Returns whether a frame of this type can be stored. */
  public boolean holds(FrameType type) {
    return type != FrameType.SPEECH_DEGRADED
        && type != FrameType.ONSET
        && (type != FrameType.LOST || this == WIDE);
  }

  /** Reads a stored frame whose header, at {@code offset}, is valid. */
  public void parse(byte[] bytes, int offset, Frame frame) {
    parse(type(bytes[offset]), (bytes[offset] & INTACT) != 0, bytes, offset + 1, 0, frame);
  }

  /** Reads a frame whose bits start at bit number {@code first} after {@code offset}. */
  public void parse(
      int frameType, boolean intact, byte[] bytes, int offset, int first, Frame frame) {
    if (frameType < sid) {
      AmrBitOrder order = AmrBitOrder.of(this, frameType);
      start(frame, intact ? FrameType.SPEECH : FrameType.SPEECH_BAD, frameType, order.values());
      order.unpack(bytes, offset + (first >> 3), first & 7, frame.values());
    } else if (frameType == sid) {
      int mode = 0;
      for (int i = 0; i < modeBits(); i++) {
        mode |= Bits.get(bytes, offset, first + SID_PARAMETER_BITS + 1 + i) << modePlace(i);
      }
      boolean update = Bits.get(bytes, offset, first + SID_PARAMETER_BITS) != 0;
      FrameType type =
          !intact ? FrameType.SID_BAD : update ? FrameType.SID_UPDATE : FrameType.SID_FIRST;
      start(frame, type, Math.min(mode, sid - 1), sidLayout().size());
      Bits.unpack(bytes, offset + (first >> 3), first & 7, frame);
    } else {
      frame.set(codec, this == WIDE && frameType == LOST ? FrameType.LOST : FrameType.NO_DATA);
    }
  }

  /** Writes a frame of a type that it {@link #holds}, header first, and returns its length. */
  public int format(Frame frame, byte[] bytes, int offset) {
    FrameType type = frame.type();
    int mode = this == WIDE ? frame.wideMode().index() : frame.mode().index();
    int frameType =
        switch (type) {
          case NO_DATA -> NO_DATA;
          case LOST -> LOST;
          default -> type.isSid() ? sid : mode;
        };
    boolean intact = type != FrameType.SPEECH_BAD && type != FrameType.SID_BAD;
    int header = frameType << 3 | (intact ? INTACT : 0);
    int length = length(header);
    Arrays.fill(bytes, offset, offset + length, (byte) 0);
    bytes[offset] = (byte) header;
    if (frameType < sid) {
      AmrBitOrder.of(this, mode).pack(frame.values(), bytes, offset + 1);
    } else if (frameType == sid) {
      Bits.pack(frame.values(), frame.size(), sidLayout(), bytes, offset + 1, 0);
      Bits.or(bytes, offset + 1, SID_PARAMETER_BITS, type == FrameType.SID_FIRST ? 0 : 1);
      for (int i = 0; i < modeBits(); i++) {
        Bits.or(bytes, offset + 1, SID_PARAMETER_BITS + 1 + i, mode >> modePlace(i) & 1);
      }
    }
    return length;
  }

  private void start(Frame frame, FrameType type, int mode, int size) {
    if (this == WIDE) {
      frame.set(type, AmrWbMode.ofIndex(mode), size);
    } else {
      frame.set(codec, type, AmrMode.ofIndex(mode), size);
    }
  }

  private FrameLayout sidLayout() {
    return this == WIDE ? AmrWbLayouts.SID : AmrLayouts.SID;
  }

  private int modeBits() {
    return bits[sid] - SID_PARAMETER_BITS - 1;
  }

  /** A descriptor's mode has its high bit first in AMR-WB, and its low bit first in AMR-NB. */
  private int modePlace(int storedBit) {
    return this == WIDE ? modeBits() - 1 - storedBit : storedBit;
  }
}
