package io.speechbeam.pipelines.transcode;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Remark;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.Durations;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.transforms.batch.DecideOutputs;
import io.speechbeam.transforms.batch.Decision;
import io.speechbeam.transforms.batch.FileOutcome;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.batch.TranscodeSummary;
import io.speechbeam.transforms.batch.TranscodeSummary.Tally;
import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;

/** What {@code transcode} prints. */
final class Summary {
  private Summary() {}

  /** Prints a line for each input and each stream of the Avro inputs, and then the totals. */
  static void printPlan(DecideOutputs decider, FindRecordings files, String folder)
      throws IOException {
    Map<String, Long> counts = new HashMap<>();
    decider.forEach(
        files,
        decision -> {
          FileOutcome row = decision.outcome();
          if (decision.action() == Decision.Action.KEEP || row.holdsStreams()) {
            return;
          }
          boolean convert = decision.action() == Decision.Action.CONVERT;
          String verb =
              convert
                  ? "convert"
                  : row.isResumed() ? "done" : row.status() == Status.FAILED ? "fail" : "skip";
          String rest =
              convert
                  ? " -> " + Storage.child(folder, decision.output())
                  : row.isResumed() ? "" : ": " + row.cause();
          line(String.format("%-7s %s%s", verb, row.input(), rest));
          counts.merge(verb, 1L, Long::sum);
        });
    StringJoiner totals = new StringJoiner(", ");
    totals.add(count(counts.getOrDefault("convert", 0L), "to convert"));
    totals.add(count(counts.getOrDefault("done", 0L), "done already"));
    totals.add(count(counts.getOrDefault("skip", 0L), "skipped"));
    addIfAny(totals, counts.getOrDefault("fail", 0L), "will fail");
    line(totals.toString());
  }

  /** Names the inputs with trouble, prints the totals, and returns the exit status. */
  static int print(
      TranscodeSummary summary, Predicate<Remark> worthSaying, String report, double seconds) {
    name(summary, Tally.WARNING, FileOutcome::cause);
    name(summary, Tally.OUTLIER, row -> "its scores are low");
    name(summary, Tally.FAILED, FileOutcome::cause);
    StringJoiner counts = new StringJoiner(", ");
    counts.add(count(summary.count(Tally.CONVERTED), "converted"));
    addIfAny(counts, summary.count(Tally.WARNING), "of them with warnings");
    addIfAny(counts, summary.count(Tally.DONE_ALREADY), "done already");
    addIfAny(counts, summary.count(Tally.SKIPPED), "skipped");
    addIfAny(counts, summary.count(Tally.OUTLIER), "outliers");
    counts.add(count(summary.count(Tally.FAILED), "failed"));
    line(counts.toString());
    double audio = (double) summary.samples() / Codec.SAMPLE_RATE;
    String speed =
        audio < 10 * seconds
            ? ""
            : String.format(Locale.ROOT, ", %,.0f times real time", audio / seconds);
    line(Durations.words(audio) + " of audio in " + Durations.words(seconds) + speed);
    for (Remark remark : Remark.values()) {
      long inputs = summary.count(remark);
      if (inputs > 0 && worthSaying.test(remark)) {
        line("note: in " + count(inputs, inputs == 1 ? "input, " : "inputs, ") + remark.text());
      }
    }
    line("report: " + report);
    return summary.count(Tally.FAILED) > 0 ? ExitStatus.SOME_FAILED : ExitStatus.DONE;
  }

  private static void name(
      TranscodeSummary summary, Tally tally, Function<FileOutcome, String> cause) {
    String label = tally.name().toLowerCase(Locale.ROOT) + ": ";
    summary
        .first(tally)
        .forEach(row -> Console.error(label + row.input() + ": " + cause.apply(row)));
    long more = summary.count(tally) - summary.first(tally).size();
    if (more > 0) {
      Console.error(label + count(more, "more, named in the report"));
    }
  }

  private static void addIfAny(StringJoiner counts, long count, String what) {
    if (count > 0) {
      counts.add(count(count, what));
    }
  }

  private static String count(long count, String what) {
    return String.format(Locale.ROOT, "%,d %s", count, what);
  }

  private static void line(String text) {
    System.out.println(Console.printable(text));
  }
}
