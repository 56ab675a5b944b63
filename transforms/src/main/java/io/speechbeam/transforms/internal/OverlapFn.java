package io.speechbeam.transforms.internal;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A step in the global window that keeps several requests under way, across its elements.
 *
 * @param <R> the result of one job
 */
public abstract class OverlapFn<InputT, R, OutputT> extends DoFn<InputT, OutputT> {
  private static final long serialVersionUID = 1;

  private transient @Nullable Overlap<R> overlap;

  /** For subclasses. */
  protected OverlapFn() {}

  /** Turns a job's result into outputs. */
  protected abstract void give(R result, Consumer<OutputT> out);

  /** Starts a job, as {@link Overlap#add} does. */
  protected final void start(boolean waits, IOSupplier<R> job, Consumer<OutputT> out)
      throws IOException {
    if (overlap == null) {
      overlap = new Overlap<>(Overlap.REQUESTS);
    }
    overlap.add(waits, job, result -> give(result, out));
  }

  /** Waits for the jobs that are still running. */
  @FinishBundle
  public final void finish(FinishBundleContext context) throws IOException {
    try (Overlap<R> running = overlap) {
      overlap = null;
      GlobalWindow window = GlobalWindow.INSTANCE;
      if (running != null) {
        running.finish(
            result ->
                give(result, output -> context.output(output, window.maxTimestamp(), window)));
      }
    }
  }
}
