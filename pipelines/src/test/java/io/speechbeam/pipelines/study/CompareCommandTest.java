package io.speechbeam.pipelines.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.speechbeam.pipelines.CommandRun;
import io.speechbeam.testing.Shared;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  private static final short[] SPEECH = Signals.speech(1, 150);

  @TempDir Path folder;

  private static JsonNode json(CommandRun run) throws IOException {
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  private Path speech() throws IOException {
    return Recordings.wav(folder.resolve("speech.wav"), SPEECH);
  }

  @Test
  void jsonHasTheColumnsOfTheReferenceValues() throws IOException {
    Map<String, String> row = Shared.table("metrics/expected.tsv").get(0);
    Path pairs = Shared.path("metrics/pairs");
    Path reference = pairs.resolve(row.remove("reference"));
    JsonNode json =
        json(CommandRun.of("compare", reference, pairs.resolve(row.remove("degraded")), "--json"));
    assertThat(json.get("delay_samples").intValue()).isZero();
    assertThat(row).hasSize(10);
    row.forEach(
        (column, value) ->
            assertThat(json.get(column).doubleValue())
                .isCloseTo(Double.parseDouble(value), withinPercentage(1e-3)));
  }

  @Test
  void cutCopyIsAlignedAndItsInfiniteSnrIsValidJson() throws IOException {
    Path cut = Recordings.wav(folder.resolve("cut.wav"), Arrays.copyOfRange(SPEECH, 1234, 20_000));
    CommandRun run = CommandRun.of("compare", speech(), cut, "--json");
    assertThat(json(run).get("delay_samples").intValue()).isEqualTo(-1234);
    assertThat(json(run).get("snr_db").textValue()).isEqualTo("Infinity");
    assertThat(run.err()).contains("cut.wav: it covers 2.35 of the reference's 3.00 s");

    JsonNode unaligned = json(CommandRun.of("compare", speech(), cut, "--json", "--no-align"));
    assertThat(unaligned.get("delay_samples").intValue()).isZero();
    assertThat(unaligned.get("estoi").doubleValue()).isLessThan(0.5);
  }

  @Test
  void codedFileIsDecoded() throws IOException {
    CommandRun run =
        CommandRun.of(
            "compare", speech(), Recordings.coded(folder.resolve("a.gsm"), SPEECH, "gsm"));
    assertThat(run.out()).containsPattern("Delay +0 samples").containsPattern("\nSTOI +0\\.[89]");
  }

  @Test
  void unrelatedFilesGetAWarning() throws IOException {
    Path other = Recordings.wav(folder.resolve("other.wav"), Signals.speech(2, 150));
    assertThat(CommandRun.of("compare", speech(), other).err()).contains("no one delay stands out");
    assertThat(CommandRun.of("compare", speech(), speech()).err()).isEmpty();
  }

  @Test
  void silenceGetsAReasonAndNoNumbers() throws IOException {
    Path silence = Recordings.wav(folder.resolve("silence.wav"), new short[16_000]);
    JsonNode json = json(CommandRun.of("compare", silence, speech(), "--json"));
    assertThat(json.get("status").textValue()).isEqualTo("not_scorable");
    assertThat(json.get("stoi").isNull()).isTrue();
    assertThat(CommandRun.of("compare", silence, silence).out())
        .isEqualToIgnoringNewLines("not scorable: the reference is silent");
  }

  @Test
  void badFileIsNamed() throws IOException {
    CommandRun run =
        CommandRun.of("compare", speech(), Files.writeString(folder.resolve("bad.wav"), "RIFF"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("bad.wav: ").hasLineCount(1);
  }
}
