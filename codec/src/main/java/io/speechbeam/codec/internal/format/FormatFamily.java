package io.speechbeam.codec.internal.format;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.List;

/** A format that also reads its siblings, which only the header tells apart. */
public interface FormatFamily extends Format {
  /** The member that a file turned out to be, and its streams. */
  record Member(Format format, List<AudioStream> streams) {}

  /** Opens a file of any member. */
  Member openMember(Input input, ReadOptions options) throws IOException;

  @Override
  default List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    return openMember(input, options).streams();
  }
}
