package io.speechbeam.transforms.internal;

import io.speechbeam.transforms.storage.Faults;
import java.io.IOException;
import java.io.Serializable;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.transforms.windowing.GlobalWindows;
import org.apache.beam.sdk.transforms.windowing.Window;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.commons.io.function.IOConsumer;
import org.slf4j.LoggerFactory;

/** The moves between workers that batch jobs are made of. */
public final class Shuffles {
  private Shuffles() {}

  /**
   * Deals elements to the workers. Flink deals them in turn and ignores the keys; other runners
   * need the keys to differ. {@code Redistribute} would do the same with a sort and four more
   * operators.
   */
  @SuppressWarnings("deprecation")
  public static <T> PCollection<KV<String, T>> deal(
      PCollection<KV<String, T>> elements, String name, Coder<T> coder) {
    return elements.setCoder(KvCoder.of(StringUtf8Coder.of(), coder)).apply(name, Reshuffle.of());
  }

  /**
   * Runs a step once, and deals what it gives to the workers. Flink may report a fault in a
   * source's own task as a lost message to that task, so one is passed on for the next step to
   * throw.
   */
  public static <T> PCollection<KV<String, T>> start(
      Pipeline pipeline, Coder<T> coder, Start<T> step, SerializableFunction<String, T> fault) {
    // Flink's Impulse, which a Create of one element uses too, resets the workers' file systems to
    // blank options. Two elements make an ordinary source.
    return deal(
        pipeline
            .apply("Once", Create.of(true, false))
            .apply(
                "Start",
                StepFn.of(
                    (first, out) -> {
                      try {
                        if (first) {
                          step.run(element -> out.accept(card(element)));
                        }
                      } catch (IOException e) {
                        LoggerFactory.getLogger(Shuffles.class).error("cannot start", e);
                        out.accept(card(fault.apply(Faults.line(e))));
                      }
                    })),
        "Deal",
        coder);
  }

  /** A step without an input. */
  @FunctionalInterface
  public interface Start<T> extends Serializable {
    /** Gives its elements. */
    void run(IOConsumer<T> out) throws IOException;
  }

  /** Returns an element for {@link #deal}. */
  public static <T> KV<String, T> card(T element) {
    return KV.of(Integer.toString(ThreadLocalRandom.current().nextInt(1 << 14)), element);
  }

  /** Returns a collection in the global window. */
  public static <T> PCollection<T> global(PCollection<T> elements) {
    return elements.getWindowingStrategy().getWindowFn() instanceof GlobalWindows
        ? elements
        : elements.apply("Global window", Window.into(new GlobalWindows()));
  }

  /** Brings elements with equal keys together. */
  public static <T> PCollection<KV<String, Iterable<T>>> group(
      PCollection<KV<String, T>> elements, String name, Coder<T> coder) {
    return elements
        .setCoder(KvCoder.of(StringUtf8Coder.of(), coder))
        .apply(name, GroupByKey.create());
  }
}
