package io.speechbeam.pipelines.study;

import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.Durations;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.quality.internal.ScoreRecords;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Prints a study's means as a table, and names the inputs that failed. */
final class ConsoleSummary {
  private static final int NAMED = 20;
  private static final List<Column> COLUMNS =
      List.of(
          new Column("bitrate_kbps", "kbit/s", 2),
          new Column("dtx_percent", "DTX %", 1),
          new Column("erasure_percent", "erased %", 1),
          new Column("estoi", "ESTOI", 3),
          new Column("stoi", "STOI", 3),
          new Column("fwsegsnr_db", "fwSegSNR", 1),
          new Column("llr", "LLR", 3),
          new Column("wss", "WSS", 1));

  private ConsoleSummary() {}

  static void print(Study study, Findings findings) {
    List<QualityScore> problems =
        findings.remarks().stream()
            .filter(row -> isFailure(row) || !row.getWarnings().isEmpty())
            .toList();
    for (QualityScore row : problems.subList(0, Math.min(NAMED, problems.size()))) {
      String file = study.corpus().file(row.getFile()).location();
      String name = ScoreRecords.recording(file, row.getStream());
      if (isFailure(row)) {
        Console.error(name + ": " + row.getReason());
      }
      row.getWarnings().forEach(warning -> Console.warning(name, warning));
    }
    if (problems.size() > NAMED) {
      Console.error("more failures or warnings are in scores.csv");
    }
    if (findings.scored() > 0) {
      printMeans(findings);
    }
    System.out.printf(
        Locale.ROOT,
        "%,d scored (%s of audio), %,d not scorable, %,d failed%n",
        findings.scored(),
        Durations.words(findings.seconds()),
        findings.notScorable(),
        findings.failed());
  }

  private static boolean isFailure(QualityScore row) {
    return row.getStatus().equals(ScoreRecords.FAILED);
  }

  private static void printMeans(Findings findings) {
    String heading = "condition";
    int longest = findings.conditions().stream().mapToInt(String::length).max().orElse(0);
    int width = Math.max(longest, heading.length());
    printRow(heading, width, Column::heading);
    for (String condition : findings.conditions()) {
      printRow(
          Console.printable(condition),
          width,
          column -> Numbers.fixed(findings.summary(condition, column.id).getMean(), column.digits));
    }
  }

  private static void printRow(String name, int width, Function<Column, String> cells) {
    StringBuilder line = new StringBuilder(name).append(" ".repeat(width - name.length()));
    for (Column column : COLUMNS) {
      String cell = cells.apply(column);
      int room = Math.max(column.heading.length(), 5) + 2;
      line.append(" ".repeat(Math.max(1, room - cell.length()))).append(cell);
    }
    System.out.println(line);
  }

  private record Column(String id, String heading, int digits) {}
}
