package io.speechbeam.pipelines.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.quality.Experiment;
import io.speechbeam.transforms.quality.ScoreRow;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a study's files in one pass over its entries, in memory that does not grow with them. No
 * file appears before all are complete.
 */
final class Results implements Closeable {
  static final String REPORT = "report.html";
  static final String GROUP = "group";

  /** The group of the files that are in no folder. */
  private static final String TOP = ".";

  private static final List<String> SUMMARY = ResultTable.columns(QualitySummary.getClassSchema());

  private final Study study;
  private final String workFolder;
  private final List<String> outside;
  private final List<String> moreColumns;
  private final Findings findings;
  private final Statistics overall;
  private final Map<String, StagedFile> files = new LinkedHashMap<>();
  private final List<ResultTable> tables = new ArrayList<>();

  /** The headings of the tables that this study does not have, by their names. */
  private final Map<String, String> absent = new LinkedHashMap<>();

  private final ResultTable scores;
  private final ScoreFile avro;
  private final ResultTable unpaired;
  private final ResultTable groups;
  private final ResultTable groupDifferences;

  /** Names come in order, so only the latest folder and the top one can still get recordings. */
  private final Map<String, Statistics> openGroups = new LinkedHashMap<>();

  Results(Study study, String workFolder) throws IOException {
    this.study = study;
    this.workFolder = workFolder;
    outside = List.copyOf(study.degraded().keySet());
    List<String> plain = ResultTable.columns(QualityScore.getClassSchema());
    moreColumns = study.experiment().columns().stream().filter(id -> !plain.contains(id)).toList();
    findings = new Findings(study);
    overall = new Statistics(study);
    List<String> added = study.byFolder() ? join(moreColumns, List.of(GROUP)) : moreColumns;
    boolean grouped = study.byFolder();
    scores = table("scores.csv", join(plain, added), true);
    avro = new ScoreFile(added, stage("scores.avro"));
    unpaired = table("unpaired.csv", List.of("condition", "file", "lacks"), !outside.isEmpty());
    groups = table("groups.csv", join(List.of(GROUP), SUMMARY), grouped);
    groupDifferences =
        table(
            "group_differences.csv",
            join(List.of(GROUP), Difference.COLUMNS),
            grouped && study.baseline() != null);
  }

  /** Takes the entries in the order of their names, each with the rows that scoring it gave. */
  void add(Entry entry, List<ScoreRow> rows, boolean doneAlready) throws IOException {
    SourceFile input = entry.input();
    if (input == null) {
      for (Map.Entry<String, SourceFile> stray : entry.partners(outside).entrySet()) {
        unpaired.write(List.of(stray.getKey(), stray.getValue().name(), "input"));
        findings.addStray(stray.getKey(), stray.getValue());
      }
      return;
    }
    int conditions = findings.conditions().size();
    for (int first = 0; first < rows.size(); first += conditions) {
      List<ScoreRow> recording = rows.subList(first, first + conditions);
      addRecording(recording, group(input.name()));
      findings.addRecording(entry, recording, doneAlready);
    }
  }

  Findings publish() throws IOException {
    if (overall.recordings() == 0) {
      throw new IOException(
          "the inputs hold no audio, only hidden files, transcripts and the like");
    }
    for (String group : List.copyOf(openGroups.keySet())) {
      closeGroup(group);
    }
    findings.conclude(overall);
    ResultTable summary = table("summary.csv", SUMMARY, true);
    for (QualitySummary row : findings.summaries()) {
      summary.write(ResultTable.cells(row));
    }
    ResultTable differences =
        table("differences.csv", Difference.COLUMNS, study.baseline() != null);
    for (Difference difference : findings.differences()) {
      differences.write(difference.cells());
    }
    ReportPage.write(ReportData.toJson(study, findings), stage(REPORT));
    avro.finish();
    for (ResultTable table : tables) {
      table.flush();
    }
    for (Map.Entry<String, StagedFile> file : files.entrySet()) {
      file.getValue().publish(Storage.child(study.output(), file.getKey()), true);
    }
    for (Map.Entry<String, String> table : absent.entrySet()) {
      deleteEarlier(Storage.child(study.output(), table.getKey()), table.getValue());
    }
    return findings;
  }

  @Override
  public void close() throws IOException {
    for (StagedFile file : files.values()) {
      file.close();
    }
  }

  private void addRecording(List<ScoreRow> rows, String group) throws IOException {
    overall.add(rows);
    if (study.byFolder()) {
      for (String other : List.copyOf(openGroups.keySet())) {
        if (!other.equals(group) && !other.equals(TOP)) {
          closeGroup(other);
        }
      }
      openGroups.computeIfAbsent(group, name -> new Statistics(study)).add(rows);
    }
    for (ScoreRow row : rows) {
      List<@Nullable Object> cells = ResultTable.cells(row.score());
      moreColumns.forEach(column -> cells.add(row.value(column)));
      if (study.byFolder()) {
        cells.add(group);
      }
      scores.write(cells);
      avro.write(row.score().getVersion(), cells);
      if (row.score().getReason().equals(Experiment.NO_PARTNER)) {
        unpaired.write(List.of(row.score().getCondition(), row.recording(), "degraded file"));
      }
    }
  }

  private void closeGroup(String name) throws IOException {
    Statistics group = requireNonNull(openGroups.remove(name));
    List<QualitySummary> summaries = group.summaries();
    for (QualitySummary row : summaries) {
      groups.write(afterGroup(name, ResultTable.cells(row)));
    }
    for (Difference difference : group.differences()) {
      groupDifferences.write(afterGroup(name, difference.cells()));
    }
    findings.addGroup(new Findings.Group(name, group.recordings(), summaries));
  }

  private static String group(String file) {
    return file.contains("/") ? file.substring(0, file.indexOf('/')) : TOP;
  }

  /** Starts a table; one that is not wanted goes nowhere. */
  private ResultTable table(String name, List<String> columns, boolean wanted) throws IOException {
    if (!wanted) {
      absent.put(name, String.join(",", columns) + "\n");
    }
    ResultTable table =
        new ResultTable(columns, wanted ? stage(name) : OutputStream.nullOutputStream());
    tables.add(table);
    return table;
  }

  private OutputStream stage(String name) throws IOException {
    StagedFile file = Storage.of(study.output()).stage(workFolder);
    files.put(name, file);
    return file.output();
  }

  /**
   * An earlier study's table would pass for this one's. Its heading tells it from a user's file.
   */
  private static void deleteEarlier(String location, String heading) throws IOException {
    if (Storage.of(location).stat(location) == null) {
      return;
    }
    byte[] expected = heading.getBytes(UTF_8);
    boolean ours;
    try (Input file = Storage.input(location)) {
      ours = Arrays.equals(file.peek(expected.length), expected);
    }
    if (ours) {
      Storage.of(location).delete(List.of(location));
    }
  }

  private static List<@Nullable Object> afterGroup(String group, List<@Nullable Object> cells) {
    List<@Nullable Object> all = new ArrayList<>(cells);
    all.add(0, group);
    return all;
  }

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
