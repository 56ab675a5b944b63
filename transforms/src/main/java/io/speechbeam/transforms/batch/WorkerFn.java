package io.speechbeam.transforms.batch;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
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
  static final String PARTS = "\0parts";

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

  /** Applies a step, adds its rows to a list, and returns its parcels. */
  static <T> PCollection<KV<String, Parcel>> apply(
      PCollection<T> input,
      String name,
      JobRun run,
      List<PCollection<FileOutcome>> rows,
      Work<T> work) {
    PCollectionTuple both =
        input.apply(
            name,
            ParDo.of(new WorkerFn<>(run, work)).withOutputTags(PARCELS, TupleTagList.of(ROWS)));
    rows.add(both.get(ROWS).setCoder(FileOutcome.CODER));
    return both.get(PARCELS).setCoder(KvCoder.of(StringUtf8Coder.of(), Parcel.CODER));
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
        part -> worker.send(PARTS, new Parcel(Parcel.Kind.STORED, PARTS, part)));
    worker.recorder.parts.clear();
  }

  @Teardown
  public void tearDown() throws IOException {
    if (worker != null) {
      worker.close();
    }
  }
}
