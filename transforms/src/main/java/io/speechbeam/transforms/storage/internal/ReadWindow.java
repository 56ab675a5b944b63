package io.speechbeam.transforms.storage.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A read-only stretch of another channel, as a channel of its own. */
public class ReadWindow implements SeekableByteChannel {
  private final SeekableByteChannel channel;
  private final long start;
  private final long length;
  private long position;

  /** Shows at most {@code length} bytes from {@code start}, where the channel must stand. */
  public ReadWindow(SeekableByteChannel channel, long start, long length) {
    this.channel = channel;
    this.start = start;
    this.length = length;
  }

  /** Returns the exception to throw when reading fails. */
  protected IOException fault(IOException e) {
    return e;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (position >= length) {
      return -1;
    }
    int limit = target.limit();
    target.limit(target.position() + (int) Math.min(target.remaining(), length - position));
    try {
      int count = channel.read(target);
      position += Math.max(count, 0);
      return count;
    } catch (IOException e) {
      throw fault(e);
    } finally {
      target.limit(limit);
    }
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) throws IOException {
    channel.position(start + newPosition);
    position = newPosition;
    return this;
  }

  @Override
  public long size() throws IOException {
    return Math.max(0, Math.min(length, channel.size() - start));
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return channel.isOpen();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
