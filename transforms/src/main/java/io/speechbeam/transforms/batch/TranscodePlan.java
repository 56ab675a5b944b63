package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run of a batch job, as the program that starts it sees it: what is left to do, how far the
 * workers are, and in the end the report. It holds a few hundred bytes for each input.
 */
public final class TranscodePlan implements Closeable {
  private final TranscodeSpec spec;
  private final Ledger ledger;
  private final Planner planner;
  private final JournalTail tail;

  /** The inputs that need work, by location, with their outputs' paths. */
  private final Map<String, Pending> pending = new LinkedHashMap<>();

  private final Map<String, FileOutcome> finished = new HashMap<>();
  private final Map<Integer, Long> samplesUnderWay = new HashMap<>();
  private @Nullable FolderLock lock;
  private long estimate;
  private long estimateDone;
  private long samplesDone;
  private int inputsDone;

  private record Pending(SourceFile source, String output) {}

  private TranscodePlan(List<SourceFile> sources, TranscodeSpec spec, int workers)
      throws IOException {
    this.spec = spec;
    this.ledger = Ledger.load(spec);
    this.planner = new Planner(sources, spec, ledger, workers);
    this.tail = new JournalTail(spec);
    List<Pending> all = new ArrayList<>();
    String extension = spec.extension();
    planner.files.forEach(task -> all.add(new Pending(task.source(), task.stem() + extension)));
    for (ShardTask shard : planner.shards) {
      shard.members().forEach(member -> all.add(new Pending(member.source(), shard.file())));
    }
    planner.archiveFiles.forEach(file -> all.add(new Pending(file, "")));
    for (Pending input : all) {
      pending.put(input.source().location(), input);
      estimate += input.source().estimatedSamples() + 1;
    }
  }

  /**
   * Lists the inputs, as {@link SourceFiles#find} does, and compares them with what the output
   * folder holds. Writes nothing.
   *
   * @param workers the job's parallelism, which decides whether a long recording is worth cutting
   */
  public static TranscodePlan of(List<String> inputs, TranscodeSpec spec, int workers)
      throws IOException {
    return new TranscodePlan(SourceFiles.find(inputs, spec.folder()), spec, Math.max(1, workers));
  }

  /** Returns the rows of the inputs that need no work: the skipped and the resumed. */
  public List<FileOutcome> settled() {
    return List.copyOf(planner.settled);
  }

  /**
   * Returns the inputs that need work, by location, each with its output's path below the folder.
   * The streams in a file add their ids to that; it is empty for the files of an Avro archive.
   */
  public Map<String, String> pending() {
    Map<String, String> outputs = new LinkedHashMap<>();
    pending.forEach((location, input) -> outputs.put(location, input.output()));
    return outputs;
  }

  /** Returns the location of the report. */
  public String reportLocation() {
    return spec.jobFile(Report.FILE);
  }

  /** Takes the output folder for this run, and clears what a killed run has left in it. */
  public void begin() throws IOException {
    lock = FolderLock.take(spec);
    ledger.clearLeftovers();
  }

  /** Looks at the workers' journals and returns how far they are. Any thread may call this. */
  public synchronized TranscodeProgress progress() throws IOException {
    tail.look(
        new JournalTail.Listener() {
          @Override
          public void outcome(FileOutcome outcome, long journalTime) {
            take(outcome);
          }

          @Override
          public void progress(int inputHash, long samples) {
            samplesUnderWay.merge(inputHash, samples, Long::sum);
          }
        });
    long underWay = samplesUnderWay.values().stream().mapToLong(Long::longValue).sum();
    double share = estimate == 0 ? 1 : Math.min(1, (double) (estimateDone + underWay) / estimate);
    return new TranscodeProgress(inputsDone, pending.size(), samplesDone + underWay, share);
  }

  /** A stage that is run again after a lost worker reports its inputs again. */
  private void take(FileOutcome outcome) {
    samplesUnderWay.remove(outcome.input.hashCode());
    if (finished.put(outcome.input, outcome) == null) {
      samplesDone += outcome.samples();
      Pending input = pending.get(outcome.input);
      if (input != null) {
        inputsDone++;
        estimateDone += input.source().estimatedSamples() + 1;
      }
    }
  }

  /**
   * Writes the ledger and the report once the pipeline has finished, and returns the report's rows:
   * one for each input, and one for each stream of an Avro archive.
   */
  public synchronized List<FileOutcome> finish() throws IOException {
    progress();
    for (String location : pending.keySet()) {
      if (!finished.containsKey(location)) {
        throw new IOException(
            location + ": no worker reported on it; can all workers reach " + spec.folder() + "?");
      }
    }
    boolean streamFailed =
        finished.values().stream()
            .anyMatch(row -> row.status == Status.FAILED && !pending.containsKey(row.input));
    for (FileOutcome row : finished.values()) {
      if (!(streamFailed && row.outputs.isEmpty())) {
        ledger.put(row);
      }
    }
    List<FileOutcome> rows = new ArrayList<>(planner.settled);
    rows.addAll(finished.values());
    rows.sort(Comparator.comparing(FileOutcome::name).thenComparing(FileOutcome::input));
    try {
      ledger.save();
      Report.write(rows, spec);
    } catch (IOException e) {
      throw Faults.unwritable(reportLocation(), e);
    }
    spec.storage().delete(tail.locations());
    clearWork();
    return rows;
  }

  private void clearWork() throws IOException {
    List<StoredFile> work = spec.storage().list(spec.workFolder(), folder -> true);
    spec.storage().delete(work.stream().map(StoredFile::location).toList());
  }

  /** Gives the output folder up. After a failure, the journals stay for the next run. */
  @Override
  public void close() throws IOException {
    FolderLock held = lock;
    lock = null;
    if (held != null) {
      held.close();
    }
  }

  TranscodeSpec spec() {
    return spec;
  }

  Planner planner() {
    return planner;
  }

  boolean hasBegun() {
    return lock != null;
  }
}
