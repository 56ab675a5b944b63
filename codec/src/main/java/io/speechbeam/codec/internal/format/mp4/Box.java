package io.speechbeam.codec.internal.format.mp4;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.speechbeam.codec.format.Input;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Where a box lies (ISO/IEC 14496-12 clause 4.2).
 *
 * @param body the offset after its header
 * @param end the offset after it, which is never past its parent's
 * @param cut whether it claims to be longer than that
 */
record Box(String type, long start, long body, long end, boolean cut) {
  static final int HEADER = 8;

  /** On cloud storage a seek is a request, which takes as long as reading about this much. */
  private static final long READ_THROUGH = 4 << 20;

  /** Reads the header at {@code start}; returns null if no box can start there. */
  static @Nullable Box at(Input input, long start, long limit) throws IOException {
    if (limit - start < HEADER) {
      return null;
    }
    moveTo(input, start);
    ByteBuffer header = ByteBuffer.wrap(input.peek((int) Math.min(2 * HEADER, limit - start)));
    if (header.remaining() < HEADER) {
      return null;
    }
    long size = Integer.toUnsignedLong(header.getInt());
    String type = fourCharacters(header);
    if (size == 1 && header.remaining() == Long.BYTES) {
      size = header.getLong();
    }
    if (size == 0 && (type.equals("mdat") || type.equals("moov"))) {
      size = limit - start;
    }
    if (size < header.position()) {
      return null;
    }
    boolean cut = size > limit - start;
    return new Box(type, start, start + header.position(), cut ? limit : start + size, cut);
  }

  /** Seeks, unless reading on is cheaper. */
  static void moveTo(Input input, long position) throws IOException {
    long ahead = position - input.position();
    if (ahead < 0 || ahead > READ_THROUGH) {
      input.seek(position);
      return;
    }
    while (ahead > 0 && input.skip(Math.min(ahead, Input.MAX_PEEK)) > 0) {
      ahead = position - input.position();
    }
  }

  static String fourCharacters(ByteBuffer bytes) {
    byte[] code = new byte[4];
    bytes.get(code);
    return new String(code, ISO_8859_1);
  }

  long length() {
    return end - body;
  }

  /** Returns the first {@code count} bytes of the body, with zeros for any that it lacks. */
  ByteBuffer head(Input input, int count) throws IOException {
    byte[] bytes = new byte[count];
    moveTo(input, body);
    input.read(bytes, 0, (int) Math.min(count, length()));
    return ByteBuffer.wrap(bytes);
  }

  /** Takes the boxes in a box. */
  @FunctionalInterface
  interface Visitor {
    void visit(Box child) throws IOException;
  }

  /** Visits the children, and returns the offset of the first that is malformed, or -1. */
  long visitChildren(Input input, Visitor visitor) throws IOException {
    // QuickTime may end a list of boxes with four zeros.
    for (long next = body; end - next >= HEADER; ) {
      Box child = at(input, next, end);
      if (child == null) {
        return input.peek(HEADER).length == HEADER && isPadding(input) ? -1 : next;
      }
      visitor.visit(child);
      if (child.cut) {
        return next;
      }
      next = child.end;
    }
    return -1;
  }

  private boolean isPadding(Input input) throws IOException {
    return end - input.position() == HEADER && ByteBuffer.wrap(input.peek(HEADER)).getLong() == 0;
  }
}
