package io.speechbeam.transforms.records;

import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.internal.ChunkSorter;
import io.speechbeam.transforms.records.internal.ChunkSource;
import io.speechbeam.transforms.records.internal.OrderedFrames;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes the chunks of any streams in any order, and then gives each stream once, in order. What
 * does not fit in 16 MiB of memory waits in a temporary file.
 */
public final class SortedStreams implements Closeable {
  private final ChunkSorter sorter = new ChunkSorter();
  private final Map<String, ChunkSource> begun = new HashMap<>();

  /** Starts with no stream. */
  public SortedStreams() {}

  /**
   * Takes a chunk. Add none once reading has begun.
   *
   * @throws MalformedRecordException if it is not valid
   */
  public void add(FrameChunk chunk) throws IOException {
    Chunks.check(chunk);
    sorter.add(chunk);
  }

  /** Returns the ids of the streams whose reading has not begun, in order. */
  public List<String> streamIds() {
    return sorter.streamIds();
  }

  /** Returns a stream's next chunk as it was added, or null after the last. */
  public @Nullable FrameChunk next(String streamId) throws IOException {
    return begun.computeIfAbsent(streamId, sorter::take).next();
  }

  /**
   * Returns a stream's frames, without repeats and with lost frames in its gaps.
   *
   * @param notes takes the ends of sentences about the stream, such as "has no end mark"
   */
  public FrameReader frames(String streamId, Consumer<String> notes) {
    return new OrderedFrames(sorter.take(streamId), notes);
  }

  @Override
  public void close() throws IOException {
    sorter.close();
  }
}
