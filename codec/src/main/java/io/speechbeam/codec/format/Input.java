package io.speechbeam.codec.format;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The bytes of a named file, read through a buffer, with what was found wrong in them. */
public final class Input implements Closeable {
  /** How far {@link #peek} can look. */
  public static final int MAX_PEEK = 1 << 16;

  private final String name;
  private final Warnings warnings;
  private final ByteBuffer buffer = ByteBuffer.allocate(MAX_PEEK).limit(0);
  private ReadableByteChannel channel;
  private Closeable resources = () -> {};

  /** The position of the byte after the buffer's last. */
  private long fetched;

  /** The position of the channel's first byte, which is not 0 once a pipe's rest is spooled. */
  private long origin;

  private boolean ended;

  private Input(String name, ReadableByteChannel channel, Warnings warnings) {
    this.name = name;
    this.channel = channel;
    this.warnings = warnings;
  }

  /** Opens a local file, which may be a pipe or a device. */
  public static Input of(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file);
    return of(file.toString(), Files.isRegularFile(file) ? channel : sequential(channel));
  }

  /** Reads from a channel at its start, seeking if it is a {@link SeekableByteChannel}. */
  public static Input of(String name, ReadableByteChannel channel) {
    return new Input(name, channel, new Warnings(name));
  }

  /** Reads from a stream. */
  public static Input of(String name, InputStream stream) {
    return of(name, sequential(Channels.newChannel(stream)));
  }

  /** Reads from memory. */
  public static Input of(String name, byte[] bytes) {
    return of(name, new ByteArrayInputStream(bytes));
  }

  /**
   * Returns an input for bytes that a format makes of this one's, such as a chunk's body or what
   * was compressed. It has the same name and warnings, and is closed with this.
   *
   * @param firstPosition the offset that messages give to its first byte
   */
  public Input nested(InputStream content, long firstPosition) {
    Input nested = new Input(name, sequential(Channels.newChannel(content)), warnings);
    nested.fetched = firstPosition;
    closeWith(nested);
    return nested;
  }

  /** Returns the name used in messages. */
  public String name() {
    return name;
  }

  /** Returns the warnings, which are complete once the streams have been read. */
  public Warnings warnings() {
    return warnings;
  }

  /** Returns an exception that refuses this file, for the caller to throw. */
  public FormatException refusal(String reason) {
    return new FormatException(name, reason);
  }

  /**
   * Returns a {@link #refusal} of audio that may be sound, but is in a codec or container that is
   * not supported. {@link ReadOptions#withFfmpegFallback} hands such a file to FFmpeg.
   */
  public FormatException unsupported(String reason) {
    return new FormatException(name, reason, true);
  }

  /** Returns the offset of the next byte. */
  public long position() {
    return fetched - buffer.remaining();
  }

  /** Returns the length in bytes, or -1 for a pipe that has not been made seekable. */
  public long size() throws IOException {
    return channel instanceof SeekableByteChannel seekable ? origin + seekable.size() : -1;
  }

  /** Returns up to {@code count} of the next bytes, at most {@link #MAX_PEEK}, and stays put. */
  public byte[] peek(int count) throws IOException {
    int available = Math.min(count, fill(count));
    return Arrays.copyOfRange(buffer.array(), buffer.position(), buffer.position() + available);
  }

  /** Returns the next byte, 0 to 255, or -1 at the end. */
  public int read() throws IOException {
    return fill(1) == 0 ? -1 : buffer.get() & 0xFF;
  }

  /** Reads {@code length} bytes, or fewer only at the end, and returns how many. */
  public int read(byte[] target, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && fill(1) > 0) {
      int part = Math.min(length - done, buffer.remaining());
      buffer.get(target, offset + done, part);
      done += part;
    }
    return done;
  }

  /** Skips {@code count} bytes, or fewer only at the end, and returns how many. */
  public long skip(long count) throws IOException {
    if (count > buffer.remaining() + (long) MAX_PEEK && channel instanceof SeekableByteChannel) {
      long skipped = Math.max(0, Math.min(count, size() - position()));
      seek(position() + skipped);
      return skipped;
    }
    long done = 0;
    while (done < count && fill(1) > 0) {
      int part = (int) Math.min(count - done, buffer.remaining());
      buffer.position(buffer.position() + part);
      done += part;
    }
    return done;
  }

  /**
   * Lets {@link #seek} reach every byte from the present position on. For a pipe, this copies the
   * rest to a temporary file that goes when the input is closed.
   */
  public void makeSeekable() throws IOException {
    if (channel instanceof SeekableByteChannel) {
      return;
    }
    long start = position();
    FileChannel spool =
        FileChannel.open(Files.createTempFile("speechbeam", ".in"), READ, WRITE, DELETE_ON_CLOSE);
    ReadableByteChannel pipe = channel;
    try (pipe) {
      while (fill(1) > 0) {
        spool.write(buffer);
      }
    } finally {
      channel = spool;
      origin = start;
    }
    moveChannel(spool, start);
  }

  /** Moves to an offset, which may lie past the end. A pipe needs {@link #makeSeekable} first. */
  public void seek(long position) throws IOException {
    long bufferStart = fetched - buffer.limit();
    if (position >= bufferStart && position <= fetched) {
      buffer.position((int) (position - bufferStart));
    } else if (channel instanceof SeekableByteChannel seekable && position >= origin) {
      moveChannel(seekable, position);
    } else {
      throw new IllegalStateException("cannot seek to byte " + position + " of " + name);
    }
  }

  /** Returns a view for libraries that want a stream. Closing it leaves this input open. */
  public InputStream asStream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return Input.this.read();
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = Input.this.read(target, offset, length);
        return count == 0 && length > 0 ? -1 : count;
      }

      @Override
      public int available() throws IOException {
        return fill(1);
      }
    };
  }

  /** Has something that a format needs for reading, such as a temporary file, closed with this. */
  public void closeWith(Closeable resource) {
    Closeable earlier = resources;
    resources =
        () -> {
          try (earlier) {
            resource.close();
          }
        };
  }

  @Override
  public void close() throws IOException {
    Closeable attached = resources;
    try (attached) {
      channel.close();
    }
  }

  private void moveChannel(SeekableByteChannel seekable, long position) throws IOException {
    ended = position - origin >= seekable.size();
    if (!ended) {
      seekable.position(position - origin);
    }
    fetched = position;
    buffer.limit(0);
  }

  /** Returns the number of buffered bytes, which is under {@code wanted} only at the end. */
  private int fill(int wanted) throws IOException {
    if (buffer.remaining() < wanted && !ended) {
      buffer.compact();
      try {
        while (buffer.position() < Math.min(wanted, MAX_PEEK) && !ended) {
          int count = channel.read(buffer);
          ended = count < 0;
          fetched += Math.max(count, 0);
        }
      } finally {
        buffer.flip();
      }
    }
    return buffer.remaining();
  }

  /** Hides the seeking of a channel that only claims to have it. */
  private static ReadableByteChannel sequential(ReadableByteChannel channel) {
    return new ReadableByteChannel() {
      @Override
      public int read(ByteBuffer target) throws IOException {
        return channel.read(target);
      }

      @Override
      public boolean isOpen() {
        return channel.isOpen();
      }

      @Override
      public void close() throws IOException {
        channel.close();
      }
    };
  }
}
