package io.speechbeam.transforms.files;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;

/**
 * Hands a list of work to the workers. The list travels in the job graph.
 *
 * @deprecated {@link FindRecordings} finds files on the workers, however many there are.
 */
@Deprecated
public final class Spread<T extends Serializable> extends PTransform<PBegin, PCollection<T>> {
  private static final long serialVersionUID = 1;

  private final transient Create.Values<T> items;

  private Spread(Create.Values<T> items) {
    this.items = items;
  }

  /** Spreads files by their estimated durations. */
  public static Spread<SourceFile> files(List<SourceFile> files) {
    return of(SourceFile.class, files, SourceFile::estimatedSamples, SourceFile::isSequential);
  }

  /**
   * Spreads any work, the most costly first.
   *
   * @param samples an item's cost, as samples of audio
   * @param sequential which items keep their order, after all the others
   */
  public static <T extends Serializable> Spread<T> of(
      Class<T> type, List<T> items, ToLongFunction<T> samples, Predicate<T> sequential) {
    List<T> sorted = new ArrayList<>(items);
    sorted.sort(
        Comparator.comparingLong(item -> sequential.test(item) ? 1 : -samples.applyAsLong(item)));
    return new Spread<>(Create.of(sorted).withCoder(SerializableCoder.of(type)));
  }

  @Override
  public PCollection<T> expand(PBegin input) {
    return input.apply("Items", items).apply("Deal", Reshuffle.viaRandomKey());
  }
}
