package io.speechbeam.transforms.internal;

import org.apache.beam.sdk.metrics.Metrics;

/** The counters of batch jobs. */
public final class Counters {
  /** The namespace of all of them. */
  public static final String NAMESPACE = "speechbeam";

  private Counters() {}

  /** Adds to a counter of the step that is running. */
  public static void add(String name, long amount) {
    if (amount != 0) {
      Metrics.counter(NAMESPACE, name).inc(amount);
    }
  }
}
