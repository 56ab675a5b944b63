package io.speechbeam.codec.internal.format;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes put aside to be read again: the latest in memory, the rest in a temporary file. */
public final class Spool implements Closeable {
  private final int inMemory;
  private byte[] tail = new byte[0];
  private int held;
  private long stored;
  private @Nullable FileChannel file;

  /** Keeps up to a megabyte in memory. */
  public Spool() {
    this(1 << 20);
  }

  /** Keeps up to this many bytes in memory. */
  public Spool(int inMemory) {
    this.inMemory = inMemory;
  }

  /** Returns the number of bytes appended. */
  public long size() {
    return stored + held;
  }

  /** Adds bytes at the end. */
  public void append(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (held == inMemory) {
        store();
      }
      int part = Math.min(length - done, inMemory - held);
      if (held + part > tail.length) {
        tail = Arrays.copyOf(tail, Math.min(inMemory, 2 * (held + part)));
      }
      System.arraycopy(bytes, offset + done, tail, held, part);
      held += part;
      done += part;
    }
  }

  /** Returns a copy of bytes that were appended. */
  public ByteBuffer read(long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    copy(position, bytes, 0, length);
    return ByteBuffer.wrap(bytes);
  }

  /** Returns a stream of bytes that were appended, which need not be closed. */
  public DataInputStream stream(long position, long length) {
    InputStream range =
        new InputStream() {
          private long done;

          @Override
          public int read() throws IOException {
            return done == length ? -1 : Spool.this.read(position + done++, 1).get() & 0xFF;
          }

          @Override
          public int read(byte[] target, int offset, int wanted) throws IOException {
            int count = (int) Math.min(wanted, length - done);
            copy(position + done, target, offset, count);
            done += count;
            return count == 0 && wanted > 0 ? -1 : count;
          }
        };
    return new DataInputStream(new BufferedInputStream(range));
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private void copy(long position, byte[] target, int offset, int length) throws IOException {
    int fromFile = (int) Math.max(0, Math.min(length, stored - position));
    ByteBuffer part = ByteBuffer.wrap(target, offset, fromFile);
    while (part.hasRemaining()) {
      if (file == null || file.read(part, position + part.position() - offset) < 0) {
        throw new EOFException("a temporary file has lost its end");
      }
    }
    if (fromFile < length) {
      int from = (int) (position + fromFile - stored);
      System.arraycopy(tail, from, target, offset + fromFile, length - fromFile);
    }
  }

  private void store() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("speechbeam", ".spool"), READ, WRITE, DELETE_ON_CLOSE);
    }
    for (ByteBuffer bytes = ByteBuffer.wrap(tail, 0, held); bytes.hasRemaining(); ) {
      file.write(bytes);
    }
    stored += held;
    held = 0;
  }
}
