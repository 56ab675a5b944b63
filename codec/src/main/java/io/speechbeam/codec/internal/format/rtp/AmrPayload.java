package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.internal.Bits;
import io.speechbeam.codec.internal.format.frames.AmrStorage;

/**
 * The AMR payload of RFC 4867 section 4: a mode request, a table of contents, then the frames. In
 * the octet-aligned packing each part is padded to whole bytes.
 */
final class AmrPayload {
  static final AmrPayload EFFICIENT = new AmrPayload(false, false);
  static final AmrPayload ALIGNED = new AmrPayload(true, false);

  /** Only so that AMR-WB can be named. */
  private static final AmrPayload[] WIDEBAND = {
    new AmrPayload(false, true), new AmrPayload(true, true)
  };

  private static final int[] WIDEBAND_BITS = {
    132, 177, 253, 285, 317, 365, 397, 461, 477, 40, -1, -1, -1, -1, 0, 0
  };

  private static final int SID = 8;
  private static final int NO_DATA = 15;

  private final boolean aligned;
  private final boolean wideband;
  private final int requestBits;
  private final int entryBits;

  private AmrPayload(boolean aligned, boolean wideband) {
    this.aligned = aligned;
    this.wideband = wideband;
    this.requestBits = aligned ? 8 : 4;
    this.entryBits = aligned ? 8 : 6;
  }

  static boolean isWideband(byte[] payload) {
    return WIDEBAND[0].frames(payload) > 0 || WIDEBAND[1].frames(payload) > 0;
  }

  /** Returns the number of frames, or 0 unless the table accounts for exactly this length. */
  int frames(byte[] payload) {
    int frameBits = 0;
    for (int entry = requestBits, count = 1; ; entry += entryBits, count++) {
      if (entry + entryBits > 8 * payload.length || storedBits(type(payload, entry)) < 0) {
        return 0;
      }
      frameBits += storedBits(type(payload, entry));
      if (Bits.get(payload, 0, entry) == 0) {
        return (entry + entryBits + frameBits + 7) / 8 == payload.length ? count : 0;
      }
    }
  }

  /**
   * Returns whether a payload that fits also starts as an encoder's would. At 4.75 kbit/s an
   * octet-aligned payload has the length of a bandwidth-efficient one, whose frame would be bad.
   */
  boolean isTypical(byte[] payload) {
    int type = type(payload, requestBits);
    // Only the padding of that frame tells it from a half rate frame that is repeated in silence.
    boolean reservedClear =
        aligned
            ? (payload[0] & 15) == 0 && (payload[1] & 3) == 0
            : payload.length != 14 || type != 0 || (payload[13] & 0x7F) == 0;
    return reservedClear && (type == NO_DATA || (type <= SID && isIntact(payload, requestBits)));
  }

  FrameReader unpack(byte[] payload) {
    int tableEnd = requestBits + entryBits * frames(payload);
    return new FrameReader() {
      private int entry = requestBits;
      private int data = tableEnd;

      @Override
      public boolean read(Frame frame) {
        if (entry == tableEnd) {
          return false;
        }
        int type = type(payload, entry);
        AmrStorage.parse(type, isIntact(payload, entry), payload, 0, data, frame);
        entry += entryBits;
        data += storedBits(type);
        return true;
      }
    };
  }

  private int storedBits(int type) {
    int bits = wideband ? WIDEBAND_BITS[type] : AmrStorage.bits(type);
    return aligned && bits > 0 ? (bits + 7) & ~7 : bits;
  }

  private static int type(byte[] payload, int entry) {
    int type = 0;
    for (int bit = 1; bit <= 4; bit++) {
      type = type << 1 | Bits.get(payload, 0, entry + bit);
    }
    return type;
  }

  private static boolean isIntact(byte[] payload, int entry) {
    return Bits.get(payload, 0, entry + 5) != 0;
  }
}
