package io.speechbeam.codec.internal.format.rtp.payload;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.format.frames.PackedSyntax;
import java.nio.ByteBuffer;

/**
 * GSM frames back to back (RFC 3551, TS 101 318).
 *
 * @param signature the four bits with which each frame starts
 */
record GsmPayload(PackedSyntax packed, int signature) implements PayloadSyntax.Framed {
  static final int NO_SIGNATURE = -1;

  @Override
  public int samples(byte[] payload) {
    if (!hasLength(payload.length)) {
      return 0;
    }
    for (int i = 0; i < payload.length && signature != NO_SIGNATURE; i += packed.length()) {
      if ((payload[i] >> 4 & 15) != signature) {
        return 0;
      }
    }
    return payload.length / packed.length() * Frame.SAMPLES;
  }

  @Override
  public boolean hasLength(int length) {
    return length % packed.length() == 0;
  }

  @Override
  public Frames unpack(byte[] payload) {
    ByteBuffer rest = ByteBuffer.wrap(payload);
    return frame -> take(rest, packed, frame);
  }

  /** Reads the frame at a payload's position, and moves past it. */
  static void take(ByteBuffer payload, PackedSyntax packed, Frame frame) {
    packed.parse(payload.array(), payload.arrayOffset() + payload.position(), frame);
    payload.position(payload.position() + packed.length());
  }
}
