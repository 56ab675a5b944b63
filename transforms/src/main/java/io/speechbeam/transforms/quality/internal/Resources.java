package io.speechbeam.transforms.quality.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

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
