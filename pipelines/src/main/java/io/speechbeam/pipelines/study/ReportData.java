package io.speechbeam.pipelines.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.study.Findings.Count;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.Excerpt;
import io.speechbeam.transforms.quality.ExternalMeasure;
import io.speechbeam.transforms.quality.ScoreRow;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the report's page shows, as the JSON that its scripts read. */
final class ReportData {
  private static final int DIGITS = 5;
  private static final List<String> STATISTICS =
      List.of("mean", "ci95_low", "ci95_high", "min", "p5", "p25", "p50", "p75", "p95", "max");

  private final Study study;
  private final Findings findings;
  private final List<String> columns;
  private final StringWriter text = new StringWriter();
  private final JsonGenerator json;

  private ReportData(Study study, Findings findings) throws IOException {
    this.study = study;
    this.findings = findings;
    this.columns = study.experiment().columns();
    this.json = new JsonFactory().createGenerator(text);
  }

  static String toJson(Study study, Findings findings) throws IOException {
    ReportData data = new ReportData(study, findings);
    data.json.writeStartObject();
    data.writeFacts();
    data.writeConditions();
    data.writeDifferences();
    data.writeGroups();
    data.writeRecordings();
    data.writeExamples();
    data.writeRemarks();
    data.json.writeEndObject();
    data.json.close();
    return data.text.toString();
  }

  private void writeFacts() throws IOException {
    json.writeStringField("version", Study.VERSION);
    json.writeStringField("command", study.command());
    json.writeStringField("seed", Long.toString(study.experiment().seed()));
    json.writeStringField("baseline", study.baseline());
    writeScore("level", study.experiment().level());
    json.writeNumberField("scored", findings.count(Count.SCORED));
    json.writeNumberField("notScorable", findings.count(Count.NOT_SCORABLE));
    json.writeNumberField("failed", findings.count(Count.FAILED));
    json.writeNumberField("withoutUpperBand", findings.count(Count.WITHOUT_UPPER_BAND));
    json.writeNumberField("seconds", findings.seconds());
    writeTexts("columns", columns);
    writeTexts(
        "external", study.experiment().measures().stream().map(ExternalMeasure::name).toList());
  }

  private void writeConditions() throws IOException {
    List<Condition> own = study.experiment().conditions();
    json.writeArrayFieldStart("conditions");
    for (int i = 0; i < findings.conditions().size(); i++) {
      String name = findings.conditions().get(i);
      json.writeStartObject();
      json.writeStringField("name", name);
      json.writeBooleanField("outside", i >= own.size());
      if (i < own.size()) {
        json.writeStringField("sweep", own.get(i).nameWithoutLoss());
        json.writeStringField("lossless", own.get(i).nameWithoutErasures());
      }
      json.writeObjectFieldStart("statistics");
      for (String column : columns) {
        QualitySummary summary = findings.summary(name, column);
        json.writeObjectFieldStart(column);
        json.writeNumberField("count", summary.getCount());
        for (String statistic : STATISTICS) {
          writeScore(statistic, summary.get(statistic));
        }
        json.writeEndObject();
      }
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeDifferences() throws IOException {
    json.writeArrayFieldStart("differences");
    for (Difference difference : findings.differences()) {
      List<@Nullable Object> cells = difference.cells();
      json.writeStartObject();
      for (int i = 0; i < cells.size(); i++) {
        if (cells.get(i) instanceof String text) {
          json.writeStringField(Difference.COLUMNS.get(i), text);
        } else {
          writeScore(Difference.COLUMNS.get(i), cells.get(i));
        }
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** A group has one list of means: for each condition in turn, one for each column. */
  private void writeGroups() throws IOException {
    json.writeNumberField("groupCount", findings.count(Count.GROUPS));
    json.writeArrayFieldStart("groups");
    for (Findings.Group group : findings.groups()) {
      json.writeStartObject();
      json.writeStringField("name", group.name());
      json.writeNumberField("recordings", group.recordings());
      json.writeArrayFieldStart("means");
      for (QualitySummary summary : group.summaries()) {
        Json.writeScore(json, summary.getMean(), DIGITS);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** A recording has a row for each condition, in their order, and a row has the columns. */
  private void writeRecordings() throws IOException {
    json.writeArrayFieldStart("recordings");
    for (List<ScoreRow> rows : findings.listed()) {
      startRecording(
          rows.stream().filter(row -> row.score().getSeconds() > 0).findFirst().orElseThrow());
      json.writeArrayFieldStart("rows");
      for (ScoreRow row : rows) {
        json.writeStartArray();
        for (String column : columns) {
          Json.writeScore(json, row.value(column), DIGITS);
        }
        json.writeEndArray();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeExamples() throws IOException {
    List<String> outside = List.copyOf(study.degraded().keySet());
    json.writeArrayFieldStart("worst");
    for (Findings.Example example : findings.examples()) {
      Entry entry = example.entry();
      ScoreRow row = example.row();
      try {
        writeExample(
            row,
            study.experiment().excerpt(row.score(), entry.files().get(0), entry.partners(outside)));
      } catch (FormatException e) {
        Console.warning(row.recording(), "its audio is left out of the report: " + e.reason());
      }
    }
    json.writeEndArray();
  }

  private void writeExample(ScoreRow row, Excerpt excerpt) throws IOException {
    Spectrogram original = new Spectrogram(excerpt.original().samples());
    Spectrogram degraded = new Spectrogram(excerpt.degraded().samples());
    double peak = Math.max(original.peak(), degraded.peak());
    int rate = excerpt.original().rate();
    startRecording(row);
    json.writeNumberField("condition", findings.conditions().indexOf(row.score().getCondition()));
    json.writeNumberField("rate", rate);
    writeScore("estoi", row.score().getEstoi());
    writeScore("erased", row.score().getErasurePercent());
    writeScore("start", excerpt.start());
    writeScore("length", (double) excerpt.original().samples().length / rate);
    writeClip("original", excerpt.original().toWav(), original.toPng(peak));
    writeClip("degraded", excerpt.degraded().toWav(), degraded.toPng(peak));
    json.writeEndObject();
  }

  private void writeClip(String name, byte[] wav, byte[] png) throws IOException {
    Base64.Encoder base64 = Base64.getEncoder();
    json.writeObjectFieldStart(name);
    json.writeStringField("audio", "data:audio/wav;base64," + base64.encodeToString(wav));
    json.writeStringField("spectrogram", "data:image/png;base64," + base64.encodeToString(png));
    json.writeEndObject();
  }

  private void writeRemarks() throws IOException {
    json.writeNumberField("moreRemarks", findings.count(Count.REMARKS) - findings.remarks().size());
    json.writeArrayFieldStart("remarks");
    for (Findings.Remark remark : findings.remarks()) {
      json.writeStartObject();
      json.writeStringField("name", remark.name());
      json.writeStringField("status", remark.status());
      writeTexts(
          "texts", Stream.concat(remark.reasons().stream(), remark.warnings().stream()).toList());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void startRecording(ScoreRow row) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", row.recording());
    writeScore("seconds", row.score().getSeconds());
  }

  private void writeTexts(String name, List<String> texts) throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(new String[0]), 0, texts.size());
  }

  private void writeScore(String name, @Nullable Object value) throws IOException {
    json.writeFieldName(name);
    Json.writeScore(json, value, DIGITS);
  }
}
