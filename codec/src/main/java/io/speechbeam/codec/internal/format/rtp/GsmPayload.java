package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.internal.format.frames.PackedSyntax;
import java.nio.ByteBuffer;

/** GSM frames back to back (RFC 3551, TS 101 318), or half rate after a table (RFC 5993). */
final class GsmPayload {
  static final int NO_SIGNATURE = -1;

  private static final int SPEECH = 0;
  private static final int SID = 2;
  private static final int NO_DATA = 7;

  private GsmPayload() {}

  /** Returns the number of frames, or 0 unless they fill the payload and have the signature. */
  static int frames(byte[] payload, PackedSyntax syntax, int signature) {
    if (payload.length % syntax.length() != 0) {
      return 0;
    }
    for (int i = 0; i < payload.length && signature != NO_SIGNATURE; i += syntax.length()) {
      if ((payload[i] >> 4 & 15) != signature) {
        return 0;
      }
    }
    return payload.length / syntax.length();
  }

  static FrameReader unpack(byte[] payload, PackedSyntax syntax) {
    ByteBuffer rest = ByteBuffer.wrap(payload);
    return frame -> rest.hasRemaining() && take(payload, rest, syntax, frame);
  }

  /** Returns the number of frames, or 0 unless the table accounts for exactly this length. */
  static int tabledFrames(byte[] payload) {
    int length = 0;
    for (int i = 0; i < payload.length; i++) {
      int type = payload[i] >> 4 & 7;
      if (type != SPEECH && type != SID && type != NO_DATA) {
        return 0;
      }
      length += type == NO_DATA ? 1 : 1 + PackedSyntax.HR.length();
      if (payload[i] >= 0) {
        return length == payload.length ? i + 1 : 0;
      }
    }
    return 0;
  }

  static FrameReader unpackTabled(byte[] payload) {
    ByteBuffer table = ByteBuffer.wrap(payload, 0, tabledFrames(payload));
    ByteBuffer rest = ByteBuffer.wrap(payload).position(table.limit());
    return frame -> {
      if (!table.hasRemaining()) {
        return false;
      }
      int type = table.get() >> 4 & 7;
      if (type == NO_DATA) {
        frame.set(Codec.HR, FrameType.NO_DATA);
      } else if (take(payload, rest, PackedSyntax.HR, frame)) {
        frame.setType(type == SID ? FrameType.SID_UPDATE : FrameType.SPEECH);
      }
      return true;
    };
  }

  private static boolean take(byte[] payload, ByteBuffer rest, PackedSyntax syntax, Frame frame) {
    int offset = rest.position();
    rest.position(offset + syntax.length());
    return syntax.parse(payload, offset, frame) == null;
  }
}
