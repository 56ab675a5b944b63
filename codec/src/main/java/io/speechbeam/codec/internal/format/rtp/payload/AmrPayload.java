package io.speechbeam.codec.internal.format.rtp.payload;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.Bits;
import io.speechbeam.codec.internal.format.frames.AmrBand;
import java.util.BitSet;

/**
 * The AMR and AMR-WB payload of RFC 4867 section 4: a mode request, a table of contents, then the
 * frames. In the octet-aligned packing each part is padded to whole bytes.
 */
final class AmrPayload implements PayloadSyntax.Framed {
  private static final int NO_DATA = 15;

  /** Senders rarely put more frames in a packet. */
  private static final int USUAL_FRAMES = 4;

  private final AmrBand band;
  private final boolean aligned;
  private final int requestBits;
  private final int entryBits;

  /** The lengths of payloads whose few frames are all of one type. */
  private final BitSet usualLengths = new BitSet();

  AmrPayload(AmrBand band, boolean aligned) {
    this.band = band;
    this.aligned = aligned;
    this.requestBits = aligned ? 8 : 4;
    this.entryBits = aligned ? 8 : 6;
    for (int type = 0; type <= band.sid(); type++) {
      for (int count = 1; count <= USUAL_FRAMES; count++) {
        usualLengths.set((requestBits + count * (entryBits + storedBits(type)) + 7) / 8);
      }
    }
  }

  /** Returns 0 unless the table accounts for exactly this length. */
  @Override
  public int samples(byte[] payload) {
    int frameBits = 0;
    for (int entry = requestBits, count = 1; ; entry += entryBits, count++) {
      if (entry + entryBits > 8 * payload.length || storedBits(type(payload, entry)) < 0) {
        return 0;
      }
      frameBits += storedBits(type(payload, entry));
      if (Bits.get(payload, 0, entry) == 0) {
        boolean fits = (entry + entryBits + frameBits + 7) / 8 == payload.length;
        return fits ? count * Frame.SAMPLES : 0;
      }
    }
  }

  /**
   * Returns whether a payload that fits also starts as an encoder's would. At 4.75 kbit/s an
   * octet-aligned payload has the length of a bandwidth-efficient one, whose frame would be bad.
   */
  @Override
  public boolean isTypical(byte[] payload) {
    int type = type(payload, requestBits);
    // Only the padding of that frame tells it from a half rate frame that is repeated in silence.
    boolean reservedClear =
        aligned
            ? (payload[0] & 15) == 0 && (payload[1] & 3) == 0
            : payload.length != 14 || type != 0 || (payload[13] & 0x7F) == 0;
    return reservedClear
        && (type == NO_DATA || (type <= band.sid() && isIntact(payload, requestBits)));
  }

  @Override
  public boolean hasLength(int length) {
    return usualLengths.get(length);
  }

  @Override
  public Frames unpack(byte[] payload) {
    return new Frames() {
      private int entry = requestBits;
      private int data = requestBits + entryBits * (samples(payload) / Frame.SAMPLES);

      @Override
      public void next(Frame frame) {
        int type = type(payload, entry);
        band.parse(type, isIntact(payload, entry), payload, 0, data, frame);
        entry += entryBits;
        data += storedBits(type);
      }
    };
  }

  private int storedBits(int type) {
    int bits = band.bits(type);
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
