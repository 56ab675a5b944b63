package io.speechbeam.transforms.records;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.internal.ChunkSorter;
import io.speechbeam.transforms.records.internal.ChunkSource;
import io.speechbeam.transforms.storage.Faults;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of any format as chunks, stream after stream, the same each time. The streams of an Avro
 * file keep their ids, positions and gaps, because they may go on in another file.
 */
public final class FileChunks implements Closeable {
  @FunctionalInterface
  private interface Stream {
    ChunkSource open() throws IOException;
  }

  private final Input input;
  private final String name;
  private final ReadOptions options;
  private final int framesPerChunk;
  private final ChunkSorter sorter = new ChunkSorter();
  private @Nullable Iterator<Stream> streams;
  private ChunkSource current = () -> null;

  /**
   * Takes an input over, and reads nothing yet.
   *
   * @param name the id of the file's stream, or the start of the ids where it has several
   */
  public FileChunks(Input input, String name, ReadOptions options, int framesPerChunk) {
    this.input = input;
    this.name = name;
    this.options = checked(options);
    this.framesPerChunk = framesPerChunk;
  }

  /**
   * Returns options if files can be read as chunks with them.
   *
   * @throws IllegalArgumentException if they keep channels together
   */
  public static ReadOptions checked(ReadOptions options) {
    if (options.channel() == ReadOptions.KEEP) {
      throw new IllegalArgumentException(
          "a stream of chunks has one channel; --channels split makes a stream of each");
    }
    return options;
  }

  /**
   * Returns the next chunk, or null at the end.
   *
   * @throws io.speechbeam.codec.format.FormatException if this one file cannot be read, even where
   *     the cause is a reader's bug
   */
  public @Nullable FrameChunk next() throws IOException {
    try {
      return read();
    } catch (RuntimeException e) {
      throw Faults.ofReader(input.name(), e);
    }
  }

  private @Nullable FrameChunk read() throws IOException {
    if (streams == null) {
      streams = (AvroFormats.isAvro(input.peek(4)) ? storedStreams() : audioStreams()).iterator();
    }
    FrameChunk chunk = current.next();
    while (chunk == null && streams.hasNext()) {
      current = streams.next().open();
      chunk = current.next();
    }
    return chunk;
  }

  /** Returns what was wrong with the file so far. */
  public List<String> warnings() {
    return input.warnings().list();
  }

  @Override
  public void close() throws IOException {
    try (input) {
      sorter.close();
    }
  }

  private List<Stream> audioStreams() throws IOException {
    List<Stream> found = new ArrayList<>();
    for (AudioStream stream : AvroFormats.withBuiltIn().open(input, options).streams()) {
      String id = stream.id().isEmpty() ? name : name + "." + stream.id();
      found.add(() -> new Cutter(stream.read(), new Chunker(id, framesPerChunk)));
    }
    return found;
  }

  private List<Stream> storedStreams() throws IOException {
    ChunkReader reader = ChunkReader.open(input);
    for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
      int from = 0;
      do {
        sorter.add(slice(chunk, from));
        from += framesPerChunk;
      } while (from < chunk.getFrames().size());
    }
    if (options.strict() && !warnings().isEmpty()) {
      throw input.refusal(warnings().get(0));
    }
    return sorter.streamIds().stream().<Stream>map(id -> () -> sorter.take(id)).toList();
  }

  private FrameChunk slice(FrameChunk chunk, int from) {
    int to = Math.min(from + framesPerChunk, chunk.getFrames().size());
    long position = chunk.getPosition() + from;
    return new FrameChunk(
        chunk.getVersion(),
        chunk.getStreamId(),
        position,
        chunk.getCodec(),
        chunk.getFrames().subList(from, to),
        Chunks.timeAt(chunk, position),
        chunk.getEndOfStream() && to == chunk.getFrames().size());
  }

  private static final class Cutter implements ChunkSource {
    private final FrameReader reader;
    private final Chunker chunker;
    private final Frame frame = new Frame();
    private boolean ended;

    Cutter(FrameReader reader, Chunker chunker) {
      this.reader = reader;
      this.chunker = chunker;
    }

    @Override
    public @Nullable FrameChunk next() throws IOException {
      FrameChunk chunk = null;
      while (chunk == null && !ended) {
        ended = !reader.read(frame);
        chunk = ended ? chunker.finish() : chunker.add(frame);
      }
      return chunk;
    }
  }
}
