package io.speechbeam.pipelines.convert;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Warnings;
import java.io.IOException;

/** Prints what {@code inspect} finds, as it finds it. */
interface Listing {
  void startFile(String name, String format) throws IOException;

  void startStream(int number, AudioStream stream) throws IOException;

  /** The channel counts from 1, and is 0 in a stream that has only one. */
  void frame(long index, int channel, Frame frame) throws IOException;

  void endStream(StreamSummary summary) throws IOException;

  void endFile(Warnings warnings) throws IOException;
}
