package io.speechbeam.transforms.quality.internal.signal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.Stream;

/** A number of things that are closed together, the last first. */
public final class Resources implements Closeable {
  private final Deque<Closeable> open = new ArrayDeque<>();

  /** Starts with nothing to close. */
  public Resources() {}

  /** Takes charge of a resource, and returns it. */
  public <T extends Closeable> T add(T resource) {
    open.push(resource);
    return resource;
  }

  /** Makes an empty file that goes on {@link #close}. */
  public Path temporaryFile() throws IOException {
    Path file = Files.createTempFile("speechbeam", ".tmp");
    open.push(() -> Files.deleteIfExists(file));
    return file;
  }

  /** Makes an empty folder that goes on {@link #close}, with whatever is in it by then. */
  public Path temporaryFolder() throws IOException {
    Path folder = Files.createTempDirectory("speechbeam");
    open.push(
        () -> {
          try (Stream<Path> all = Files.walk(folder)) {
            all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
          }
        });
    return folder;
  }

  @Override
  public void close() throws IOException {
    IOException failure = null;
    while (!open.isEmpty()) {
      try {
        open.pop().close();
      } catch (IOException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
