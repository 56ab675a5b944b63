package io.speechbeam.pipelines.study;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.quality.internal.ScoreRecords;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/** What the report and the console show of a study. Its size is bounded, whatever the study's. */
final class Findings {
  private static final int EXAMPLES = 6;
  private static final int LISTED_ROWS = 50_000;
  private static final int LISTED_REMARKS = 1000;
  private static final Comparator<QualityScore> BY_NAME = SortedScores.BY_RECORDING;
  private static final Comparator<QualityScore> WORST_FIRST =
      Comparator.comparingDouble(QualityScore::getEstoi).thenComparing(BY_NAME);

  private final List<String> conditions;
  private final Map<List<String>, QualitySummary> summaries = new HashMap<>();
  private final List<TreeSet<QualityScore>> worstByCondition = new ArrayList<>();
  private final TreeSet<Listed> listed =
      new TreeSet<>(
          Comparator.comparingDouble(Listed::meanEstoi).thenComparing(Listed::first, BY_NAME));

  /** Failures come first, so that they are the last to be left out. */
  private final TreeSet<QualityScore> remarks =
      new TreeSet<>(Comparator.comparing(QualityScore::getStatus).thenComparing(BY_NAME));

  private long remarkCount;
  private long scored;
  private long notScorable;
  private long failed;
  private double seconds;
  private boolean rowMissing;

  Findings(List<String> conditions) {
    this.conditions = conditions;
    conditions.forEach(condition -> worstByCondition.add(new TreeSet<>(WORST_FIRST)));
  }

  void add(QualitySummary summary) {
    summaries.put(List.of(summary.getCondition(), summary.getMeasure()), summary);
  }

  /** Takes one recording's scores in the conditions' order. They all have one status. */
  void addRecording(List<QualityScore> rows) {
    QualityScore first = rows.get(0);
    rowMissing |= rows.size() != conditions.size();
    if (!first.getReason().isEmpty() || !first.getWarnings().isEmpty()) {
      remarkCount++;
      keep(remarks, first, LISTED_REMARKS);
    }
    switch (first.getStatus()) {
      case ScoreRecords.FAILED -> failed++;
      case ScoreRecords.NOT_SCORABLE -> notScorable++;
      default -> addScored(rows);
    }
  }

  /** Returns whether every recording and every summary is there for every condition. */
  boolean isComplete() {
    return !rowMissing
        && summaries.size() == conditions.size() * ScoreRecords.MEASURED.size()
        && summaries.values().stream()
            .allMatch(row -> row.getCount() + row.getExcluded() == scored + notScorable + failed);
  }

  List<String> conditions() {
    return conditions;
  }

  QualitySummary summary(String condition, String measure) {
    return Objects.requireNonNull(summaries.get(List.of(condition, measure)));
  }

  List<QualitySummary> summaries(String condition) {
    return ScoreRecords.MEASURED.stream().map(measure -> summary(condition, measure)).toList();
  }

  /** Returns the scored recordings by name: all, or in a large study the worst. */
  List<List<QualityScore>> listed() {
    return listed.stream()
        .sorted(Comparator.comparing(Listed::first, BY_NAME))
        .map(Listed::rows)
        .toList();
  }

  /**
   * Returns the scores worth hearing. The conditions take turns, the one with the lowest score
   * first, and each gives its worst recording that is not there yet, while there are such.
   */
  List<QualityScore> examples() {
    List<TreeSet<QualityScore>> turns =
        worstByCondition.stream()
            .filter(worst -> !worst.isEmpty())
            .sorted(Comparator.comparing(TreeSet::first, WORST_FIRST))
            .toList();
    List<QualityScore> examples = new ArrayList<>();
    TreeSet<QualityScore> heard = new TreeSet<>(BY_NAME);
    for (int turn = 0; turn < EXAMPLES && !turns.isEmpty(); turn++) {
      List<QualityScore> left = new ArrayList<>(turns.get(turn % turns.size()));
      left.removeAll(examples);
      left.sort(Comparator.comparing(heard::contains));
      left.stream().limit(1).forEach(examples::add);
      heard.addAll(examples);
    }
    examples.sort(WORST_FIRST);
    return examples;
  }

  /** Returns a record of each recording that has a reason or a warning, up to a limit. */
  List<QualityScore> remarks() {
    return List.copyOf(remarks);
  }

  long remarksLeftOut() {
    return remarkCount - remarks.size();
  }

  long scored() {
    return scored;
  }

  long notScorable() {
    return notScorable;
  }

  long failed() {
    return failed;
  }

  /** Returns the duration of the scored recordings. */
  double seconds() {
    return seconds;
  }

  private void addScored(List<QualityScore> rows) {
    scored++;
    seconds += rows.get(0).getSeconds();
    double mean = rows.stream().mapToDouble(QualityScore::getEstoi).average().orElseThrow();
    keep(listed, new Listed(mean, rows), Math.max(1, LISTED_ROWS / conditions.size()));
    for (int i = 0; i < rows.size(); i++) {
      keep(worstByCondition.get(i), rows.get(i), EXAMPLES);
    }
  }

  private static <T> void keep(NavigableSet<T> first, T item, int limit) {
    first.add(item);
    if (first.size() > limit) {
      first.pollLast();
    }
  }

  private record Listed(double meanEstoi, List<QualityScore> rows) {
    QualityScore first() {
      return rows.get(0);
    }
  }
}
