package io.speechbeam.codec.internal.format.rtp.payload;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.format.frames.PackedSyntax;
import java.nio.ByteBuffer;

/** Half rate frames after a table of contents that has a byte for each (RFC 5993). */
final class TabledHalfRatePayload implements PayloadSyntax.Framed {
  private static final int SPEECH = 0;
  private static final int SID = 2;
  private static final int NO_DATA = 7;
  private static final int WITH_ENTRY = 1 + PackedSyntax.HR.length();

  /** Returns 0 unless the table accounts for exactly this length. */
  @Override
  public int samples(byte[] payload) {
    int length = 0;
    for (int i = 0; i < payload.length; i++) {
      int type = payload[i] >> 4 & 7;
      if (type != SPEECH && type != SID && type != NO_DATA) {
        return 0;
      }
      length += type == NO_DATA ? 1 : WITH_ENTRY;
      if (payload[i] >= 0) {
        return length == payload.length ? (i + 1) * Frame.SAMPLES : 0;
      }
    }
    return 0;
  }

  /** The low bits of an entry are reserved. */
  @Override
  public boolean isTypical(byte[] payload) {
    return (payload[0] & 15) == 0;
  }

  @Override
  public boolean hasLength(int length) {
    return length % WITH_ENTRY == 0;
  }

  @Override
  public Frames unpack(byte[] payload) {
    ByteBuffer table = ByteBuffer.wrap(payload);
    ByteBuffer rest = ByteBuffer.wrap(payload).position(samples(payload) / Frame.SAMPLES);
    return frame -> {
      int type = table.get() >> 4 & 7;
      if (type == NO_DATA) {
        frame.set(Codec.HR, FrameType.NO_DATA);
      } else {
        GsmPayload.take(rest, PackedSyntax.HR, frame);
        frame.setType(type == SID ? FrameType.SID_UPDATE : FrameType.SPEECH);
      }
    };
  }
}
