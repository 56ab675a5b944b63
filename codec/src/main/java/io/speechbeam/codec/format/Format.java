package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.FrameType;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way of laying frames out in a file. Implementations hold no state and do no coding. */
public interface Format {
  /** Returns the name given to {@code --from} and {@code --to}. */
  String name();

  /** Returns the usual extensions, in lower case without the dot. Outputs take the first. */
  default List<String> extensions() {
    return List.of(name());
  }

  /** Returns whether a file that starts with these bytes, at most 4,096, is in this format. */
  default boolean recognizes(byte[] head) {
    return false;
  }

  /**
   * Reads as much as it takes to list the streams, of which there is at least one.
   *
   * @throws FormatException if there is nothing that can be decoded
   */
  List<AudioStream> open(Input input, ReadOptions options) throws IOException;

  /** Returns whether {@link #create} works. */
  default boolean isWritable() {
    return true;
  }

  /** Returns the codec in which this format is written, or null if it holds any. */
  @Nullable Codec codec();

  /** Returns whether a frame of this type can be written. Others are replaced beforehand. */
  default boolean holds(FrameType type) {
    return type == FrameType.SPEECH;
  }

  /** Starts a file of one stream, whose name only some formats store. */
  FrameWriter create(Output output, String streamName) throws IOException;

  /** Returns how many channels a written file can have. */
  default int maxChannels() {
    return 1;
  }

  /** Starts a file of up to {@link #maxChannels}, whose writer takes a frame of each in turn. */
  default FrameWriter create(Output output, String streamName, int channels) throws IOException {
    if (channels != 1) {
      throw new IllegalArgumentException(name() + " holds one channel, not " + channels);
    }
    return create(output, streamName);
  }
}
