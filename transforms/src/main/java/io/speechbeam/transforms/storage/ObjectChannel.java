package io.speechbeam.transforms.storage;

import io.speechbeam.transforms.storage.internal.ReadWindow;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * An object that reads like a file: it may stand at or past its end, which connectors refuse. Once
 * a read has failed all do, so a decompressor that swallows one exception cannot hide an outage.
 */
final class ObjectChannel extends ReadWindow {
  private final ObjectStore storage;
  private final String location;
  private final SeekableByteChannel object;
  private final long size;
  private long position;
  private @Nullable IOException fault;

  ObjectChannel(ObjectStore storage, String location, SeekableByteChannel object)
      throws IOException {
    super(object, 0, Long.MAX_VALUE);
    this.storage = storage;
    this.location = location;
    this.object = object;
    this.size = object.size();
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (fault != null) {
      throw fault;
    }
    try {
      return position >= size ? -1 : storage.send(location, () -> readWithin(target));
    } catch (IOException e) {
      fault = e;
      throw e;
    }
  }

  private int readWithin(ByteBuffer target) throws IOException {
    int count = object.position(position).read(target);
    if (count < 0) {
      throw new IOException("the download ended after " + position + " of " + size + " bytes");
    }
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) {
    position = newPosition;
    return this;
  }

  @Override
  public long size() {
    return size;
  }
}
