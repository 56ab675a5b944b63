package io.speechbeam.pipelines.study;

import static java.util.Objects.requireNonNull;

import io.speechbeam.codec.Codec;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.quality.Experiment;
import io.speechbeam.transforms.quality.ExternalMeasure;
import io.speechbeam.transforms.quality.ScoreRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** What the report and the console show of a study. Its size is bounded, whatever the study's. */
final class Findings {
  private static final int EXAMPLES = 6;
  private static final int LISTED_ROWS = 50_000;
  private static final int LISTED_REMARKS = 1000;
  private static final int LISTED_GROUPS = 50;
  private static final Comparator<Example> BY_NAME =
      Comparator.comparing(each -> each.row.recording());
  private static final Comparator<Example> WORST_FIRST =
      Comparator.<Example>comparingDouble(each -> each.row.score().getEstoi())
          .thenComparing(BY_NAME);

  /** A scored row, and the files from which its audio can be made again. */
  record Example(Entry entry, ScoreRow row) {}

  /** One folder's recordings, with their summaries by condition and then by column. */
  record Group(String name, long recordings, List<QualitySummary> summaries) {}

  /**
   * What there is to say of a recording.
   *
   * @param location its place, as the console gives it
   * @param reasons why it failed or is not scorable
   */
  record Remark(
      String name, String location, String status, List<String> reasons, List<String> warnings) {}

  /** What is counted. A recording is scored if any of its rows is, and has failed if all have. */
  enum Count {
    SCORED,
    NOT_SCORABLE,
    FAILED,
    DONE_ALREADY,
    REMARKS,
    GROUPS,
    UNREADABLE_PARTNERS,
    MISSING_PARTNERS,
    STRAY_PARTNERS,
    EMPTY_CELLS,
    WITHOUT_UPPER_BAND
  }

  private record Listed(double meanEstoi, List<ScoreRow> rows) {
    String name() {
      return rows.get(0).recording();
    }
  }

  private final Experiment experiment;
  private final List<String> conditions;
  private final Map<Count, Long> counts = new EnumMap<>(Count.class);
  private final List<TreeSet<Example>> worstByCondition = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final TreeSet<Listed> listed =
      new TreeSet<>(Comparator.comparingDouble(Listed::meanEstoi).thenComparing(Listed::name));

  /** Failures come first, so that they are the last to be left out. */
  private final TreeSet<Remark> remarks =
      new TreeSet<>(
          Comparator.comparing(Remark::status)
              .thenComparing(Remark::name)
              .thenComparing(Remark::location));

  private final Map<List<String>, QualitySummary> summariesByKey = new HashMap<>();
  private List<QualitySummary> summaries = List.of();
  private List<Difference> differences = List.of();
  private double seconds;

  Findings(Study study) {
    experiment = study.experiment();
    conditions = experiment.conditionNames();
    conditions.forEach(condition -> worstByCondition.add(new TreeSet<>(WORST_FIRST)));
  }

  /** Takes one recording's rows, in the conditions' order. */
  void addRecording(Entry entry, List<ScoreRow> rows, boolean doneAlready) {
    List<ScoreRow> scored = withStatus(rows, ScoreRow.SCORED);
    int failed = withStatus(rows, ScoreRow.FAILED).size();
    add(Count.DONE_ALREADY, doneAlready ? 1 : 0);
    if (failed == rows.size()) {
      add(Count.FAILED, 1);
    } else {
      add(scored.isEmpty() ? Count.NOT_SCORABLE : Count.SCORED, 1);
      add(Count.UNREADABLE_PARTNERS, failed);
    }
    String status =
        failed > 0 ? ScoreRow.FAILED : scored.isEmpty() ? ScoreRow.NOT_SCORABLE : ScoreRow.SCORED;
    remarkOn(entry, rows, status);
    if (!scored.isEmpty()) {
      addScored(entry, rows, scored);
    }
  }

  /** Takes a degraded file that belongs to no input. */
  void addStray(String condition, SourceFile file) {
    add(Count.STRAY_PARTNERS, 1);
    List<String> warning = List.of(condition + ": no input, or more than one, has its name");
    add(new Remark(file.name(), file.location(), ScoreRow.NOT_SCORABLE, List.of(), warning));
  }

  void addGroup(Group group) {
    add(Count.GROUPS, 1);
    if (groups.size() < LISTED_GROUPS) {
      groups.add(group);
    }
  }

  /** Takes the statistics of all the recordings. */
  void conclude(Statistics overall) {
    summaries = overall.summaries();
    differences = overall.differences();
    summaries.forEach(
        row -> summariesByKey.put(List.of(row.getCondition(), row.getMeasure()), row));
  }

  List<String> conditions() {
    return conditions;
  }

  List<QualitySummary> summaries() {
    return summaries;
  }

  QualitySummary summary(String condition, String column) {
    return requireNonNull(summariesByKey.get(List.of(condition, column)));
  }

  List<Difference> differences() {
    return differences;
  }

  /** Returns the folders: all, or the first of many. */
  List<Group> groups() {
    return groups;
  }

  /** Returns the scored recordings by name: all, or in a large study the worst. */
  List<List<ScoreRow>> listed() {
    return listed.stream().sorted(Comparator.comparing(Listed::name)).map(Listed::rows).toList();
  }

  /**
   * Returns the scores worth hearing. The conditions take turns, the one with the lowest score
   * first, and each gives its worst recording that is not there yet, while there are such.
   */
  List<Example> examples() {
    List<TreeSet<Example>> turns =
        worstByCondition.stream()
            .filter(worst -> !worst.isEmpty())
            .sorted(Comparator.comparing(TreeSet::first, WORST_FIRST))
            .toList();
    List<Example> examples = new ArrayList<>();
    TreeSet<Example> heard = new TreeSet<>(BY_NAME);
    for (int turn = 0; turn < EXAMPLES && !turns.isEmpty(); turn++) {
      List<Example> left = new ArrayList<>(turns.get(turn % turns.size()));
      left.removeAll(examples);
      left.sort(Comparator.comparing(heard::contains));
      left.stream().limit(1).forEach(examples::add);
      heard.addAll(examples);
    }
    examples.sort(WORST_FIRST);
    return examples;
  }

  /** Returns the remarks, up to a limit. */
  List<Remark> remarks() {
    return List.copyOf(remarks);
  }

  long count(Count what) {
    return counts.getOrDefault(what, 0L);
  }

  /** Returns the duration of the scored recordings. */
  double seconds() {
    return seconds;
  }

  private void remarkOn(Entry entry, List<ScoreRow> rows, String status) {
    Set<String> reasons = new LinkedHashSet<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (ScoreRow row : rows) {
      QualityScore score = row.score();
      warnings.addAll(score.getWarnings());
      if (score.getReason().equals(Experiment.NO_PARTNER)) {
        add(Count.MISSING_PARTNERS, 1);
        warnings.add(score.getCondition() + ": " + score.getReason());
      } else if (!score.getReason().isEmpty()) {
        reasons.add(score.getReason());
      }
    }
    if (!reasons.isEmpty() || !warnings.isEmpty()) {
      ScoreRow first = rows.get(0);
      String stream = first.recording().substring(first.score().getFile().length());
      String location = entry.files().get(0).location() + stream;
      add(
          new Remark(
              first.recording(), location, status, List.copyOf(reasons), List.copyOf(warnings)));
    }
  }

  private void addScored(Entry entry, List<ScoreRow> rows, List<ScoreRow> scored) {
    seconds += scored.get(0).score().getSeconds();
    double mean =
        scored.stream().mapToDouble(row -> row.score().getEstoi()).average().orElseThrow();
    keep(listed, new Listed(mean, List.copyOf(rows)), Math.max(1, LISTED_ROWS / conditions.size()));
    boolean lacksUpperBand = false;
    for (int i = 0; i < rows.size(); i++) {
      ScoreRow row = rows.get(i);
      if (row.score().getStatus().equals(ScoreRow.SCORED)) {
        keep(worstByCondition.get(i), new Example(entry, row), EXAMPLES);
        lacksUpperBand |= isWideband(i) && row.value(ScoreRow.UPPER_BAND) == null;
        for (ExternalMeasure measure : experiment.measures()) {
          add(Count.EMPTY_CELLS, row.value(measure.name()) == null ? 1 : 0);
        }
      }
    }
    add(Count.WITHOUT_UPPER_BAND, lacksUpperBand ? 1 : 0);
  }

  private boolean isWideband(int condition) {
    return condition < experiment.conditions().size()
        && experiment.conditions().get(condition).sampleRate() > Codec.SAMPLE_RATE;
  }

  private void add(Remark remark) {
    add(Count.REMARKS, 1);
    keep(remarks, remark, LISTED_REMARKS);
  }

  private void add(Count what, long more) {
    counts.merge(what, more, Long::sum);
  }

  private static List<ScoreRow> withStatus(List<ScoreRow> rows, String status) {
    return rows.stream().filter(row -> row.score().getStatus().equals(status)).toList();
  }

  private static <T> void keep(NavigableSet<T> first, T item, int limit) {
    first.add(item);
    if (first.size() > limit) {
      first.pollLast();
    }
  }
}
