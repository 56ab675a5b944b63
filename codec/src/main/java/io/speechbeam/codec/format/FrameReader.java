package io.speechbeam.codec.format;

import io.speechbeam.codec.Frame;
import java.io.IOException;

/** Gives one stream's frames in order, one for every 20 ms. Audio is 8 kHz mono by now. */
@FunctionalInterface
public interface FrameReader {
  /**
   * Fills {@code frame} with the next frame.
   *
   * @return false at the end, and from then on
   */
  boolean read(Frame frame) throws IOException;
}
