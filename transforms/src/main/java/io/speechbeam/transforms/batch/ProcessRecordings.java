package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.internal.Shuffles;
import io.speechbeam.transforms.internal.StepFn;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.commons.io.function.IOConsumer;

/**
 * Does any work on each input once, with the manifest, the dealing and the progress of transcoding.
 * A result is used again while the input, its partners and the settings stay as they are.
 *
 * <p>Each element is an input followed by its partners, if it has any. It gives one outcome, whose
 * {@link FileOutcome#result} is the work's. Call {@link JobRun#finish} once the pipeline is done.
 */
public final class ProcessRecordings
    extends PTransform<PCollection<List<SourceFile>>, PCollection<FileOutcome>> {
  private static final long serialVersionUID = 1;

  /** What is done with an input. */
  @FunctionalInterface
  public interface Work extends Serializable {
    /** Works on an input and its partners. An exception fails the pipeline. */
    Result apply(List<SourceFile> files, SourceOpener opener) throws IOException;
  }

  /**
   * What the work gave.
   *
   * @param bytes to keep in the manifest; give them a version
   * @param samples the audio's duration at 8 kHz, for the progress
   * @param lasting false for a failure, which the next run tries again
   */
  @SuppressWarnings("ArrayRecordComponent") // It only carries them to the manifest.
  public record Result(byte[] bytes, long samples, boolean lasting) {}

  private final JobRun run;
  private final String settings;
  private final Work work;

  private ProcessRecordings(JobRun run, String settings, Work work) {
    this.run = run;
    this.settings = settings;
    this.work = work;
  }

  /**
   * Returns the transform.
   *
   * @param settings a text that changes whenever a result could
   */
  public static ProcessRecordings of(JobRun run, String settings, Work work) {
    return new ProcessRecordings(run, settings, work);
  }

  @Override
  public PCollection<FileOutcome> expand(PCollection<List<SourceFile>> inputs) {
    PCollection<KV<String, Fact>> facts =
        Shuffles.global(inputs)
            .apply(
                "Name",
                StepFn.of(
                    (files, out) -> {
                      FileOutcome row = new FileOutcome(files.get(0), settings);
                      row.sources = new ArrayList<>(files);
                      out.accept(Fact.of(Fact.Kind.READ, row).keyed());
                    }));
    PCollection<Decision> decisions =
        new PastRuns(run, null)
            .join(facts)
            .apply("Decide", StepFn.of(ProcessRecordings::decide))
            .setCoder(Decision.CODER);
    return Dealer.balanced(decisions, run).dealt("Work", this::work).outcomes();
  }

  private static void decide(KV<String, Iterable<Fact>> group, StepFn.Results<Decision> out)
      throws IOException {
    Earlier earlier = new Earlier();
    List<FileOutcome> rows = new ArrayList<>();
    for (Fact fact : group.getValue()) {
      if (fact.kind == Fact.Kind.EARLIER) {
        earlier.add(fact.row());
      } else {
        rows.add(fact.row());
      }
    }
    for (FileOutcome row : rows) {
      Decision decision = new Decision(Decision.Action.CONVERT, row);
      FileOutcome before = earlier.take(row.input);
      decision.earlier = before;
      decision.unchanged =
          before != null
              && before.settings.equals(row.settings)
              && before.sources.equals(row.sources);
      decision.resumeIfIntact(name -> Optional.empty());
      decision.earlier = null;
      out.accept(decision);
    }
    IOConsumer.forEach(earlier.untaken(), out);
  }

  private void work(Worker worker, Parcel parcel) throws IOException {
    for (Decision task : Parcel.CODER.copy(parcel).tasks) {
      Result result = work.apply(task.row.sources(), worker.opener);
      task.row.result = result.bytes();
      task.row.status = result.lasting() ? FileOutcome.Status.OK : FileOutcome.Status.FAILED;
      worker.recorder.count(Recorder.Count.SAMPLES, result.samples());
      worker.finish(task);
      worker.catchUp();
    }
  }
}
