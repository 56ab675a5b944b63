package io.speechbeam.transforms.quality.internal.signal;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A signal of any length: its latest samples are in memory, earlier ones in a temporary file. */
public final class SampleStore implements Signal, Closeable {
  /** A minute of telephone speech, in a megabyte. */
  private static final int USUALLY_IN_MEMORY = 1 << 19;

  private static final int CHUNK = 4096;

  private final int rate;
  private final int inMemory;
  private short[] latest = new short[0];
  private int held;
  private long stored;
  private @Nullable FileChannel file;

  /** Starts an empty signal with so many samples in a second. */
  public SampleStore(int rate) {
    this(rate, USUALLY_IN_MEMORY);
  }

  /** Starts an empty signal that keeps at most {@code inMemory} samples in memory. */
  public SampleStore(int rate, int inMemory) {
    this.rate = rate;
    this.inMemory = inMemory;
  }

  /** Appends samples. */
  public void append(short[] samples, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, samples.length);
    for (int done = 0; done < length; ) {
      if (held == inMemory) {
        store();
      }
      int part = Math.min(length - done, inMemory - held);
      if (held + part > latest.length) {
        latest = Arrays.copyOf(latest, Math.min(inMemory, 2 * (held + part)));
      }
      System.arraycopy(samples, offset + done, latest, held, part);
      held += part;
      done += part;
    }
  }

  /** Appends a whole signal, which is worth it if that one is costly to read. */
  public SampleStore append(Signal signal) throws IOException {
    short[] block = new short[CHUNK];
    for (long at = 0; at < signal.length(); at += CHUNK) {
      int count = (int) Math.min(CHUNK, signal.length() - at);
      signal.read(at, block, count);
      append(block, 0, count);
    }
    return this;
  }

  @Override
  public int rate() {
    return rate;
  }

  @Override
  public long length() {
    return stored + held;
  }

  @Override
  public void read(long position, short[] target, int count) throws IOException {
    long end = Math.min(position + count, length());
    if (position < 0 || end < position + count) {
      Arrays.fill(target, 0, count, (short) 0);
    }
    long at = Math.max(0, position);
    while (at < Math.min(end, stored)) {
      int part = (int) Math.min(CHUNK, Math.min(end, stored) - at);
      load(at, part).asShortBuffer().get(target, (int) (at - position), part);
      at += part;
    }
    if (at < end) {
      System.arraycopy(
          latest, (int) (at - stored), target, (int) (at - position), (int) (end - at));
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private ByteBuffer load(long position, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count * Short.BYTES);
    while (bytes.hasRemaining()) {
      if (file == null || file.read(bytes, position * Short.BYTES + bytes.position()) < 0) {
        throw new EOFException("a temporary file has lost its end");
      }
    }
    return bytes.flip();
  }

  private void store() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("speechbeam", ".samples"), READ, WRITE, DELETE_ON_CLOSE);
    }
    ByteBuffer bytes = ByteBuffer.allocate(held * Short.BYTES);
    bytes.asShortBuffer().put(latest, 0, held);
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
    stored += held;
    held = 0;
  }
}
