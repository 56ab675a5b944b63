package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Stores one worker's rows as parts of the manifest. A part's name carries the counts since the
 * part before, so a listing tells the job's progress without a part being read.
 */
@SuppressWarnings("EnumOrdinal") // The order of the counts is that of a part's name.
final class Recorder {
  /** The counts in a part's name, in order. A cost is an estimate in samples. */
  enum Count {
    PLANNED,
    PLANNED_COST,
    DONE,
    DONE_COST,
    SAMPLES,
    DONE_ALREADY
  }

  private static final int MAX_ROWS = 2000;

  /** A part is due after this share of the time so far, so a kill costs a twentieth at most. */
  private static final int SHARE_AT_RISK = 20;

  private static final long LEAST_LOCAL_NANOS = 200_000_000;
  private static final long LEAST_REMOTE_NANOS = 1_000_000_000;
  private static final long MOST_NANOS = 15_000_000_000L;

  private final JobRun run;
  private final long leastNanos;
  private final long started = System.nanoTime();
  private final List<FileOutcome> rows = new ArrayList<>();
  private final long[] counts = new long[Count.values().length];
  private long stored = started;

  /** The parts that it has stored, until someone takes them. */
  final List<String> parts = new ArrayList<>();

  Recorder(JobRun run) {
    this.run = run;
    this.leastNanos = Storage.isRemote(run.workFolder()) ? LEAST_REMOTE_NANOS : LEAST_LOCAL_NANOS;
  }

  static TranscodeProgress progress(long[] sums) {
    long planned = sums[Count.PLANNED.ordinal()];
    double cost = (double) sums[Count.PLANNED_COST.ordinal()];
    return new TranscodeProgress(
        Math.min(planned, sums[Count.DONE.ordinal()]),
        planned,
        sums[Count.SAMPLES.ordinal()],
        cost == 0 ? 0 : Math.min(1, sums[Count.DONE_COST.ordinal()] / cost),
        sums[Count.DONE_ALREADY.ordinal()]);
  }

  void count(Count count, long amount) {
    counts[count.ordinal()] += amount;
  }

  /** Takes a row of this run's report. */
  void record(FileOutcome row) {
    row.run = run.id;
    row.version = FileOutcome.VERSION;
    count(Count.DONE_ALREADY, row.resumed && !row.holdsStreams() ? 1 : 0);
    keep(row);
  }

  /** Takes a row of an earlier run, which still holds unless this run records a newer one. */
  void keep(FileOutcome row) {
    rows.add(row);
  }

  /** Asked between tasks only, so that a kill leaves all of a shard's rows or none. */
  boolean isDue() {
    return rows.size() >= MAX_ROWS
        || System.nanoTime() - stored
            > Math.min(MOST_NANOS, Math.max(leastNanos, (stored - started) / SHARE_AT_RISK));
  }

  void flush() throws IOException {
    if (!rows.isEmpty() || Arrays.stream(counts).anyMatch(count -> count != 0)) {
      parts.add(run.store(rows, counts));
      rows.clear();
      Arrays.fill(counts, 0);
    }
    stored = System.nanoTime();
  }
}
