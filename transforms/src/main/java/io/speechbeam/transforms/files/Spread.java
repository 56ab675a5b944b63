package io.speechbeam.transforms.files;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.io.Read;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;

/**
 * Hands a list of work to the workers in batches, the most costly first and ever smaller towards
 * the end, so that all finish together however skewed the costs are. On Flink a worker takes the
 * next batch when it is free, and the steps that follow run in the same stage, with no shuffle.
 */
public final class Spread<T extends Serializable> extends PTransform<PBegin, PCollection<T>> {
  private static final long serialVersionUID = 1;

  /** A batch holds at most this share of the remaining cost, so that up to about as many work. */
  private static final int SHARES = 256;

  /** What opening and closing a file costs, in samples. */
  private static final long COST_OF_A_FILE = 8000;

  private static final int MAX_BATCH = 500;

  /**
   * Beam's reader on Flink asks for more splits just as it starts one, which would queue the second
   * longest recording behind the longest. So this many empty batches follow each heavy one.
   */
  private static final int SPACERS = 8;

  /** A batch is heavy if it has over this share of the whole cost. */
  private static final int HEAVY_SHARE = 128;

  final BatchSource<T> source;

  private Spread(BatchSource<T> source) {
    this.source = source;
  }

  /** Spreads files by their estimated durations. */
  public static Spread<SourceFile> files(List<SourceFile> files) {
    return of(SourceFile.class, files, SourceFile::estimatedSamples, SourceFile::isSequential);
  }

  /**
   * Spreads any work.
   *
   * @param samples an item's cost, as samples of audio
   * @param sequential which items keep their order, after all the others
   */
  public static <T extends Serializable> Spread<T> of(
      Class<T> type, List<T> items, ToLongFunction<T> samples, Predicate<T> sequential) {
    List<Costed<T>> queue = new ArrayList<>();
    long remaining = 0;
    for (T item : items) {
      long cost = samples.applyAsLong(item) + COST_OF_A_FILE;
      queue.add(new Costed<>(item, cost, sequential.test(item) ? 0 : -cost));
      remaining += cost;
    }
    long heavy = Math.max(remaining / HEAVY_SHARE, 64 * COST_OF_A_FILE);
    queue.sort(Comparator.comparingLong(Costed::rank));
    List<BatchSource.Batch> batches = new ArrayList<>();
    for (int next = 0; next < queue.size(); ) {
      List<T> batch = new ArrayList<>();
      long budget = Math.max(remaining / SHARES, 32 * COST_OF_A_FILE);
      long cost = 0;
      do {
        cost += queue.get(next).cost();
        batch.add(queue.get(next++).item());
      } while (next < queue.size()
          && batch.size() < MAX_BATCH
          && cost + queue.get(next).cost() <= budget);
      batches.add(BatchSource.Batch.of(batch, cost));
      if (cost > heavy) {
        batches.addAll(Collections.nCopies(SPACERS, BatchSource.Batch.of(List.of(), 0)));
      }
      remaining -= cost;
    }
    // Flink hands out the last split first.
    Collections.reverse(batches);
    return new Spread<>(new BatchSource<>(SerializableCoder.of(type), batches));
  }

  @Override
  public PCollection<T> expand(PBegin input) {
    return input.apply("Batches", Read.from(source));
  }

  private record Costed<T>(T item, long cost, long rank) {}
}
