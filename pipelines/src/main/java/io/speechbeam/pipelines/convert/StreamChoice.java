package io.speechbeam.pipelines.convert;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.pipelines.cli.UsageException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code --stream} means. */
final class StreamChoice {
  private StreamChoice() {}

  /** Returns the stream with this number, from 1, or id; without a choice, the only one. */
  static AudioStream one(String file, List<AudioStream> streams, @Nullable String choice) {
    if (choice == null && streams.size() == 1) {
      return streams.get(0);
    }
    if (choice != null && choice.matches("[1-9][0-9]{0,8}")) {
      int number = Integer.parseInt(choice);
      if (number <= streams.size()) {
        return streams.get(number - 1);
      }
    }
    for (AudioStream stream : streams) {
      if (stream.id().equals(choice)) {
        return stream;
      }
    }
    String count = streams.size() == 1 ? "1 stream" : streams.size() + " streams";
    boolean sides =
        streams.size() > 1
            && streams.stream()
                .allMatch(stream -> stream.origin().isPresent() && stream.channels() == 1);
    throw new UsageException(
        file
            + " has "
            + count
            + "; choose with --stream, from 1 to "
            + streams.size()
            + " as inspect lists them, or write them all with transcode"
            + (sides ? "; --channels keep pairs the two directions of a call" : ""));
  }
}
