package io.speechbeam.transforms.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;

/**
 * Runs jobs that mostly wait, for a request or for the disk, on several threads at once. Their
 * results come back in order, on the caller's thread.
 */
public final class Overlap<T> implements AutoCloseable {
  /** How many requests one worker has under way. */
  public static final int REQUESTS = 16;

  private final int width;
  private final Deque<Future<T>> running = new ArrayDeque<>();
  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          REQUESTS,
          job -> {
            Thread thread = new Thread(job, "speechbeam-io");
            thread.setDaemon(true);
            return thread;
          });

  /** Makes one that has up to this many jobs running or queued. */
  public Overlap(int width) {
    this.width = width;
  }

  /**
   * Works on all items, several at once where that {@code waits}, and hands the results on in
   * order.
   */
  public static <A, T> void each(
      Iterable<A> items, Predicate<A> waits, IOFunction<A, T> job, IOConsumer<T> results)
      throws IOException {
    try (Overlap<T> overlap = new Overlap<>(REQUESTS)) {
      for (A item : items) {
        overlap.add(waits.test(item), () -> job.apply(item), results);
      }
      overlap.finish(results);
    }
  }

  /**
   * Starts a job, or runs it here unless it {@code waits}, and hands on the results that are due.
   */
  public void add(boolean waits, IOSupplier<T> job, IOConsumer<T> results) throws IOException {
    running.add(waits ? threads.submit(job::get) : CompletableFuture.completedFuture(job.get()));
    poll(results);
  }

  /** Hands on the results that are ready, and waits only while too many jobs are under way. */
  public void poll(IOConsumer<T> results) throws IOException {
    while (!running.isEmpty() && (running.size() >= width || running.element().isDone())) {
      results.accept(next());
    }
  }

  /** Waits for all jobs, and hands on their results. */
  public void finish(IOConsumer<T> results) throws IOException {
    while (!running.isEmpty()) {
      results.accept(next());
    }
  }

  private T next() throws IOException {
    try {
      return running.remove().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the job was cancelled");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException fault) {
        throw fault;
      }
      throw new IllegalStateException(e.getCause());
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
