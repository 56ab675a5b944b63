package io.speechbeam.transforms.internal;

import java.util.HashMap;
import java.util.Map;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.options.PipelineOptions;
import org.jspecify.annotations.Nullable;

/**
 * The counters of batch jobs.
 *
 * <p>Beam hands a step's counters to Flink when a bundle ends, which in batch is when the task does
 * and its metrics vanish. A source's it hands over after each element, and leaves out of the job's
 * result. So a source that runs on the same thread repeats the counts, to show them while they
 * grow.
 */
public final class Counters {
  /** The namespace of all of them. */
  public static final String NAMESPACE = "speechbeam";

  private static final ThreadLocal<@Nullable Map<String, Long>> UNREPEATED = new ThreadLocal<>();

  private Counters() {}

  /** Adds to a counter of the step that is running. */
  public static void add(String name, long amount) {
    Metrics.counter(NAMESPACE, name).inc(amount);
    Map<String, Long> counts = UNREPEATED.get();
    if (counts != null) {
      counts.merge(name, amount, Long::sum);
    }
  }

  /** Starts to keep this thread's counts for {@link #repeat}; other runners would count twice. */
  public static void startKeeping(PipelineOptions options) {
    if (options.getRunner().getSimpleName().endsWith("FlinkRunner")) {
      UNREPEATED.set(new HashMap<>());
    }
  }

  /** Adds what has been kept since the last call to the counters of the source that is running. */
  public static void repeat() {
    Map<String, Long> counts = UNREPEATED.get();
    if (counts != null) {
      counts.forEach((name, amount) -> Metrics.counter(NAMESPACE, name).inc(amount));
      counts.clear();
    }
  }

  /** Ends what {@link #startKeeping} began. */
  public static void stopKeeping() {
    UNREPEATED.remove();
  }
}
