package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.Bits;
import io.speechbeam.codec.internal.amr.AmrLayouts;
import java.util.Arrays;

/**
 * An AMR frame as files and RTP carry it (RFC 4867, TS 26.101): a frame type, a quality bit, and
 * the bits sorted by their sensitivity to errors.
 */
public final class AmrStorage {
  /** The most bytes in a stored frame, its header included. */
  public static final int MAX_LENGTH = 32;

  private static final int SID = 8;
  private static final int NO_DATA = 15;

  /** By frame type: the modes, AMR's SID, three other systems' SIDs, reserved types, no data. */
  private static final int[] BITS = {
    95, 103, 118, 134, 148, 159, 204, 244, 39, 43, 38, 37, -1, -1, -1, 0
  };

  private AmrStorage() {}

  /** Returns the number of bits in a frame of this type, 0 to 15, or -1 if it is reserved. */
  public static int bits(int frameType) {
    return BITS[frameType];
  }

  /** Returns the length, header included, of the frame with this header, or -1 if it is invalid. */
  public static int length(int header) {
    int bits = BITS[header >> 3 & 15];
    return bits < 0 || (header & 0x83) != 0 ? -1 : 1 + (bits + 7) / 8;
  }

  /** Returns whether a frame of this type can be stored. */
  public static boolean holds(FrameType type) {
    return type != FrameType.SPEECH_DEGRADED && type != FrameType.ONSET && type != FrameType.LOST;
  }

  /** Reads a stored frame whose header, at {@code offset}, is valid. */
  public static void parse(byte[] bytes, int offset, Frame frame) {
    parse(bytes[offset] >> 3 & 15, (bytes[offset] & 4) != 0, bytes, offset + 1, 0, frame);
  }

  /** Reads a frame whose bits start at bit number {@code first} after {@code offset}. */
  public static void parse(
      int frameType, boolean intact, byte[] bytes, int offset, int first, Frame frame) {
    short[] values = frame.values();
    if (frameType < SID) {
      AmrMode mode = AmrMode.ofIndex(frameType);
      int size = AmrLayouts.speech(mode).size();
      frame.set(Codec.AMR, intact ? FrameType.SPEECH : FrameType.SPEECH_BAD, mode, size);
      AmrBitOrder.of(mode).unpack(bytes, offset + (first >> 3), first & 7, values);
    } else if (frameType == SID) {
      int mode = 0;
      for (int i = 0; i < 3; i++) {
        mode |= Bits.get(bytes, offset, first + 36 + i) << i;
      }
      boolean update = Bits.get(bytes, offset, first + 35) != 0;
      FrameType type =
          !intact ? FrameType.SID_BAD : update ? FrameType.SID_UPDATE : FrameType.SID_FIRST;
      frame.set(Codec.AMR, type, AmrMode.ofIndex(mode), AmrLayouts.SID.size());
      Bits.unpack(bytes, offset + (first >> 3), first & 7, frame);
    } else {
      frame.set(Codec.AMR, FrameType.NO_DATA);
    }
  }

  /** Writes a frame of a type that it {@link #holds}, header first, and returns its length. */
  public static int format(Frame frame, byte[] bytes, int offset) {
    FrameType type = frame.type();
    int frameType = type == FrameType.NO_DATA ? NO_DATA : type.isSid() ? SID : frame.mode().index();
    boolean intact = type != FrameType.SPEECH_BAD && type != FrameType.SID_BAD;
    int header = frameType << 3 | (intact ? 4 : 0);
    int length = length(header);
    Arrays.fill(bytes, offset, offset + length, (byte) 0);
    bytes[offset] = (byte) header;
    short[] values = frame.values();
    if (frameType < SID) {
      AmrBitOrder.of(frame.mode()).pack(values, bytes, offset + 1);
    } else if (frameType == SID) {
      Bits.pack(values, frame.size(), AmrLayouts.SID, bytes, offset + 1, 0);
      Bits.or(bytes, offset + 1, 35, type == FrameType.SID_FIRST ? 0 : 1);
      for (int i = 0; i < 3; i++) {
        Bits.or(bytes, offset + 1, 36 + i, frame.mode().index() >> i & 1);
      }
    }
    return length;
  }
}
