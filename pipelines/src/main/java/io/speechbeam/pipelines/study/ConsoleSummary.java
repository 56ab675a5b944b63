package io.speechbeam.pipelines.study;

import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.Durations;
import io.speechbeam.pipelines.study.Findings.Count;
import io.speechbeam.pipelines.study.Findings.Remark;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.quality.ScoreRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prints a study's means as a table, and names the inputs that need a look. */
final class ConsoleSummary {
  private static final int NAMED = 20;
  private static final List<Column> USUAL =
      List.of(
          new Column("bitrate_kbps", "kbit/s", 2),
          new Column("dtx_percent", "DTX %", 1),
          new Column("erasure_percent", "erased %", 1),
          new Column("estoi", "ESTOI", 3),
          new Column("stoi", "STOI", 3),
          new Column("fwsegsnr_db", "fwSegSNR", 1),
          new Column("llr", "LLR", 3),
          new Column("wss", "WSS", 1));

  /** These are shown where the study has a value for them. */
  private static final List<Column> FURTHER =
      List.of(
          new Column(ScoreRow.ACTIVE_ESTOI, "active ESTOI", 3),
          new Column(ScoreRow.UPPER_BAND, "4-7 kHz dB", 1),
          new Column(ScoreRow.BIT_ERRORS, "BER %", 2));

  private record Column(String id, String heading, int digits) {}

  private final Study study;
  private final Findings findings;

  ConsoleSummary(Study study, Findings findings) {
    this.study = study;
    this.findings = findings;
  }

  void print() {
    printProblems();
    if (findings.count(Count.SCORED) > 0) {
      printMeans();
      System.out.println(
          "ESTOI to WSS cover 0 to 4 kHz and are no opinion scores; the report says what each misses.");
      printDifferences();
    }
    long resumed = findings.count(Count.DONE_ALREADY);
    System.out.printf(
        Locale.ROOT,
        "%,d scored (%s of audio), %,d not scorable, %,d failed%s%n",
        findings.count(Count.SCORED),
        Durations.words(findings.seconds()),
        findings.count(Count.NOT_SCORABLE),
        findings.count(Count.FAILED),
        resumed == 0 ? "" : String.format(Locale.ROOT, "; %,d done already", resumed));
  }

  private void printProblems() {
    List<Remark> problems =
        findings.remarks().stream()
            .filter(
                remark -> remark.status().equals(ScoreRow.FAILED) || !remark.warnings().isEmpty())
            .toList();
    for (Remark remark : problems.subList(0, Math.min(NAMED, problems.size()))) {
      if (remark.status().equals(ScoreRow.FAILED)) {
        remark.reasons().forEach(reason -> Console.error(remark.location() + ": " + reason));
      }
      remark.warnings().forEach(warning -> Console.warning(remark.location(), warning));
    }
    if (problems.size() > NAMED) {
      Console.error("more failures or warnings are in scores.csv");
    }
    printCount(Count.UNREADABLE_PARTNERS, "degraded files that cannot be read");
    printCount(Count.MISSING_PARTNERS, "degraded files that are missing (see unpaired.csv)");
    printCount(Count.STRAY_PARTNERS, "degraded files without an input (see unpaired.csv)");
    printCount(Count.EMPTY_CELLS, "cells that --measure left empty");
    printCount(
        Count.WITHOUT_UPPER_BAND, "inputs at 8 kHz, which give a wideband codec no upper band");
  }

  private void printCount(Count what, String words) {
    if (findings.count(what) > 0) {
      Console.error(String.format(Locale.ROOT, "warning: %s: %,d", words, findings.count(what)));
    }
  }

  private void printMeans() {
    List<Column> columns = new ArrayList<>(USUAL);
    FURTHER.stream().filter(this::hasValue).forEach(columns::add);
    study
        .experiment()
        .measures()
        .forEach(each -> columns.add(new Column(each.name(), each.name(), 3)));
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("condition", columns, Column::heading));
    for (String condition : findings.conditions()) {
      rows.add(
          row(
              condition,
              columns,
              column ->
                  Numbers.fixed(findings.summary(condition, column.id).getMean(), column.digits)));
    }
    printTable(rows);
  }

  private void printDifferences() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("ESTOI less " + study.baseline(), "pairs", "mean", "95 % from", "to", "Holm's p"));
    for (Difference difference : findings.differences()) {
      QualitySummary pairs = difference.summary();
      if (pairs.getMeasure().equals("estoi")) {
        rows.add(
            List.of(
                pairs.getCondition(),
                Long.toString(pairs.getCount()),
                Numbers.fixed(pairs.getMean(), 4),
                Numbers.fixed(pairs.getCi95Low(), 4),
                Numbers.fixed(pairs.getCi95High(), 4),
                difference.holm() == null ? "-" : Numbers.significant(difference.holm(), 2)));
      }
    }
    if (rows.size() > 1) {
      System.out.println();
      printTable(rows);
    }
  }

  private boolean hasValue(Column column) {
    return findings.summaries().stream()
        .anyMatch(row -> row.getMeasure().equals(column.id) && row.getCount() > 0);
  }

  private static List<String> row(
      String name, List<Column> columns, Function<Column, String> cell) {
    return Stream.concat(Stream.of(name), columns.stream().map(cell)).toList();
  }

  /** The first column is text, and the others are numbers. */
  private static void printTable(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(Console.printable(row.get(0)));
      line.append(" ".repeat(widths[0] - line.length()));
      for (int i = 1; i < widths.length; i++) {
        line.append(" ".repeat(2 + widths[i] - row.get(i).length())).append(row.get(i));
      }
      System.out.println(line);
    }
  }
}
