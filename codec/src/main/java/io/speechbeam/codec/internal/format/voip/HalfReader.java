package io.speechbeam.codec.internal.format.voip;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameReader;
import java.io.IOException;

/** Makes frames of a file's 10 ms frames of G.729, two at a time. */
abstract class HalfReader implements FrameReader {
  /** Puts the next 10 ms into half 0 or 1, or returns false at the end and from then on. */
  abstract boolean readHalf(Frame frame, int half) throws IOException;

  @Override
  public final boolean read(Frame frame) throws IOException {
    if (!readHalf(frame, 0)) {
      return false;
    }
    readHalf(frame, 1);
    return true;
  }
}
