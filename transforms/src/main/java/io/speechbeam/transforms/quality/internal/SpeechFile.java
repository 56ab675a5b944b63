package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.SampleStore;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import io.speechbeam.transforms.records.AvroFormats;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the streams of a file as {@link Speech}.
 *
 * <p>Linear audio is resampled once for each rate, straight from the rate that it has. That takes
 * two readings, so where the upper band is wanted the file is first copied to a temporary one.
 */
public final class SpeechFile {
  private final Resources resources;
  private final ReadOptions options;
  private final Input input;
  private final List<AudioStream> streams;
  private final @Nullable Path copy;
  private List<AudioStream> wideStreams = List.of();

  /**
   * Opens a file for as long as the resources are open.
   *
   * @param wide whether the upper band of linear audio is wanted; a wideband codec's always comes
   */
  public SpeechFile(Input file, ReadOptions options, boolean wide, Resources resources)
      throws IOException {
    this.resources = resources;
    this.options = options;
    this.copy = wide ? resources.temporaryFile() : null;
    if (copy != null) {
      try (OutputStream bytes = Files.newOutputStream(copy)) {
        file.asStream().transferTo(bytes);
      }
    }
    this.input = copy == null ? file : resources.add(open(file.name(), copy));
    this.streams = streams(input, Codec.SAMPLE_RATE);
  }

  /** Returns the ids of the streams, in order. */
  public List<String> streamIds() {
    return streams.stream().map(AudioStream::id).toList();
  }

  /** Returns the name used in messages. */
  public String name() {
    return input.name();
  }

  /** Returns the damage that reading has got past so far. */
  public List<String> warnings() {
    return input.warnings().list();
  }

  /** Decodes a stream, each at most once, into temporary space that {@code stores} will free. */
  public Speech read(int index, Resources stores) throws IOException {
    AudioStream stream = streams.get(index);
    if (stream.channels() > 1) {
      throw input.refusal("channels cannot be scored together; mix or split them");
    }
    Signal first = decode(stream, stores);
    if (copy == null || first.rate() > Codec.SAMPLE_RATE || stream.storedRate() <= first.rate()) {
      return Speech.of(first, 1, stores);
    }
    if (wideStreams.isEmpty()) {
      wideStreams = streams(resources.add(open(name(), copy)), Codec.WIDE_SAMPLE_RATE);
    }
    Signal second = decode(wideStreams.get(index), stores);
    return new Speech(first, second.rate() > first.rate() ? second : null, 1);
  }

  /** Decodes a file that must have one stream, and adds its warnings after its name. */
  public Speech readSingle(List<String> warnings) throws IOException {
    if (streams.size() > 1) {
      throw input.refusal("it has " + streams.size() + " streams, and a pair takes one");
    }
    Speech speech = read(0, resources);
    warnings().forEach(warning -> warnings.add(name() + ": " + warning));
    return speech;
  }

  private List<AudioStream> streams(Input from, int linearRate) throws IOException {
    return AvroFormats.withBuiltIn().open(from, options.withLinearRate(linearRate)).streams();
  }

  private static Input open(String name, Path path) throws IOException {
    return Input.of(name, Files.newByteChannel(path));
  }

  /** The first frame decides the rate. */
  private static Signal decode(AudioStream stream, Resources stores) throws IOException {
    Transcoder decoder = new Transcoder(Codec.PCM, EncoderSettings.defaults());
    FrameReader reader = stream.read();
    Frame frame = new Frame();
    boolean more = reader.read(frame);
    SampleStore samples = stores.add(new SampleStore(frame.codec().sampleRate()));
    for (; more; more = reader.read(frame)) {
      Frame pcm = decoder.process(frame);
      samples.append(pcm.values(), 0, pcm.size());
    }
    return samples;
  }
}
