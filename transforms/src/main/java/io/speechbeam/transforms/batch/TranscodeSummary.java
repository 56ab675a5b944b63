package io.speechbeam.transforms.batch;

import io.speechbeam.codec.format.Remark;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.internal.FieldCoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The totals of a run's report. */
public final class TranscodeSummary {
  /** How many rows of each kind of trouble it holds; the report has all. */
  private static final int NAMED = 50;

  static final FieldCoder<TranscodeSummary> CODER = new FieldCoder<>(TranscodeSummary.class);
  static final String FILE = "summary.avro";

  /** What rows are counted as. An Avro file counts by its streams, unless it is bad itself. */
  public enum Tally {
    /** Converted in this run, with or without warnings. */
    CONVERTED,
    /** Converted or read in this run, with warnings. */
    WARNING,
    /** Converted by an earlier run. */
    DONE_ALREADY,
    /** Left alone. */
    SKIPPED,
    /** Scoring far below the others. */
    OUTLIER,
    /** Not converted. */
    FAILED
  }

  long run;
  private long samples;
  private final Map<String, Long> counts = new HashMap<>();
  private final Map<String, List<FileOutcome>> named = new HashMap<>();

  TranscodeSummary() {}

  /** Returns the totals that a run has stored at its end. */
  public static TranscodeSummary of(JobRun run) throws IOException {
    String location = run.manifestFile(FILE);
    TranscodeSummary summary =
        run.storage().stat(location) == null ? null : CODER.readFile(location).get(0);
    if (summary == null || summary.run != run.id) {
      throw new IOException(
          "the job left no report; can all workers reach " + run.jobFile("") + "?");
    }
    return summary;
  }

  /** Returns how many rows are of a kind. */
  public long count(Tally tally) {
    return counts.getOrDefault(tally.name(), 0L);
  }

  /** Returns how many of this run's conversions a remark is true of. */
  public long count(Remark remark) {
    return counts.getOrDefault(remark.name(), 0L);
  }

  /** Returns the first fifty rows with warnings, low scores or failures. */
  public List<FileOutcome> first(Tally tally) {
    return List.copyOf(named.getOrDefault(tally.name(), List.of()));
  }

  /** Returns the audio converted in this run, in samples at 8 kHz. */
  public long samples() {
    return samples;
  }

  void add(FileOutcome row) {
    if (row.outlier) {
      name(Tally.OUTLIER, row);
    }
    if (row.status == Status.FAILED) {
      name(Tally.FAILED, row);
    } else if (!row.holdsStreams()) {
      Tally tally =
          row.resumed ? Tally.DONE_ALREADY : row.isConverted() ? Tally.CONVERTED : Tally.SKIPPED;
      counts.merge(tally.name(), 1L, Long::sum);
    }
    if (!row.resumed) {
      samples += row.samples();
      row.remarks.forEach(remark -> counts.merge(remark, 1L, Long::sum));
      if (row.status == Status.WARNING) {
        name(Tally.WARNING, row);
      }
    }
  }

  private void name(Tally tally, FileOutcome row) {
    if (counts.merge(tally.name(), 1L, Long::sum) <= NAMED) {
      named.computeIfAbsent(tally.name(), key -> new ArrayList<>()).add(row);
    }
  }
}
