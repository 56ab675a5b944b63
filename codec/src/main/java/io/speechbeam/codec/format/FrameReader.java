package io.speechbeam.codec.format;

import io.speechbeam.codec.Frame;
import java.io.IOException;

/** Gives one stream's frames in order: for every 20 ms, one of each of its channels. */
@FunctionalInterface
public interface FrameReader {
  /**
   * Fills {@code frame} with the next frame.
   *
   * @return false at the end, and from then on
   */
  boolean read(Frame frame) throws IOException;
}
