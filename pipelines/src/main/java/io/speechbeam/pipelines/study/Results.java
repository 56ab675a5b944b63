package io.speechbeam.pipelines.study;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;

/** Makes a study's four files from its parts. None appears before all are complete. */
final class Results {
  static final String REPORT = "report.html";

  /** About 60 MB of records. */
  private static final int SORTED_IN_MEMORY = 100_000;

  /** Avro's default is random, and the same study should give the same bytes. */
  private static final byte[] SYNC_MARKER = "speechbeam score".getBytes(StandardCharsets.US_ASCII);

  private Results() {}

  static Findings publish(Study study, Parts parts) throws IOException {
    Findings findings = new Findings(study.conditionNames());
    for (String part : parts.summaryParts()) {
      Parts.read(part, QualitySummary.class).forEach(findings::add);
    }
    try (SortedScores scores = new SortedScores(study.conditionNames(), SORTED_IN_MEMORY);
        StagedFile scoresCsv = parts.stage();
        StagedFile scoresAvro = parts.stage();
        StagedFile summaryCsv = parts.stage();
        StagedFile report = parts.stage()) {
      collect(study, parts, scores);
      writeScores(scores, scoresCsv.output(), scoresAvro.output(), findings);
      if (!findings.isComplete()) {
        throw unshared(study);
      }
      writeSummary(findings, summaryCsv.output());
      ReportPage.write(ReportData.toJson(study, findings), report.output());
      scoresCsv.publish(Storage.child(study.output(), "scores.csv"), true);
      scoresAvro.publish(Storage.child(study.output(), "scores.avro"), true);
      summaryCsv.publish(Storage.child(study.output(), "summary.csv"), true);
      report.publish(Storage.child(study.output(), REPORT), true);
    }
    return findings;
  }

  private static void collect(Study study, Parts parts, SortedScores scores) throws IOException {
    Set<SourceFile> seen = new HashSet<>();
    for (String part : parts.scoreParts()) {
      for (QualityScore score : Parts.read(part, QualityScore.class)) {
        scores.add(score);
        seen.add(study.corpus().file(score.getFile()));
      }
    }
    if (!study.corpus().files().stream().allMatch(f -> f.isSidecar() || seen.contains(f))) {
      throw unshared(study);
    } else if (seen.isEmpty()) {
      throw Corpus.noAudio();
    }
  }

  private static IOException unshared(Study study) {
    return new IOException(
        "some workers' results did not reach "
            + study.output()
            + "; on a cluster, it must be storage that all machines share");
  }

  private static void writeScores(
      SortedScores scores, OutputStream csv, OutputStream avro, Findings findings)
      throws IOException {
    try (ResultTable table = new ResultTable(QualityScore.getClassSchema(), csv);
        DataFileWriter<QualityScore> records =
            new DataFileWriter<>(new SpecificDatumWriter<>(QualityScore.class))) {
      records.setCodec(CodecFactory.deflateCodec(1));
      records.create(QualityScore.getClassSchema(), avro, SYNC_MARKER);
      for (List<QualityScore> rows = scores.nextRecording();
          !rows.isEmpty();
          rows = scores.nextRecording()) {
        for (QualityScore row : rows) {
          table.write(row);
          records.append(row);
        }
        findings.addRecording(rows);
      }
    }
  }

  private static void writeSummary(Findings findings, OutputStream csv) throws IOException {
    try (ResultTable table = new ResultTable(QualitySummary.getClassSchema(), csv)) {
      for (String condition : findings.conditions()) {
        for (QualitySummary row : findings.summaries(condition)) {
          table.write(row);
        }
      }
    }
  }
}
