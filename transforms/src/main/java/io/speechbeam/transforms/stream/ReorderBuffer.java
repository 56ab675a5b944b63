package io.speechbeam.transforms.stream;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.Messages;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.apache.beam.sdk.state.BagState;

/**
 * A stream's chunks that wait for earlier ones. Adding one only appends to the bag, which is read
 * when some can leave; a summary in the {@link Progress} tells when that is.
 *
 * <p>A stored entry is the time of arrival, the position, and the chunk's message.
 */
final class ReorderBuffer {
  private static final int MESSAGE_START = 2 * Long.BYTES;

  private final BagState<byte[]> bag;
  private final Progress progress;
  private final StreamOutput output;

  ReorderBuffer(BagState<byte[]> bag, Progress progress, StreamOutput output) {
    this.bag = bag;
    this.progress = progress;
    this.output = output;
  }

  boolean isEmpty() {
    return progress.heldFrames == 0;
  }

  void add(FrameChunk chunk, long arrival) {
    boolean first = isEmpty();
    progress.firstHeld = Math.min(chunk.getPosition(), first ? Long.MAX_VALUE : progress.firstHeld);
    progress.oldestArrival = Math.min(arrival, first ? Long.MAX_VALUE : progress.oldestArrival);
    progress.heldFrames += Math.max(1, chunk.getFrames().size());
    byte[] message = Messages.CHUNKS.encode(chunk);
    bag.add(
        ByteBuffer.allocate(MESSAGE_START + message.length)
            .putLong(arrival)
            .putLong(chunk.getPosition())
            .put(message)
            .array());
  }

  /** Passes on the chunks whose turn has come, and as many more as it takes to keep the limit. */
  void releaseReady(int limit) {
    if (isEmpty() || (output.isEarly(progress.firstHeld) && progress.heldFrames <= limit)) {
      return;
    }
    Deque<byte[]> entries = removeSorted();
    passOn(entries, -1);
    Deque<Held> rest = withoutRepeats(entries);
    long frames = rest.stream().mapToLong(held -> held.newFrames).sum();
    while (!rest.isEmpty() && (frames > limit || !output.isEarly(rest.element().position()))) {
      Held first = rest.remove();
      frames -= first.newFrames;
      if (output.isEarly(first.position())) {
        StreamMetrics.BUFFER_OVERFLOWS.inc();
        output.skipTo(first.chunk);
      }
      output.take(first.chunk);
    }
    rest.forEach(held -> add(held.chunk, held.arrival));
    progress.heldFrames = frames;
  }

  /** Passes on every chunk that arrived by a time, with all before it and what then follows. */
  void releaseArrivedBy(long time) {
    Deque<byte[]> entries = removeSorted();
    long due = -1;
    for (byte[] entry : entries) {
      due = arrival(entry) <= time ? position(entry) : due;
    }
    passOn(entries, due);
    entries.forEach(entry -> add(chunk(entry), arrival(entry)));
  }

  /** Takes entries from the front, across any gap before the position that is due. */
  private void passOn(Deque<byte[]> entries, long due) {
    while (!entries.isEmpty()) {
      long position = position(entries.element());
      if (output.isEarly(position) && position > due) {
        return;
      }
      FrameChunk chunk = chunk(entries.remove());
      if (output.isEarly(position)) {
        output.skipTo(chunk);
      }
      output.take(chunk);
    }
  }

  /** Drops the chunks that add nothing, so that duplicates cannot fill the buffer. */
  private Deque<Held> withoutRepeats(Deque<byte[]> entries) {
    Deque<Held> kept = new ArrayDeque<>();
    long reach = -1;
    boolean hasEndMark = false;
    for (byte[] entry : entries) {
      FrameChunk chunk = chunk(entry);
      long end = Chunks.end(chunk);
      if (end > reach || (chunk.getEndOfStream() && !hasEndMark)) {
        long newFrames = Math.max(1, end - Math.max(reach, chunk.getPosition()));
        kept.add(new Held(chunk, arrival(entry), newFrames));
        reach = Math.max(reach, end);
        hasEndMark |= chunk.getEndOfStream();
      } else {
        StreamMetrics.DUPLICATES.inc();
      }
    }
    return kept;
  }

  private Deque<byte[]> removeSorted() {
    List<byte[]> entries = new ArrayList<>();
    bag.read().forEach(entries::add);
    bag.clear();
    progress.heldFrames = 0;
    entries.sort(
        Comparator.comparingLong(ReorderBuffer::position)
            .thenComparingLong(ReorderBuffer::arrival));
    return new ArrayDeque<>(entries);
  }

  private static long arrival(byte[] entry) {
    return ByteBuffer.wrap(entry).getLong(0);
  }

  private static long position(byte[] entry) {
    return ByteBuffer.wrap(entry).getLong(Long.BYTES);
  }

  private static FrameChunk chunk(byte[] entry) {
    return Messages.CHUNKS.decode(Arrays.copyOfRange(entry, MESSAGE_START, entry.length));
  }

  private static final class Held {
    final FrameChunk chunk;
    final long arrival;

    /** The frames that no chunk before it has, and at least one. */
    final long newFrames;

    Held(FrameChunk chunk, long arrival, long newFrames) {
      this.chunk = chunk;
      this.arrival = arrival;
      this.newFrames = newFrames;
    }

    long position() {
      return chunk.getPosition();
    }
  }
}
