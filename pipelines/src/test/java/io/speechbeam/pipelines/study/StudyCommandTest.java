package io.speechbeam.pipelines.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.speechbeam.pipelines.CommandRun;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One study, run on embedded Flink with one worker and with two. */
class StudyCommandTest {
  /** Its slashes make folders, so that the relative name is all of this. */
  private static final String MARKUP =
      "<!--<script></script><img src=x onerror=document.title=1>{{data}}$1.wav";

  private static final String FORMULA = "=SUM(1,\"2\").wav";
  private static final int SPEECH_FILES = 8;

  @TempDir static Path folder;
  private static Path results;
  private static CommandRun run;

  @BeforeAll
  static void study() throws IOException {
    Path in = folder.resolve("my speech");
    // Each is long enough to be a batch of its own, so that both workers get some.
    Recordings.wav(in.resolve(MARKUP), Signals.speech(1, 800));
    Recordings.wav(in.resolve(FORMULA), Signals.speech(2, 800));
    for (int i = 2; i < SPEECH_FILES; i++) {
      Recordings.wav(in.resolve("calls/" + i + ".wav"), Signals.speech(i + 1, 50 + 10 * i));
    }
    Recordings.wav(in.resolve("silence.wav"), new short[8000]);
    Files.writeString(in.resolve("broken.wav"), "RIFF");
    Files.writeString(in.resolve("notes.txt"), "not audio");
    Files.writeString(in.resolve(".hidden.wav"), "not audio");
    Files.writeString(folder.resolve("every tenth.g192"), "!!!!!!!!! ");
    results = folder.resolve("two");
    assertThat(study(folder.resolve("one"), "--parallelism=1").status()).isEqualTo(3);
    run = study(results, "--parallelism=2");
  }

  private static CommandRun study(Path output, String parallelism) {
    return CommandRun.of(
        "study",
        "--level",
        folder.resolve("my speech"),
        "--output=" + output,
        "--condition=gsm,loss=0/5%,burst=2",
        "--condition=hr,dtx+alaw",
        "--condition=pcm",
        "--condition=ulaw,pattern=" + folder.resolve("every tenth.g192"),
        "--keep-audio",
        parallelism);
  }

  private static List<Map<String, String>> table(String name) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(Files.readString(results.resolve(name)), format)) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  private static List<Map<String, String>> where(String name, String column, String value)
      throws IOException {
    return table(name).stream().filter(row -> row.get(column).equals(value)).toList();
  }

  @Test
  void resultsAreIdenticalAtParallelismOneAndTwo() {
    for (String name : List.of("scores.csv", "summary.csv", "scores.avro")) {
      assertThat(results.resolve(name)).hasSameBinaryContentAs(folder.resolve("one/" + name));
    }
    assertThat(results.toFile().list())
        .containsOnly("scores.csv", "summary.csv", "scores.avro", "report.html", "audio");
  }

  @Test
  void badInputIsNamedAndSilenceIsNoFailure() throws IOException {
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("broken.wav: ").doesNotContain("silence", "notes", "hidden");
    assertThat(run.out()).containsPattern("8 scored \\(.*\\), 1 not scorable, 1 failed");
    assertThat(table("scores.csv")).hasSize(5 * (SPEECH_FILES + 2));
    assertThat(where("scores.csv", "file", "silence.wav").get(0))
        .containsEntry("status", "not_scorable")
        .containsEntry("reason", "the reference is silent")
        .containsEntry("stoi", "");
  }

  @Test
  void avroHasTheSameRowsWithNamesUnescaped() throws IOException {
    var records = Parts.read(results.resolve("scores.avro").toString(), QualityScore.class);
    assertThat(records)
        .map(record -> record.getFile().replace(FORMULA, "'" + FORMULA))
        .isEqualTo(table("scores.csv").stream().map(row -> row.get("file")).toList());
    assertThat(records).map(QualityScore::getFile).contains(FORMULA, MARKUP).isSorted();
  }

  @Test
  void summaryIsOfTheScoredRowsAlone() throws IOException {
    double mean =
        where("scores.csv", "condition", "hr,dtx+alaw").stream()
            .filter(row -> row.get("status").equals("scored"))
            .mapToDouble(row -> Double.parseDouble(row.get("estoi")))
            .average()
            .orElseThrow();
    Map<String, String> row = where("summary.csv", "measure", "estoi").get(2);
    assertThat(row).containsEntry("count", "8").containsEntry("excluded", "2");
    assertThat(Double.parseDouble(row.get("mean"))).isCloseTo(mean, within(1e-7));
    assertThat(where("summary.csv", "measure", "erasure_percent").get(4))
        .containsEntry("mean", "10");
    assertThat(where("summary.csv", "measure", "snr_db").get(3))
        .as("an infinite SNR is in no mean")
        .containsEntry("count", "0")
        .containsEntry("mean", "");
  }

  @Test
  void keptAudioGivesTheScoresAgain() throws IOException {
    Path reference = results.resolve("audio/reference/calls/7.wav");
    Path degraded = results.resolve("audio/gsm_loss-5_burst-2/calls/7.wav");
    JsonNode again =
        new ObjectMapper().readTree(CommandRun.of("compare", reference, degraded, "--json").out());
    Map<String, String> row = where("scores.csv", "file", "calls/7.wav").get(1);
    assertThat(again.get("wss").doubleValue()).isEqualTo(Double.parseDouble(row.get("wss")));
    assertThat(again.get("p56_active_level_dbov").doubleValue()).isCloseTo(-26, within(0.1));
  }

  @Test
  void reportDrawsItsChartsAndKeepsNamesAsText() throws Exception {
    JsonNode page = Browser.examine(results.resolve("report.html"), folder.resolve("browser"));
    assertThat(page.get("errors")).isEmpty();
    assertThat(page.get("title").textValue()).isEqualTo("Codec quality study");
    assertThat(page.get("command").textValue())
        .startsWith("speechbeam study --level '" + folder.resolve("my speech") + "' --output=")
        .endsWith("--keep-audio --parallelism=2");
    assertThat(page.get("charts")).hasSize(8 * 3);
    for (JsonNode chart : page.get("charts")) {
      assertThat(chart.get("marks").intValue()).as("%s", chart).isGreaterThanOrEqualTo(3);
      assertThat(chart.get("text").textValue()).contains("gsm", "is better").doesNotContain("NaN");
    }
    assertThat(page.get("pictures").intValue()).isEqualTo(12);
    assertThat(page.get("players").intValue()).isEqualTo(12);
    assertThat(page.get("filtered")).map(JsonNode::textValue).hasSize(5).containsOnly(MARKUP);
    assertThat(page.get("sorted")).map(JsonNode::doubleValue).hasSize(20).isSorted();
    assertThat(page.get("remarks").textValue()).contains("broken.wav", "the reference is silent");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--condition=opus | condition 'opus': unknown codec",
        "--condition=efr,pattern=absent.g192 | absent.g192",
        "--level=26 | --level: the level is from -60 to 0 dBov",
        "--keep-audio | --keep-audio writes to the folder of"
      })
  void mistakeGetsOneLineBeforeAnyWork(String option, String message) {
    CommandRun wrong =
        CommandRun.of("study", results.resolve("audio/pcm"), "--output", results, option);
    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.err()).contains(message).hasLineCount(1);
  }
}
