package io.speechbeam.transforms.storage;

import io.speechbeam.codec.format.Output;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * An output in the making. It is written to a local file, appears under its name only when
 * published, and leaves nothing behind when closed.
 */
public final class StagedFile implements Closeable {
  /** Moves a complete local file to its place, and returns its version there. */
  @FunctionalInterface
  interface Publisher {
    long publish(Path complete, String location, boolean replace) throws IOException;
  }

  private final Path path;
  private final FileChannel channel;
  private final Publisher publisher;
  private @Nullable Output output;
  private long size;

  StagedFile(Path folder, Publisher publisher) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    this.path = folder.resolve(".speechbeam-" + unique + ".part");
    this.channel =
        FileChannel.open(
            path, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
    this.publisher = publisher;
    this.output = Output.of(channel);
  }

  static Path temporaryFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** Returns where to write. */
  public Output output() {
    if (output == null) {
      throw new IllegalStateException("the file is complete");
    }
    return output;
  }

  /** Has every fault in writing say that a location cannot be written, and returns this. */
  public StagedFile meantFor(String location) {
    output().explainingFaults(e -> Faults.unwritable(location, e));
    return this;
  }

  /** Returns the local file. */
  public Path path() {
    return path;
  }

  /** Ends the writing, frees the buffer and the descriptor, and returns the file's size. */
  public long complete() throws IOException {
    if (output != null) {
      output.flush();
      size = output.position();
      output = null;
      channel.close();
    }
    return size;
  }

  /** Completes the file and returns its SHA-256. */
  public String sha256() throws IOException {
    complete();
    try (InputStream stream = Files.newInputStream(path)) {
      return Digests.of(stream);
    }
  }

  /**
   * Completes the file, gives it its name, and returns its {@link StoredFile#version}.
   *
   * @throws java.nio.file.FileAlreadyExistsException if {@code replace} is false and the name is
   *     taken; in Cloud Storage, by other content
   */
  public long publish(String location, boolean replace) throws IOException {
    complete();
    return publisher.publish(path, location, replace);
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      Files.deleteIfExists(path);
    }
  }
}
