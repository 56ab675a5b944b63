package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Codec;
import io.speechbeam.transforms.batch.Recorder.Count;
import io.speechbeam.transforms.internal.Counters;
import io.speechbeam.transforms.internal.Shuffles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.beam.sdk.values.PCollection;

/**
 * Records the decisions that need no work, and deals the others to the workers.
 *
 * <p>A runner deals elements in turn, whatever they cost. So tasks are first gathered, some
 * thousand at a time, and put into parcels of about equal cost.
 */
final class Dealer {
  /** Five minutes. Cutting a shorter recording does not repay reading it a second time. */
  static final long LONG_RECORDING = 5L * 60 * Codec.SAMPLE_RATE;

  private static final int TASKS_GATHERED = 8192;

  /** Each gathering of a tar file's members may cost a worker one more pass through that file. */
  private static final int MEMBERS_GATHERED = 32_768;

  private static final int PARCELS_FOR_EACH_WORKER = 32;

  /** Each range reads past all before it, so their number has a limit. */
  private static final int MAX_RANGES = 64;

  private Dealer() {}

  /** Returns the steps that end with the parcels of tasks, ready to be dealt. */
  static WorkerFn.Chain balanced(PCollection<Decision> decisions, JobRun run) {
    return new WorkerFn.Chain(decisions, "Settle", run, Dealer::settle)
        .grouped("Balance", Dealer::balance);
  }

  static void settle(Worker worker, Decision decision) {
    if (decision.action == Decision.Action.KEEP) {
      worker.recorder.keep(decision.row);
      return;
    }
    if (decision.earlier != null && (decision.isOpen() || !decision.row.resumed)) {
      worker.recorder.keep(decision.earlier);
    }
    if (!decision.isOpen()) {
      if (!decision.row.resumed && !decision.row.holdsStreams()) {
        Counters.add("inputs_" + decision.row.status.id(), 1);
      }
      worker.report(FileOutcome.CODER.copy(decision.row));
      return;
    }
    worker.recorder.count(Count.PLANNED, 1);
    worker.recorder.count(Count.PLANNED_COST, decision.cost());
    String key = decision.shard;
    if (key.isEmpty() && decision.source().isSequential()) {
      key = decision.source().position() / MEMBERS_GATHERED + " " + decision.source().container();
    } else if (key.isEmpty()) {
      key = Long.toString(worker.sent++ * worker.run.workers / TASKS_GATHERED);
    }
    worker.send(key, Parcel.of(List.of(decision)));
  }

  private static void balance(Worker worker, Iterable<Parcel> gathered) {
    List<Decision> tasks = new ArrayList<>();
    gathered.forEach(parcel -> tasks.addAll(parcel.tasks));
    parcels(tasks, worker.run.workers).forEach(parcel -> worker.next.accept(Shuffles.card(parcel)));
  }

  /** Returns parcels of about equal cost, the longest recordings first; or a shard as one. */
  static List<Parcel> parcels(List<Decision> tasks, int workers) {
    if (!tasks.get(0).shard.isEmpty()) {
      tasks.sort(Shards.ORDER);
      return List.of(Parcel.of(tasks));
    }
    boolean sequential = tasks.get(0).source().isSequential();
    tasks.sort(
        Comparator.comparingLong(task -> sequential ? task.source().position() : -task.cost()));
    long total = tasks.stream().mapToLong(Decision::cost).sum();
    long largest = tasks.stream().mapToLong(Decision::cost).max().orElse(0);
    long budget = Math.max(largest, total / workers / PARCELS_FOR_EACH_WORKER);
    List<Parcel> parcels = new ArrayList<>();
    long spent = budget;
    for (Decision task : tasks) {
      // A parcel is full once the next task would take it further from the budget.
      if (spent + task.cost() / 2 >= budget) {
        parcels.add(Parcel.of(List.of()));
        spent = 0;
      }
      spent += task.cost();
      // Only a recording that is much of one worker's share can hold the job up.
      boolean cut =
          workers > 1
              && !sequential
              && task.estimatedSamples >= Math.max(LONG_RECORDING, total / workers / 2);
      Decision dealt = cut ? Decision.CODER.copy(task) : task;
      if (cut) {
        dealt.maxRanges = Math.min(MAX_RANGES, 4 * workers);
      }
      parcels.get(parcels.size() - 1).tasks.add(dealt);
    }
    return parcels;
  }
}
