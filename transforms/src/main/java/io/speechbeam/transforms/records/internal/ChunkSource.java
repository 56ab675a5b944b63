package io.speechbeam.transforms.records.internal;

import io.speechbeam.schemas.FrameChunk;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Gives chunks one at a time. */
@FunctionalInterface
public interface ChunkSource {
  /** Returns the next chunk, or null at the end and from then on. */
  @Nullable FrameChunk next() throws IOException;

  /** Returns a source of these chunks. */
  static ChunkSource of(Iterable<FrameChunk> chunks) {
    Iterator<FrameChunk> iterator = chunks.iterator();
    return () -> iterator.hasNext() ? iterator.next() : null;
  }
}
