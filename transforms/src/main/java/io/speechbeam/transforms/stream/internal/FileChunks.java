package io.speechbeam.transforms.stream.internal;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.internal.ChunkSorter;
import io.speechbeam.transforms.records.internal.ChunkSource;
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
public final class FileChunks implements ChunkSource, Closeable {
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
    this.options = options;
    this.framesPerChunk = framesPerChunk;
  }

  @Override
  public @Nullable FrameChunk next() throws IOException {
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
