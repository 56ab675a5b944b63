package io.speechbeam.codec.format;

import io.speechbeam.codec.Frame;
import java.io.IOException;

/** Takes one stream's frames in order. */
public interface FrameWriter {
  /** Writes a frame, which it neither changes nor keeps. */
  void write(Frame frame) throws IOException;

  /** Completes the file. The output stays open. */
  default void finish() throws IOException {}
}
