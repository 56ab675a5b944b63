package io.speechbeam.transforms.records.internal;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.speechbeam.codec.Codec;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.Messages;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Sorts valid chunks of any streams by stream and position, keeping the order of equals. What does
 * not fit its memory goes in sorted runs to a temporary file, which is deleted on {@link #close} or
 * once every stream has been read to its end.
 */
public final class ChunkSorter implements Closeable {
  private static final int DEFAULT_MEMORY = 16 << 20;
  private static final int ENTRY_OVERHEAD = 48;

  private static final class Entry {
    final long position;
    final byte[] message;

    Entry(long position, byte[] message) {
      this.position = position;
      this.message = message;
    }
  }

  private static final class Stream {
    List<Entry> held = new ArrayList<>();
    final List<Run> runs = new ArrayList<>();
    long firstPosition = Long.MAX_VALUE;
    Codec firstCodec = Codec.PCM;
  }

  private final Map<String, Stream> streams = new TreeMap<>();
  private final long memory;
  private long heldBytes;
  private int unread;
  private @Nullable FileChannel spill;

  /** Makes a sorter that holds up to 16 MiB in memory. */
  public ChunkSorter() {
    this(DEFAULT_MEMORY);
  }

  /** Makes a sorter that holds up to this many bytes in memory. */
  public ChunkSorter(long memory) {
    this.memory = memory;
  }

  /** Takes a chunk. */
  public void add(FrameChunk chunk) throws IOException {
    Stream stream = streams.get(chunk.getStreamId());
    if (stream == null) {
      stream = new Stream();
      streams.put(chunk.getStreamId(), stream);
      unread++;
    }
    if (chunk.getPosition() < stream.firstPosition) {
      stream.firstPosition = chunk.getPosition();
      stream.firstCodec = Chunks.codec(chunk);
    }
    byte[] message = Messages.CHUNKS.encode(chunk);
    stream.held.add(new Entry(chunk.getPosition(), message));
    heldBytes += message.length + ENTRY_OVERHEAD;
    if (heldBytes > memory) {
      writeRuns();
    }
  }

  /** Returns the ids of the streams not yet taken, in order. */
  public List<String> streamIds() {
    return List.copyOf(streams.keySet());
  }

  /** Returns the codec of a stream's first chunk. */
  public Codec firstCodec(String streamId) {
    return find(streamId).firstCodec;
  }

  /** Removes a stream and returns its chunks in order. Add nothing afterwards. */
  public ChunkSource take(String streamId) {
    Stream stream = find(streamId);
    streams.remove(streamId);
    if (!stream.held.isEmpty()) {
      stream.runs.add(new HeldRun(stream.runs.size(), sorted(stream.held)));
    }
    PriorityQueue<Run> runs =
        new PriorityQueue<>(
            Comparator.<Run>comparingLong(run -> run.position).thenComparingInt(run -> run.rank));
    runs.addAll(stream.runs);
    return () -> {
      Run run = runs.poll();
      if (run == null) {
        return null;
      }
      byte[] message = run.take();
      if (run.position != Run.ENDED) {
        runs.add(run);
      } else if (runs.isEmpty() && --unread == 0) {
        close();
      }
      return Messages.CHUNKS.decode(message);
    };
  }

  @Override
  public void close() throws IOException {
    if (spill != null) {
      spill.close();
    }
  }

  private Stream find(String streamId) {
    Stream stream = streams.get(streamId);
    if (stream == null) {
      throw new IllegalStateException("stream '" + streamId + "' is unknown or was read before");
    }
    return stream;
  }

  private static List<Entry> sorted(List<Entry> entries) {
    entries.sort(Comparator.comparingLong(entry -> entry.position));
    return entries;
  }

  /** A stored entry is its length, its message and the position of the entry after it. */
  private void writeRuns() throws IOException {
    if (spill == null) {
      spill =
          FileChannel.open(
              Files.createTempFile("speechbeam", ".sort"), READ, WRITE, DELETE_ON_CLOSE);
    }
    long start = spill.position();
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spill), 1 << 16));
    for (Stream stream : streams.values()) {
      List<Entry> entries = sorted(stream.held);
      if (entries.isEmpty()) {
        continue;
      }
      long first = entries.get(0).position;
      stream.runs.add(new StoredRun(stream.runs.size(), first, spill, start + out.size()));
      for (int i = 0; i < entries.size(); i++) {
        out.writeInt(entries.get(i).message.length);
        out.write(entries.get(i).message);
        out.writeLong(i + 1 < entries.size() ? entries.get(i + 1).position : Run.ENDED);
      }
      stream.held = new ArrayList<>();
    }
    out.flush();
    heldBytes = 0;
  }

  /** Some of a stream's chunks, in order. */
  private abstract static class Run {
    static final long ENDED = -1;

    final int rank;

    /** The position of the next chunk. */
    long position;

    Run(int rank, long position) {
      this.rank = rank;
      this.position = position;
    }

    abstract byte[] take() throws IOException;
  }

  private static final class HeldRun extends Run {
    private final Iterator<Entry> rest;
    private Entry head;

    HeldRun(int rank, List<Entry> entries) {
      super(rank, entries.get(0).position);
      rest = entries.iterator();
      head = rest.next();
    }

    @Override
    byte[] take() {
      byte[] message = head.message;
      position = ENDED;
      if (rest.hasNext()) {
        head = rest.next();
        position = head.position;
      }
      return message;
    }
  }

  private static final class StoredRun extends Run {
    private final FileChannel file;
    private long offset;

    StoredRun(int rank, long position, FileChannel file, long offset) {
      super(rank, position);
      this.file = file;
      this.offset = offset;
    }

    @Override
    byte[] take() throws IOException {
      byte[] message = new byte[read(Integer.BYTES).getInt()];
      position = read(message.length + Long.BYTES).get(message).getLong();
      return message;
    }

    private ByteBuffer read(int length) throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(length);
      while (bytes.hasRemaining()) {
        if (file.read(bytes, offset + bytes.position()) < 0) {
          throw new EOFException("the temporary file of sorted chunks ends early");
        }
      }
      offset += length;
      return bytes.flip();
    }
  }
}
