package io.speechbeam.transforms.internal;

import io.speechbeam.transforms.storage.Faults;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.beam.sdk.values.KV;
import org.apache.commons.io.function.IOConsumer;

/** Sorts values by a text in a fixed amount of memory. Equal keys keep their order. */
public final class Sorter<T> implements Closeable {
  private static final int MEMORY = 24 << 20;

  /** What the objects of an entry take, besides its bytes and its key's characters. */
  private static final int OVERHEAD = 96;

  private record Run(Path file, int size) {}

  private final Coder<T> coder;
  private final int memory;
  private final List<KV<String, byte[]>> held = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();
  private long heldBytes;

  /** Makes an empty sorter. What does not fit its memory goes to temporary files. */
  public Sorter(Coder<T> coder) {
    this(coder, MEMORY);
  }

  Sorter(Coder<T> coder, int memory) {
    this.coder = coder;
    this.memory = memory;
  }

  /** Takes a value. */
  public void add(String key, T value) throws IOException {
    byte[] bytes = CoderUtils.encodeToByteArray(coder, value);
    held.add(KV.of(key, bytes));
    heldBytes += bytes.length + key.length() + OVERHEAD;
    if (heldBytes > memory) {
      spill();
    }
  }

  /** Gives the values of each key together, in the keys' order. It may be called again. */
  public void forEachGroup(IOConsumer<List<T>> groups) throws IOException {
    if (!runs.isEmpty()) {
      spill();
    }
    held.sort(Comparator.comparing(KV::getKey));
    List<Cursor> cursors = new ArrayList<>();
    try {
      PriorityQueue<Cursor> queue =
          new PriorityQueue<>(
              Comparator.<Cursor, String>comparing(cursor -> cursor.head.getKey())
                  .thenComparingInt(cursor -> cursor.rank));
      for (int rank = 0; rank < Math.max(1, runs.size()); rank++) {
        cursors.add(new Cursor(rank));
        cursors.get(rank).advance(queue);
      }
      while (!queue.isEmpty()) {
        String key = queue.element().head.getKey();
        List<T> group = new ArrayList<>();
        while (!queue.isEmpty() && queue.element().head.getKey().equals(key)) {
          Cursor cursor = queue.remove();
          group.add(CoderUtils.decodeFromByteArray(coder, cursor.head.getValue()));
          cursor.advance(queue);
        }
        groups.accept(group);
      }
    } finally {
      IOConsumer.forAll(cursor -> cursor.file.close(), cursors);
    }
  }

  private void spill() throws IOException {
    held.sort(Comparator.comparing(KV::getKey));
    Path file = Files.createTempFile("speechbeam", ".sort");
    runs.add(new Run(file, held.size()));
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (KV<String, byte[]> entry : held) {
        StringUtf8Coder.of().encode(entry.getKey(), out);
        ByteArrayCoder.of().encode(entry.getValue(), out);
      }
    } catch (IOException e) {
      throw Faults.unwritable(file.toString(), e);
    }
    held.clear();
    heldBytes = 0;
  }

  @Override
  public void close() throws IOException {
    IOConsumer.forAll(run -> Files.deleteIfExists(run.file()), runs);
  }

  /** Reads one run, or the memory where there is none. */
  private final class Cursor {
    final int rank;
    final InputStream file;
    KV<String, byte[]> head = KV.of("", new byte[0]);
    private int next;

    Cursor(int rank) throws IOException {
      this.rank = rank;
      this.file =
          runs.isEmpty()
              ? InputStream.nullInputStream()
              : new BufferedInputStream(Files.newInputStream(runs.get(rank).file()));
    }

    void advance(PriorityQueue<Cursor> queue) throws IOException {
      if (next < (runs.isEmpty() ? held.size() : runs.get(rank).size())) {
        head =
            runs.isEmpty()
                ? held.get(next)
                : KV.of(StringUtf8Coder.of().decode(file), ByteArrayCoder.of().decode(file));
        next++;
        queue.add(this);
      }
    }
  }
}
