package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.internal.Shuffles;
import io.speechbeam.transforms.internal.StepFn;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.jspecify.annotations.Nullable;

/** Runs a converting step with a {@link Worker}. It gives parcels for the next step, and rows. */
final class WorkerFn<T> extends DoFn<T, KV<String, Parcel>> {
  private static final long serialVersionUID = 1;
  private static final TupleTag<KV<String, Parcel>> PARCELS = new TupleTag<>("parcels");
  private static final TupleTag<FileOutcome> ROWS = new TupleTag<>("rows");

  /** The key under which the manifest's parts travel to the end of the job. */
  private static final String PARTS = "\0parts";

  /** What is done with each element. */
  @FunctionalInterface
  interface Work<T> extends Serializable {
    void run(Worker worker, T element) throws IOException;
  }

  private final JobRun run;
  private final Work<T> work;
  private transient @Nullable Worker worker;

  private WorkerFn(JobRun run, Work<T> work) {
    this.run = run;
    this.work = work;
  }

  /** A chain of converting steps. Each one passes the parts of those before it on. */
  static final class Chain {
    private final JobRun run;
    private final List<PCollection<FileOutcome>> rows = new ArrayList<>();
    private PCollection<KV<String, Parcel>> parcels;

    Chain(PCollection<Decision> decisions, String name, JobRun run, Work<Decision> work) {
      this.run = run;
      this.parcels = apply(decisions, name, work);
    }

    /** Deals the parcels to the workers, and works on each. */
    Chain dealt(String name, Work<Parcel> work) {
      parcels =
          apply(
              Shuffles.deal(parcels, "Deal to " + name, Parcel.CODER),
              name,
              (worker, one) -> {
                if (one.getKey().equals(PARTS)) {
                  worker.next.accept(one);
                } else {
                  work.run(worker, one.getValue());
                }
              });
      return this;
    }

    /** Works on the parcels of each key together. */
    Chain grouped(String name, Work<Iterable<Parcel>> work) {
      parcels =
          apply(
              Shuffles.group(parcels, "Group to " + name, Parcel.CODER),
              name,
              (worker, group) -> {
                if (group.getKey().equals(PARTS)) {
                  group.getValue().forEach(part -> worker.send(PARTS, part));
                } else {
                  work.run(worker, group.getValue());
                }
              });
      return this;
    }

    /** Returns the rows of all steps. */
    PCollection<FileOutcome> outcomes() {
      return PCollectionList.of(rows).apply("Outcomes", Flatten.pCollections());
    }

    /** Returns the locations of the parts, if the last step has sent nothing else on. */
    PCollection<String> parts() {
      return parcels
          .apply(
              "Parts",
              StepFn.<KV<String, Parcel>, String>of(
                  (part, out) -> out.accept(part.getValue().text)))
          .setCoder(StringUtf8Coder.of());
    }

    private <T> PCollection<KV<String, Parcel>> apply(
        PCollection<T> input, String name, Work<T> work) {
      PCollectionTuple both =
          input.apply(
              name,
              ParDo.of(new WorkerFn<>(run, work)).withOutputTags(PARCELS, TupleTagList.of(ROWS)));
      rows.add(both.get(ROWS).setCoder(FileOutcome.CODER));
      return both.get(PARCELS).setCoder(KvCoder.of(StringUtf8Coder.of(), Parcel.CODER));
    }
  }

  @ProcessElement
  public void process(ProcessContext context) throws IOException {
    Worker mine = worker == null ? new Worker(run) : worker;
    worker = mine;
    mine.next = context::output;
    try {
      work.run(mine, context.element());
      mine.catchUp();
    } catch (IOException fault) {
      // The next run should not have to do again what was finished before the fault.
      try {
        mine.flush();
      } catch (IOException again) {
        fault.addSuppressed(again);
      }
      throw fault;
    }
    giveOut(mine, row -> context.output(ROWS, row));
  }

  /** The runner may take a bundle for done after this, so its rows must be stored by then. */
  @FinishBundle
  public void finishBundle(FinishBundleContext context) throws IOException {
    GlobalWindow window = GlobalWindow.INSTANCE;
    if (worker != null) {
      worker.next = parcel -> context.output(parcel, window.maxTimestamp(), window);
      worker.flush();
      giveOut(worker, row -> context.output(ROWS, row, window.maxTimestamp(), window));
    }
  }

  private static void giveOut(Worker worker, Consumer<FileOutcome> rows) {
    worker.rows.forEach(rows);
    worker.rows.clear();
    worker.recorder.parts.forEach(
        part -> worker.send(PARTS, new Parcel(Parcel.Kind.STORED, "", part)));
    worker.recorder.parts.clear();
  }

  @Teardown
  public void tearDown() throws IOException {
    if (worker != null) {
      worker.close();
    }
  }
}
