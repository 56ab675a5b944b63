package io.speechbeam.transforms.internal;

import java.util.concurrent.ThreadLocalRandom;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;

/** The moves between workers that batch jobs are made of. */
public final class Shuffles {
  private Shuffles() {}

  /**
   * Deals elements to the workers. Flink deals them in turn and ignores the keys; other runners
   * need the keys to differ. {@code Redistribute} would do the same with a sort and four more
   * operators.
   */
  @SuppressWarnings("deprecation")
  public static <T> PCollection<KV<Integer, T>> deal(
      PCollection<KV<Integer, T>> elements, String name, Coder<T> coder) {
    return elements.setCoder(KvCoder.of(VarIntCoder.of(), coder)).apply(name, Reshuffle.of());
  }

  /** Returns an element for {@link #deal}. */
  public static <T> KV<Integer, T> card(T element) {
    return KV.of(ThreadLocalRandom.current().nextInt(1 << 14), element);
  }

  /** Brings elements with equal keys together. */
  public static <T> PCollection<KV<String, Iterable<T>>> group(
      PCollection<KV<String, T>> elements, String name, Coder<T> coder) {
    return elements
        .setCoder(KvCoder.of(StringUtf8Coder.of(), coder))
        .apply(name, GroupByKey.create());
  }
}
