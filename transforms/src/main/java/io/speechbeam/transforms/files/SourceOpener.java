package io.speechbeam.transforms.files;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.internal.ReadWindow;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Opens {@link SourceFile}s, one at a time. Keep one for a worker thread's life: it remembers its
 * place in a gzipped tar, so that members read in order cost one decompression together.
 */
public final class SourceOpener implements Closeable {
  private @Nullable BoundedInputStream tar;
  private String tarLocation = "";

  /** Makes an opener that holds nothing open. */
  public SourceOpener() {}

  /** Reads an open file. */
  @FunctionalInterface
  public interface Reading<T> {
    /** Returns what was made of it. */
    T from(Input input) throws IOException;
  }

  /**
   * Opens a file, reads it and closes it.
   *
   * @throws FormatException if this one file cannot be read, even where the cause is a reader's bug
   */
  public <T> T read(SourceFile file, Reading<T> reading) throws IOException {
    try (Input input = open(file)) {
      return reading.from(input);
    } catch (RuntimeException e) {
      throw Faults.ofReader(file.location(), e);
    }
  }

  /**
   * Opens a file; close it before the next.
   *
   * @throws FormatException if this one file cannot be read
   */
  public Input open(SourceFile file) throws IOException {
    String problem = file.problem().orElse(null);
    if (problem != null) {
      throw new FormatException(file.location(), problem);
    }
    Member member = file.member();
    if (member == null) {
      return Storage.input(file.container());
    }
    if (member.packing == Member.Packing.GZIPPED_TAR) {
      return MemberStream.input(file, member, tarAt(file, member), () -> {});
    }
    SeekableByteChannel bundle = Storage.of(file.container()).open(file.container());
    try {
      bundle.position(member.offset);
    } catch (IOException e) {
      bundle.close();
      throw e;
    }
    SeekableByteChannel data = new ReadWindow(bundle, member.offset, member.length);
    if (member.packing == Member.Packing.STORED) {
      return MemberStream.input(file, member, Channels.newInputStream(data), data);
    }
    Inflater inflater = new Inflater(true);
    return MemberStream.input(
        file,
        member,
        new InflaterInputStream(Channels.newInputStream(data), inflater, 1 << 16),
        () -> {
          inflater.end();
          data.close();
        });
  }

  private InputStream tarAt(SourceFile file, Member member) throws IOException {
    try {
      if (tar == null || !tarLocation.equals(file.container()) || tar.getCount() > member.offset) {
        close();
        Input packed = Storage.input(file.container());
        InputStream unpacked =
            new GZIPInputStream(packed.asStream(), 1 << 16) {
              @Override
              public int read(byte[] target, int offset, int length) throws IOException {
                int count = super.read(target, offset, length);
                if (count < 0) {
                  // Between gzip members a storage's fault passes for the end; this meets it again.
                  packed.peek(1);
                }
                return count;
              }

              @Override
              public void close() throws IOException {
                super.close();
                packed.close();
              }
            };
        tar = BoundedInputStream.builder().setInputStream(unpacked).get();
        tarLocation = file.container();
      }
      tar.skipNBytes(member.offset - tar.getCount());
      return tar;
    } catch (ZipException | EOFException e) {
      close();
      throw new FormatException(file.location(), "its bundle is damaged: " + e.getMessage());
    }
  }

  @Override
  public void close() throws IOException {
    InputStream open = tar;
    tar = null;
    if (open != null) {
      open.close();
    }
  }
}
