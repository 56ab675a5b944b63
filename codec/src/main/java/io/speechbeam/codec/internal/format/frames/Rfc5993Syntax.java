package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import org.jspecify.annotations.Nullable;

/**
 * A half rate frame after its table-of-contents byte (RFC 5993 section 5.2), which says what it is.
 * In a file, a frame without data keeps its 15 bytes.
 */
final class Rfc5993Syntax implements FrameSyntax {
  private static final int SPEECH = 0;
  private static final int SID = 2;
  private static final int NO_DATA = 7;

  @Override
  public int length() {
    return 1 + PackedSyntax.HR.length();
  }

  @Override
  public boolean holds(FrameType type) {
    return type == FrameType.NO_DATA || PackedSyntax.HR.holds(type);
  }

  @Override
  public @Nullable String parse(byte[] bytes, int offset, Frame frame) {
    int type = bytes[offset] >> 4 & 7;
    if (type == NO_DATA) {
      frame.set(Codec.HR, FrameType.NO_DATA);
    } else if (type == SPEECH || type == SID) {
      PackedSyntax.HR.parse(bytes, offset + 1, frame);
      frame.setType(type == SID ? FrameType.SID_UPDATE : FrameType.SPEECH);
    } else {
      return "has the reserved frame type " + type;
    }
    return null;
  }

  @Override
  public void format(Frame frame, byte[] bytes, int offset) {
    if (frame.type() == FrameType.NO_DATA) {
      bytes[offset] = NO_DATA << 4;
    } else {
      bytes[offset] = (byte) ((frame.type() == FrameType.SID_UPDATE ? SID : SPEECH) << 4);
      PackedSyntax.HR.format(frame, bytes, offset + 1);
    }
  }
}
