package io.speechbeam.codec.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where a format writes, through a buffer. On a file it can go back to complete a header. Closing
 * it only flushes: the channel or stream is its owner's to close.
 */
public final class Output extends OutputStream {
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
  private final WritableByteChannel channel;
  private final @Nullable SeekableByteChannel seekable;
  private UnaryOperator<IOException> explanation = UnaryOperator.identity();
  private long flushed;
  private boolean failed;

  private Output(WritableByteChannel channel, @Nullable SeekableByteChannel seekable) {
    this.channel = channel;
    this.seekable = seekable;
  }

  /** Writes to an empty file, best opened for reading too. */
  public static Output of(SeekableByteChannel file) {
    return new Output(file, file);
  }

  /** Writes to a pipe. Headers then say that the length is unknown, where they can. */
  public static Output of(OutputStream pipe) {
    return new Output(Channels.newChannel(pipe), null);
  }

  /**
   * Has each fault in writing replaced, such as by one that names the file, and returns this. A
   * caller that reads and writes in one loop then need not find out which of the two failed.
   */
  public Output explainingFaults(UnaryOperator<IOException> explain) {
    explanation = explain;
    return this;
  }

  /** Returns the number of bytes written. */
  public long position() {
    return flushed + buffer.position();
  }

  /** Returns whether {@link #overwrite} works. */
  public boolean isSeekable() {
    return seekable != null;
  }

  /** Returns whether a write has failed, which tells a full disk from a fault in reading. */
  public boolean hasFailed() {
    return failed;
  }

  /** Replaces bytes that were written before. */
  public void overwrite(long position, byte[] bytes) throws IOException {
    if (seekable == null) {
      throw new IllegalStateException("a pipe cannot be overwritten");
    }
    if (position >= flushed) {
      buffer.put((int) (position - flushed), bytes);
      return;
    }
    flush();
    seekable.position(position);
    drain(ByteBuffer.wrap(bytes));
    seekable.position(flushed);
  }

  /**
   * Fills {@code bytes} with what was written at a position; returns false where that cannot be.
   */
  public boolean readBack(long position, byte[] bytes) throws IOException {
    if (seekable == null) {
      return false;
    }
    flush();
    ByteBuffer target = ByteBuffer.wrap(bytes);
    try {
      seekable.position(position);
      while (target.hasRemaining()) {
        if (seekable.read(target) < 0) {
          return false;
        }
      }
      return true;
    } catch (NonReadableChannelException writeOnly) {
      return false;
    } finally {
      seekable.position(flushed);
    }
  }

  @Override
  public void write(int value) throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.put((byte) value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    while (done < length) {
      if (!buffer.hasRemaining()) {
        flush();
      }
      int part = Math.min(length - done, buffer.remaining());
      buffer.put(bytes, offset + done, part);
      done += part;
    }
  }

  @Override
  public void flush() throws IOException {
    flushed += buffer.position();
    drain(buffer.flip());
    buffer.clear();
  }

  @Override
  public void close() throws IOException {
    flush();
  }

  private void drain(ByteBuffer bytes) throws IOException {
    failed = true;
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw explanation.apply(e);
    }
    failed = false;
  }
}
