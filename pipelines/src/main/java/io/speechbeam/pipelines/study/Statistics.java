package io.speechbeam.pipelines.study;

import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.quality.Distribution;
import io.speechbeam.transforms.quality.ScoreRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Each column under each condition, and its difference from the baseline, over some recordings. */
final class Statistics {
  private final List<String> conditions;
  private final List<String> columns;

  /** The baseline's place among the conditions; negative if there is none. */
  private final int baseline;

  private final Distribution[][] values;
  private final Distribution[][] differences;
  private long recordings;

  Statistics(Study study) {
    conditions = study.experiment().conditionNames();
    columns = study.experiment().columns();
    baseline = study.baseline() == null ? -1 : conditions.indexOf(study.baseline());
    values = table(conditions.size());
    differences = table(baseline < 0 ? 0 : conditions.size());
  }

  /** Takes one recording's rows, in the conditions' order. Only finite numbers count. */
  void add(List<ScoreRow> rows) {
    recordings++;
    for (int column = 0; column < columns.size(); column++) {
      Double base = baseline < 0 ? null : rows.get(baseline).value(columns.get(column));
      for (int condition = 0; condition < rows.size(); condition++) {
        Double value = rows.get(condition).value(columns.get(column));
        if (value != null && Double.isFinite(value)) {
          values[condition][column].add(value);
          if (base != null && Double.isFinite(base)) {
            differences[condition][column].add(value - base);
          }
        }
      }
    }
  }

  long recordings() {
    return recordings;
  }

  /** Returns a summary for each condition and, within that, each column. */
  List<QualitySummary> summaries() {
    List<QualitySummary> all = new ArrayList<>();
    for (int condition = 0; condition < conditions.size(); condition++) {
      for (int column = 0; column < columns.size(); column++) {
        all.add(summarize(values, condition, column));
      }
    }
    return all;
  }

  /** Returns the differences in the same order. The columns of P.56 describe the input. */
  List<Difference> differences() {
    List<Difference> all = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      List<QualitySummary> family = new ArrayList<>();
      for (int condition = 0; condition < differences.length; condition++) {
        if (condition != baseline && !columns.get(column).startsWith("p56_")) {
          family.add(summarize(differences, condition, column));
        }
      }
      all.addAll(Difference.test(family));
    }
    all.sort(Comparator.comparingInt(each -> conditions.indexOf(each.summary().getCondition())));
    return all;
  }

  private QualitySummary summarize(Distribution[][] table, int condition, int column) {
    Distribution cell = table[condition][column];
    return cell.summarize(
        conditions.get(condition), columns.get(column), recordings - cell.count());
  }

  private Distribution[][] table(int rows) {
    Distribution[][] table = new Distribution[rows][columns.size()];
    for (Distribution[] row : table) {
      Arrays.setAll(row, column -> new Distribution());
    }
    return table;
  }
}
