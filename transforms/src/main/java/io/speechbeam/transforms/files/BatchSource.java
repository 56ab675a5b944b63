package io.speechbeam.transforms.files;

import io.speechbeam.transforms.internal.Counters;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.io.BoundedSource;
import org.apache.beam.sdk.options.PipelineOptions;

/** A source whose splits are given batches. They travel in the job graph, so they are deflated. */
final class BatchSource<T extends Serializable> extends BoundedSource<T> {
  private static final long serialVersionUID = 1;

  private final SerializableCoder<T> coder;
  private final Batch[] batches;

  BatchSource(SerializableCoder<T> coder, List<Batch> batches) {
    this.coder = coder;
    this.batches = batches.toArray(new Batch[0]);
  }

  @Override
  public List<BatchSource<T>> split(long desiredBytes, PipelineOptions options) {
    List<BatchSource<T>> splits = new ArrayList<>();
    for (Batch batch : batches) {
      splits.add(new BatchSource<>(coder, List.of(batch)));
    }
    return splits.isEmpty() ? List.of(this) : splits;
  }

  @Override
  public long getEstimatedSizeBytes(PipelineOptions options) {
    long cost = 0;
    for (Batch batch : batches) {
      cost += batch.cost;
    }
    return cost;
  }

  @Override
  public Coder<T> getOutputCoder() {
    return coder;
  }

  @Override
  public BoundedReader<T> createReader(PipelineOptions options) {
    return new BoundedReader<>() {
      private final Deque<T> items = new ArrayDeque<>();
      private int nextBatch;

      @Override
      public boolean start() throws IOException {
        Counters.startKeeping(options);
        return advance();
      }

      @Override
      public boolean advance() throws IOException {
        Counters.repeat();
        items.poll();
        while (items.isEmpty() && nextBatch < batches.length) {
          batches[nextBatch++].unpack(coder.getRecordType(), items);
        }
        return !items.isEmpty();
      }

      @Override
      public T getCurrent() throws NoSuchElementException {
        return items.element();
      }

      @Override
      public BoundedSource<T> getCurrentSource() {
        return BatchSource.this;
      }

      @Override
      public void close() {
        Counters.stopKeeping();
      }
    };
  }

  /** Some items, serialized together. */
  static final class Batch implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] packed;
    private final int count;
    private final long cost;

    private Batch(byte[] packed, int count, long cost) {
      this.packed = packed;
      this.count = count;
      this.cost = cost;
    }

    static Batch of(List<? extends Serializable> items, long cost) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(new DeflaterOutputStream(bytes))) {
        for (Serializable item : items) {
          out.writeObject(item);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new Batch(bytes.toByteArray(), items.size(), cost);
    }

    <T> void unpack(Class<T> type, Deque<T> items) throws IOException {
      try (ObjectInputStream in =
          new ObjectInputStream(new InflaterInputStream(new ByteArrayInputStream(packed)))) {
        for (int i = 0; i < count; i++) {
          items.add(type.cast(in.readObject()));
        }
      } catch (ClassNotFoundException e) {
        throw new IOException(e);
      }
    }
  }
}
