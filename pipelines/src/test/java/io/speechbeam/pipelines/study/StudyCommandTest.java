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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.specific.SpecificDatumReader;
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
  private static final List<String> TABLES =
      List.of(
          "scores.csv",
          "scores.avro",
          "summary.csv",
          "differences.csv",
          "groups.csv",
          "group_differences.csv",
          "unpaired.csv");

  @TempDir static Path folder;
  private static Path results;
  private static CommandRun run;

  @BeforeAll
  static void study() throws IOException {
    Path in = folder.resolve("my speech");
    Recordings.wav(in.resolve(MARKUP), Signals.speech(1, 400));
    Recordings.wav(in.resolve(FORMULA), Signals.speech(2, 400));
    for (int i = 2; i < SPEECH_FILES; i++) {
      Recordings.wav(in.resolve("calls/" + i + ".wav"), Signals.speech(i + 1, 50 + 10 * i));
    }
    Recordings.wav(in.resolve("silence.wav"), new short[8000]);
    Files.writeString(in.resolve("broken.wav"), "RIFF");
    Files.writeString(in.resolve("notes.txt"), "not audio");
    Files.writeString(in.resolve(".hidden.wav"), "not audio");
    Files.writeString(folder.resolve("every tenth.g192"), "!!!!!!!!! ");
    Path other = folder.resolve("other");
    short[] late = new short[20_000];
    System.arraycopy(Signals.speech(8, 120), 0, late, 321, 120 * 160);
    Recordings.coded(other.resolve("calls/7.s16le"), late, "s16le");
    Recordings.wav(other.resolve("calls/stray.wav"), late);
    Files.writeString(other.resolve("calls/6.wav"), "RIFF");
    results = folder.resolve("two");
    CommandRun alone = study(folder.resolve("one"), "--parallelism=1");
    assertThat(alone.status()).as(alone.err()).isEqualTo(3);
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
        "--degraded=other <&>=" + folder.resolve("other"),
        "--measure=words=sh -c 'test $(wc -c < $1) -ne 22444 && expr $(wc -c < $1) / 2'",
        "--baseline=FR,burst=2,loss=0%",
        "--group-by=folder",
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
    for (String name : TABLES) {
      assertThat(results.resolve(name)).hasSameBinaryContentAs(folder.resolve("one/" + name));
    }
    assertThat(results.toFile().list()).hasSize(TABLES.size() + 3).contains("report.html", "audio");
  }

  @Test
  void secondRunDoesAgainOnlyWhatFailed() throws IOException {
    Path again = folder.resolve("one");
    Files.delete(again.resolve("audio/pcm/calls/5.wav"));
    assertThat(study(again, "--parallelism=2").out()).contains("1 failed; 7 done already");
    assertThat(again.resolve("audio/pcm/calls/5.wav")).doesNotExist();
    assertThat(again.resolve("scores.avro")).hasSameBinaryContentAs(results.resolve("scores.avro"));
  }

  @Test
  void outsideFilesAreAlignedAndThoseWithoutAPartnerAreReported() throws IOException {
    assertThat(where("scores.csv", "file", "calls/7.wav").get(5))
        .containsEntry("condition", "other <&>")
        .containsEntry("snr_db", "Infinity");
    assertThat(where("scores.csv", "file", "calls/6.wav"))
        .map(row -> row.get("status"))
        .containsExactly("scored", "scored", "scored", "scored", "scored", "failed");
    assertThat(where("unpaired.csv", "lacks", "input"))
        .map(row -> row.get("file"))
        .containsExactly("calls/stray.wav");
    assertThat(where("unpaired.csv", "lacks", "degraded file")).hasSize(7);
    assertThat(run.err()).contains("stray.wav: other <&>: no input", "6.wav: ", "that are missing");
  }

  @Test
  void ownMeasureFillsAColumnAndItsFailureCostsItsCells() throws IOException {
    assertThat(where("scores.csv", "file", "calls/3.wav").get(0)).containsEntry("words", "12822");
    Map<String, String> failed = where("scores.csv", "file", "calls/2.wav").get(0);
    assertThat(failed)
        .containsEntry("status", "scored")
        .containsEntry("words", "")
        .containsEntry("warnings", "words has no value: it ended with status 1");
    assertThat(where("summary.csv", "measure", "words").get(0)).containsEntry("count", "7");
  }

  @Test
  void differencesAndGroupsAgreeWithTheSummary() throws IOException {
    List<Map<String, String>> means = where("summary.csv", "measure", "estoi");
    Map<String, String> lossy = where("differences.csv", "measure", "estoi").get(0);
    assertThat(lossy).containsEntry("condition", "gsm,loss=5%,burst=2").containsEntry("count", "8");
    assertThat(Double.parseDouble(lossy.get("mean")))
        .isCloseTo(
            Double.parseDouble(means.get(1).get("mean"))
                - Double.parseDouble(means.get(0).get("mean")),
            within(1e-7));
    assertThat(where("groups.csv", "measure", "estoi"))
        .filteredOn(row -> row.get("condition").equals("pcm"))
        .map(row -> row.get("group") + " " + row.get("count"))
        .containsExactlyInAnyOrder(". 1", "<!--<script>< 1", "calls 6");
  }

  @Test
  void badInputIsNamedAndSilenceIsNoFailure() throws IOException {
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("broken.wav: ").doesNotContain("is silent", "notes", "hidden");
    assertThat(run.out()).containsPattern("8 scored \\(.*\\), 1 not scorable, 1 failed");
    assertThat(table("scores.csv")).hasSize(6 * (SPEECH_FILES + 2));
    assertThat(where("scores.csv", "file", "silence.wav").get(0))
        .containsEntry("status", "not_scorable")
        .containsEntry("reason", "the reference is silent")
        .containsEntry("stoi", "");
  }

  @Test
  void avroHasTheSameRowsWithNamesUnescaped() throws IOException {
    List<QualityScore> records = new ArrayList<>();
    try (DataFileReader<QualityScore> file =
        new DataFileReader<>(
            results.resolve("scores.avro").toFile(),
            new SpecificDatumReader<>(QualityScore.class))) {
      file.forEach(records::add);
      assertThat(file.getSchema().getField("words")).isNotNull();
    }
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
    assertThat(page.get("saved"))
        .map(JsonNode::textValue)
        .containsExactly(
            "estoi-against-bit-rate.svg",
            "estoi-against-frame-loss.svg",
            "estoi-against-the-baseline-gsm-loss-0-burst-2.svg",
            "estoi-over-the-recordings.svg");
    assertThat(page.get("charts")).hasSize(11 * 4);
    for (JsonNode chart : page.get("charts")) {
      assertThat(chart.get("marks").intValue()).as("%s", chart).isGreaterThanOrEqualTo(3);
      assertThat(chart.get("text").textValue()).contains("gsm").doesNotContain("NaN", "undefined");
      assertThat(chart.get("misplaced")).as("%s", chart).isEmpty();
    }
    assertThat(page.get("shaded"))
        .map(JsonNode::textValue)
        .contains("ESTOI", "LLR")
        .doesNotContain("SNR", "SegSNR", "words", "Bit rate");
    assertThat(page.get("pictures").intValue()).isEqualTo(12);
    assertThat(page.get("players").intValue()).isEqualTo(12);
    assertThat(page.get("filtered")).map(JsonNode::textValue).hasSize(6).containsOnly(MARKUP);
    assertThat(page.get("sorted")).map(JsonNode::doubleValue).hasSize(20).isSorted();
    assertThat(page.get("remarks").textValue()).contains("broken.wav", "the reference is silent");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--condition=opus | condition 'opus': unknown codec",
        "--condition=efr,pattern=absent.g192 | absent.g192",
        "--baseline=amr-wb | --baseline: amr-wb is not one of the study's conditions: alaw ulaw",
        "--group-by=talker | --group-by: give folder",
        "--degraded=opus | --degraded: give NAME=DIR",
        "--degraded=efr=. | there is a condition named efr already",
        "--measure=estoi=true | there is a column named estoi already",
        "--measure=my score=true | cannot name a column",
        "--measure=mos=sh -c \"exit | a quote is not closed",
        "--channels=keep | channels cannot be scored together",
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
