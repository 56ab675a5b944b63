package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import java.util.List;

/** One voice path in a file: a recording, a channel, a track or one direction of a call. */
public final class AudioStream {
  private final String id;
  private final Codec codec;
  private final String description;
  private final Opener opener;

  /** Starts reading a stream. */
  @FunctionalInterface
  public interface Opener {
    /** Returns a reader at the stream's first frame. */
    FrameReader open() throws IOException;
  }

  /** Describes a stream; see the accessors. */
  public AudioStream(String id, Codec codec, String description, Opener opener) {
    this.id = id;
    this.codec = codec;
    this.description = description;
    this.opener = opener;
  }

  /** Returns the list for a file that has just this stream. */
  public static List<AudioStream> only(Codec codec, String description, FrameReader reader) {
    return List.of(new AudioStream("", codec, description, () -> reader));
  }

  /**
   * Returns what tells this stream from the file's others, such as {@code ch2}; it becomes part of
   * an output's name. Empty in a file that is simply one recording.
   */
  public String id() {
    return id;
  }

  /** Returns the codec of the first frame. Some formats let it change later. */
  public Codec codec() {
    return codec;
  }

  /** Returns what else is known of it, for people, such as its stored rate or its addresses. */
  public String description() {
    return description;
  }

  /** Starts reading. A file's streams are read one at a time, in any order, each at most once. */
  public FrameReader read() throws IOException {
    return opener.open();
  }
}
