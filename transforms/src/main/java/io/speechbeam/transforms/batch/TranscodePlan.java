package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.files.SourceFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a batch job, planned in the program that starts it. It holds every input in memory.
 *
 * @deprecated {@link TranscodeRecordings} plans on the workers and writes the report itself.
 */
@Deprecated
public final class TranscodePlan implements Closeable {
  final TranscodeSpec spec;
  final JobRun run;
  @Nullable Closeable lock;
  private final List<Decision> open = new ArrayList<>();
  private final List<Decision> closed = new ArrayList<>();

  private TranscodePlan(TranscodeSpec spec, JobRun run) {
    this.spec = spec;
    this.run = run;
  }

  /**
   * Lists the inputs, as {@link FindRecordings#in} does, and compares them with what the output
   * folder holds. Writes nothing.
   *
   * @param workers the job's parallelism, which decides whether a long recording is worth cutting
   */
  public static TranscodePlan of(List<String> inputs, TranscodeSpec spec, int workers)
      throws IOException {
    TranscodePlan plan = new TranscodePlan(spec, spec.newRun().withWorkers(workers));
    DecideOutputs.of(spec, plan.run)
        .forEach(
            FindRecordings.in(inputs).leavingOut(spec.folder()).withJobFolder(plan.run.jobFile("")),
            decision -> (decision.isOpen() ? plan.open : plan.closed).add(decision));
    return plan;
  }

  /** Returns the rows of the inputs that need no work: the skipped and the resumed. */
  public List<FileOutcome> settled() {
    Map<String, String> pending = pending();
    return closed.stream()
        .filter(
            decision ->
                decision.action == Decision.Action.REPORT
                    && !pending.containsKey(decision.row.input))
        .map(Decision::outcome)
        .toList();
  }

  /**
   * Returns the inputs that need work, by location, each with its output's path below the folder.
   * The streams in a file add their ids to that; it is empty for Avro inputs.
   */
  public Map<String, String> pending() {
    Map<SourceFile, String> outputs = new TreeMap<>(SourceFile.ORDER);
    open.forEach(
        task -> task.sources.forEach(file -> outputs.put(file, task.isStream ? "" : task.output)));
    Map<String, String> pending = new LinkedHashMap<>();
    outputs.forEach((file, output) -> pending.put(file.location(), output));
    return pending;
  }

  /** Returns the location of the report. */
  public String reportLocation() {
    return spec.reportLocation();
  }

  /** Takes the output folder for this run, and clears what a killed run has left in it. */
  public void begin() throws IOException {
    lock = JobRun.lock(run.jobFile(""));
  }

  /** Returns how far the workers are. Any thread may call this. */
  public synchronized TranscodeProgress progress() throws IOException {
    TranscodeProgress now = run.progress();
    return new TranscodeProgress(
        now.inputsDone(),
        open.size(),
        now.samples(),
        open.isEmpty() ? 1 : now.share(),
        now.doneAlready());
  }

  /**
   * Writes the manifest and the report once the pipeline has finished, and returns the report's
   * rows: one for each input, and one for each stream of the Avro inputs.
   */
  public synchronized List<FileOutcome> finish() throws IOException {
    if (run.progress().inputsDone() < open.size()) {
      throw new IOException(
          "no worker reported on some inputs; can all workers reach " + spec.folder() + "?");
    }
    try (Worker here = new Worker(run)) {
      for (Decision decision : closed) {
        Dealer.settle(here, decision);
        here.catchUp();
      }
      here.flush();
    }
    List<FileOutcome> rows = new ArrayList<>();
    WriteReport.of(spec, run).write(run.parts(), rows::add);
    return rows;
  }

  /**
   * Returns the decisions for the pipeline. It also gives the rows that this run has made so far.
   */
  List<Decision> handOver() {
    return Stream.concat(open.stream(), closed.stream().filter(TranscodePlan::isFresh)).toList();
  }

  private static boolean isFresh(Decision decision) {
    return decision.action == Decision.Action.REPORT
        && !decision.row.resumed
        && decision.row.status != FileOutcome.Status.SKIPPED;
  }

  /** Gives the output folder up. After a failure, the manifest stays for the next run. */
  @Override
  public void close() throws IOException {
    Closeable held = lock;
    lock = null;
    if (held != null) {
      held.close();
    }
  }
}
