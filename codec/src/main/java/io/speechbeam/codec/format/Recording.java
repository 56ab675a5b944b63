package io.speechbeam.codec.format;

import java.util.List;
import java.util.function.UnaryOperator;

/** An opened file. It can be read until its {@link Input} is closed. */
public final class Recording {
  private final Format format;
  private final List<AudioStream> streams;

  Recording(Format format, List<AudioStream> streams) {
    this.format = format;
    this.streams = List.copyOf(streams);
  }

  Recording withEach(UnaryOperator<AudioStream> change) {
    return new Recording(format, streams.stream().map(change).toList());
  }

  /** Returns the file's format. */
  public Format format() {
    return format;
  }

  /** Returns the file's streams; there is at least one. */
  public List<AudioStream> streams() {
    return streams;
  }
}
