package io.speechbeam.transforms.quality.internal;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** A growing run of bytes that moves to a temporary file once it passes a limit. */
final class Spool implements Closeable {
  /** The most bytes that one call can append or view. */
  static final int CHUNK = 1 << 13;

  private final int memoryLimit;
  private ByteBuffer tail = allocate(CHUNK);
  private @Nullable ByteBuffer window;
  private @Nullable FileChannel file;
  private long spilled;

  Spool(int memoryLimit) {
    this.memoryLimit = memoryLimit;
  }

  long size() {
    return spilled + tail.position();
  }

  /** Returns the buffer into which the caller puts the next {@code bytes} bytes. */
  ByteBuffer reserve(int bytes) throws IOException {
    if (tail.remaining() < bytes) {
      if (tail.capacity() < memoryLimit) {
        tail = allocate(2 * tail.capacity()).put(tail.flip());
      } else {
        spill();
      }
    }
    return tail;
  }

  /** Returns a view of stored bytes, which is valid until the next call. */
  ByteBuffer view(long position, int bytes) throws IOException {
    if (file == null || position >= spilled) {
      return tail.slice((int) (position - spilled), bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
    if (window == null) {
      window = allocate(CHUNK);
    }
    int fromFile = (int) Math.min(bytes, spilled - position);
    window.clear().limit(fromFile);
    while (window.hasRemaining()) {
      if (file.read(window, position + window.position()) < 0) {
        throw new EOFException("a temporary file was cut short");
      }
    }
    return window.limit(bytes).put(tail.slice(0, bytes - fromFile)).flip();
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private void spill() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("speechbeam", ".spool"), READ, WRITE, DELETE_ON_CLOSE);
    }
    spilled += tail.flip().limit();
    while (tail.hasRemaining()) {
      file.write(tail);
    }
    tail.clear();
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
