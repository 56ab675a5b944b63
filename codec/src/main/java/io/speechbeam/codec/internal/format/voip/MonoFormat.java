package io.speechbeam.codec.internal.format.voip;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.List;

/** A format that is one channel from the first byte to the last. */
interface MonoFormat extends Format {
  /** Returns the list of the one stream. */
  List<AudioStream> stream(Input input, ReadOptions options) throws IOException;

  @Override
  default List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    if (options.channel() > 1) {
      throw input.refusal("it has 1 channel, so there is no channel " + options.channel());
    }
    if (input.peek(1).length == 0) {
      input.warnings().damage(0, "the file is empty");
    }
    return stream(input, options);
  }
}
