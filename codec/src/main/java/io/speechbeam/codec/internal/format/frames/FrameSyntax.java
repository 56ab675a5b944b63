package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import org.jspecify.annotations.Nullable;

/** How one frame looks as a fixed number of bytes. */
public interface FrameSyntax {
  /** Returns the bytes in a frame. */
  int length();

  /** Returns whether a frame of this type can be written. */
  boolean holds(FrameType type);

  /**
   * Reads the frame at {@code offset}.
   *
   * @return what is wrong with it, in which case {@code frame} is undefined; else null
   */
  @Nullable String parse(byte[] bytes, int offset, Frame frame);

  /** Writes a frame at {@code offset}, where the bytes are zero. */
  void format(Frame frame, byte[] bytes, int offset);
}
