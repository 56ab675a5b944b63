package io.speechbeam.pipelines.transcode;

import io.speechbeam.codec.Codec;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.Durations;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.transforms.batch.FileOutcome;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.batch.TranscodePlan;
import io.speechbeam.transforms.storage.Storage;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;

/** What {@code transcode} prints. */
final class Summary {
  /** How many files of each kind of trouble are named here; the report has all. */
  private static final int NAMED = 50;

  private Summary() {}

  static void printPlan(TranscodePlan plan, String folder) {
    Map<String, String> pending = plan.pending();
    pending.forEach(
        (input, output) ->
            line(
                "convert "
                    + input
                    + " -> "
                    + Storage.child(folder, output.isEmpty() ? "(by stream id)" : output)));
    List<FileOutcome> settled = plan.settled();
    for (FileOutcome row : settled) {
      line(
          row.isResumed()
              ? "done    " + row.input()
              : "skip    " + row.input() + ": " + row.cause());
    }
    long done = settled.stream().filter(FileOutcome::isResumed).count();
    line(
        String.format(
            Locale.ROOT,
            "%,d to convert, %,d done already, %,d skipped",
            pending.size(),
            done,
            settled.size() - done));
  }

  /** Names the inputs with trouble, prints the totals, and returns the exit status. */
  static int print(List<FileOutcome> rows, String report, double seconds) {
    List<FileOutcome> fresh = rows.stream().filter(row -> !row.isResumed()).toList();
    long warned = name(fresh, row -> row.status() == Status.WARNING, "warning", FileOutcome::cause);
    long outliers = name(rows, FileOutcome::isOutlier, "outlier", row -> "its scores are low");
    long failed = name(fresh, row -> row.status() == Status.FAILED, "failed", FileOutcome::cause);
    long skipped = fresh.stream().filter(row -> row.status() == Status.SKIPPED).count();
    StringJoiner counts = new StringJoiner(", ");
    counts.add(String.format(Locale.ROOT, "%,d converted", fresh.size() - failed - skipped));
    add(counts, warned, "of them with warnings");
    add(counts, rows.size() - fresh.size(), "done already");
    add(counts, skipped, "skipped");
    add(counts, outliers, "outliers");
    counts.add(String.format(Locale.ROOT, "%,d failed", failed));
    line(counts.toString());
    double audio =
        (double) fresh.stream().mapToLong(FileOutcome::samples).sum() / Codec.SAMPLE_RATE;
    String speed =
        audio < 10 * seconds
            ? ""
            : String.format(Locale.ROOT, ", %,.0f times real time", audio / seconds);
    line(Durations.words(audio) + " of audio in " + Durations.words(seconds) + speed);
    line("report: " + report);
    return failed > 0 ? ExitStatus.SOME_FAILED : ExitStatus.DONE;
  }

  private static long name(
      List<FileOutcome> rows,
      Predicate<FileOutcome> which,
      String label,
      Function<FileOutcome, String> cause) {
    List<FileOutcome> chosen = rows.stream().filter(which).toList();
    chosen.stream()
        .limit(NAMED)
        .forEach(row -> Console.error(label + ": " + row.input() + ": " + cause.apply(row)));
    if (chosen.size() > NAMED) {
      Console.error(
          String.format(
              Locale.ROOT, "%s: %,d more, named in the report", label, chosen.size() - NAMED));
    }
    return chosen.size();
  }

  private static void add(StringJoiner counts, long count, String what) {
    if (count > 0) {
      counts.add(String.format(Locale.ROOT, "%,d %s", count, what));
    }
  }

  private static void line(String text) {
    System.out.println(Console.printable(text));
  }
}
