package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One voice path in a file: a recording, a channel, a track or one direction of a call. Under
 * {@link ReadOptions#KEEP} it can be several of them side by side.
 */
public final class AudioStream {
  private final String id;
  private final Codec codec;
  private final String description;

  // These are set only on a fresh copy, by the methods that start with "with".
  private Opener opener;
  private int channels = 1;
  private int storedRate;
  private @Nullable Origin origin;
  private BooleanSupplier mixedDifferent = () -> false;

  /** Starts reading a stream. */
  @FunctionalInterface
  public interface Opener {
    /** Returns a reader at the stream's first frame. */
    FrameReader open() throws IOException;
  }

  /**
   * When and between whom a captured stream was sent. In a pair it is that of the left channel.
   *
   * @param start the capture's time for the first frame, or null if the file has no clock
   * @param source the sender as {@code 192.0.2.1:5004} or {@code [2001:db8::1]:5004}, or empty
   * @param destination the receiver likewise
   */
  public record Origin(@Nullable Instant start, String source, String destination) {}

  /** Describes a stream of one channel; see the accessors. */
  public AudioStream(String id, Codec codec, String description, Opener opener) {
    this.id = id;
    this.codec = codec;
    this.description = description;
    this.opener = opener;
    this.storedRate = codec.sampleRate();
  }

  /** Returns the list for a file that has just this stream. */
  public static List<AudioStream> only(Codec codec, String description, FrameReader reader) {
    return List.of(new AudioStream("", codec, description, () -> reader));
  }

  /** Returns this stream with its frames from elsewhere, such as a filter over {@link #read}. */
  public AudioStream withOpener(Opener other) {
    AudioStream copy = new AudioStream(id, codec, description, other);
    copy.channels = channels;
    copy.storedRate = storedRate;
    copy.origin = origin;
    copy.mixedDifferent = mixedDifferent;
    return copy;
  }

  /** Returns this stream with its number of {@link #channels}. */
  public AudioStream withChannels(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a stream has at least 1 channel, not " + count);
    }
    AudioStream copy = withOpener(opener);
    copy.channels = count;
    return copy;
  }

  /** Returns this stream with its {@link #storedRate}. */
  public AudioStream withStoredRate(int hertz) {
    AudioStream copy = withOpener(opener);
    copy.storedRate = hertz;
    return copy;
  }

  /** Returns this stream with its {@link #origin}. */
  public AudioStream withOrigin(Origin known) {
    AudioStream copy = withOpener(opener);
    copy.origin = known;
    return copy;
  }

  /** Returns this stream as a mix, with what answers {@link #hasMixedDifferentChannels}. */
  public AudioStream withMix(BooleanSupplier channelsDiffer) {
    AudioStream copy = withOpener(opener);
    copy.mixedDifferent = channelsDiffer;
    return copy;
  }

  /**
   * Returns what tells this stream from the file's others, such as {@code ch2}; it becomes part of
   * an output's name. Empty in a file that is simply one recording.
   */
  public String id() {
    return id;
  }

  /**
   * Returns the codec of the first frame. Some formats let it change later. Where channels start in
   * different codecs, it is the one with the highest sample rate.
   */
  public Codec codec() {
    return codec;
  }

  /** Returns what else is known of it, for people, such as its stored rate or its addresses. */
  public String description() {
    return description;
  }

  /**
   * Returns the number of channels, which is 1 except under {@link ReadOptions#KEEP}. For each 20
   * ms the reader gives a frame of every channel in turn, and it ends only after a whole turn.
   */
  public int channels() {
    return channels;
  }

  /** Returns the sample rate that the audio has in the file, before any resampling. */
  public int storedRate() {
    return storedRate;
  }

  /** Returns the start time and addresses of a captured stream. */
  public Optional<Origin> origin() {
    return Optional.ofNullable(origin);
  }

  /** Returns whether the frames read so far are the average of channels that differ. */
  public boolean hasMixedDifferentChannels() {
    return mixedDifferent.getAsBoolean();
  }

  /** Starts reading. A file's streams are read one at a time, in any order, each at most once. */
  public FrameReader read() throws IOException {
    return opener.open();
  }
}
