package io.speechbeam.pipelines.convert;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import java.io.IOException;
import java.util.List;

/** Prints what {@code inspect} finds, as it finds it. */
interface Listing {
  void startFile(String name, String format) throws IOException;

  void startStream(int number, AudioStream stream) throws IOException;

  void frame(long index, Frame frame) throws IOException;

  void endStream(StreamSummary summary) throws IOException;

  void endFile(List<String> warnings) throws IOException;
}
