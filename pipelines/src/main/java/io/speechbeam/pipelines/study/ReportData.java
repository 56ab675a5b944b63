package io.speechbeam.pipelines.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Output;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.internal.KeptAudio;
import io.speechbeam.transforms.quality.internal.SampleStore;
import io.speechbeam.transforms.quality.internal.ScoreRecords;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** All that the report's page shows, as the JSON that its scripts read. */
final class ReportData {
  private static final int DIGITS = 5;
  private static final List<String> STATISTICS =
      List.of("mean", "ci95_low", "ci95_high", "min", "p5", "p25", "p50", "p75", "p95", "max");

  private final Study study;
  private final Findings findings;
  private final StringWriter text = new StringWriter();
  private final JsonGenerator json;

  private ReportData(Study study, Findings findings) throws IOException {
    this.study = study;
    this.findings = findings;
    this.json = new JsonFactory().createGenerator(text);
  }

  static String toJson(Study study, Findings findings) throws IOException {
    ReportData data = new ReportData(study, findings);
    data.json.writeStartObject();
    data.writeFacts();
    data.writeConditions();
    data.writeRecordings();
    data.writeExamples();
    data.writeRemarks();
    data.json.writeEndObject();
    data.json.close();
    return data.text.toString();
  }

  private void writeFacts() throws IOException {
    String version = ReportData.class.getPackage().getImplementationVersion();
    json.writeStringField("version", Objects.requireNonNullElse(version, "(not packaged)"));
    json.writeStringField("command", study.command());
    json.writeStringField("seed", Long.toString(study.protocol().seed()));
    writeScore("level", study.protocol().level());
    json.writeNumberField("scored", findings.scored());
    json.writeNumberField("notScorable", findings.notScorable());
    json.writeNumberField("failed", findings.failed());
    json.writeNumberField("seconds", findings.seconds());
  }

  private void writeConditions() throws IOException {
    json.writeArrayFieldStart("conditions");
    for (Condition condition : study.protocol().conditions()) {
      json.writeStartObject();
      json.writeStringField("name", condition.name());
      json.writeStringField("sweep", condition.nameWithoutLoss());
      json.writeStringField("lossless", condition.nameWithoutErasures());
      writeScore("loss", condition.lossPercent());
      json.writeObjectFieldStart("statistics");
      for (QualitySummary summary : findings.summaries(condition.name())) {
        json.writeObjectFieldStart(summary.getMeasure());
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

  /** A recording has a row for each condition, in their order, and a row has these columns. */
  private void writeRecordings() throws IOException {
    json.writeFieldName("columns");
    json.writeArray(ScoreRecords.MEASURED.toArray(new String[0]), 0, ScoreRecords.MEASURED.size());
    json.writeArrayFieldStart("recordings");
    for (List<QualityScore> rows : findings.listed()) {
      startRecording(rows.get(0));
      json.writeArrayFieldStart("rows");
      for (QualityScore row : rows) {
        json.writeStartArray();
        for (String measure : ScoreRecords.MEASURED) {
          Json.writeScore(json, row.get(measure), DIGITS);
        }
        json.writeEndArray();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeExamples() throws IOException {
    json.writeArrayFieldStart("worst");
    for (QualityScore score : findings.examples()) {
      try {
        writeExample(score, Excerpt.of(study, score));
      } catch (FormatException e) {
        Console.warning(score.getFile(), "its audio is left out of the report: " + e.reason());
      }
    }
    json.writeEndArray();
  }

  private void writeExample(QualityScore score, Excerpt excerpt) throws IOException {
    Spectrogram original = new Spectrogram(excerpt.original);
    Spectrogram degraded = new Spectrogram(excerpt.degraded);
    double peak = Math.max(original.peak(), degraded.peak());
    startRecording(score);
    json.writeNumberField("condition", findings.conditions().indexOf(score.getCondition()));
    writeScore("estoi", score.getEstoi());
    writeScore("erased", score.getErasurePercent());
    writeScore("start", (double) excerpt.start / Codec.SAMPLE_RATE);
    writeScore("length", (double) excerpt.original.length / Codec.SAMPLE_RATE);
    writeClip("original", excerpt.original, original.toPng(peak));
    writeClip("degraded", excerpt.degraded, degraded.toPng(peak));
    json.writeEndObject();
  }

  private void writeClip(String name, short[] samples, byte[] png) throws IOException {
    try (SampleStore clip = new SampleStore();
        SeekableInMemoryByteChannel wav = new SeekableInMemoryByteChannel()) {
      clip.append(samples, 0, samples.length);
      KeptAudio.writeWav(clip.from(0), samples.length, Output.of(wav));
      Base64.Encoder base64 = Base64.getEncoder();
      byte[] audio = Arrays.copyOf(wav.array(), (int) wav.size());
      json.writeObjectFieldStart(name);
      json.writeStringField("audio", "data:audio/wav;base64," + base64.encodeToString(audio));
      json.writeStringField("spectrogram", "data:image/png;base64," + base64.encodeToString(png));
      json.writeEndObject();
    }
  }

  private void writeRemarks() throws IOException {
    json.writeNumberField("moreRemarks", findings.remarksLeftOut());
    json.writeArrayFieldStart("remarks");
    for (QualityScore score : findings.remarks()) {
      List<String> texts = new ArrayList<>(List.of(score.getReason()));
      texts.addAll(score.getWarnings());
      texts.remove("");
      startRecording(score);
      json.writeStringField("status", score.getStatus());
      json.writeStringField("text", String.join("; ", texts));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void startRecording(QualityScore score) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", ScoreRecords.recording(score.getFile(), score.getStream()));
    writeScore("seconds", score.getSeconds());
  }

  private void writeScore(String name, @Nullable Object value) throws IOException {
    json.writeFieldName(name);
    Json.writeScore(json, value, DIGITS);
  }
}
