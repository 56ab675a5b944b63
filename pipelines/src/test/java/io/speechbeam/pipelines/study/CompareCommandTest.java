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
  void jumpGainAndPolarityAreInTheTextAndTheJson() throws IOException {
    short[] call = Signals.speech(1, 400);
    int pause = Recordings.middleOfAPause(call);
    short[] heard = new short[call.length + 480];
    for (int i = 0; i < call.length; i++) {
      heard[i < pause ? i : i + 480] = (short) (-call[i] / 2);
    }
    Path sent = Recordings.wav(folder.resolve("sent.wav"), call);
    Path received = Recordings.wav(folder.resolve("received.wav"), heard);

    JsonNode json = json(CommandRun.of("compare", sent, received, "--json"));
    assertThat(json.get("estoi").doubleValue()).isGreaterThan(0.999);
    assertThat(json.get("gain_db").doubleValue()).isCloseTo(-6.02, withinPercentage(1));
    assertThat(json.get("inverted").booleanValue()).isTrue();
    assertThat(json.get("drift_ppm").doubleValue()).isZero();
    assertThat(json.get("segments"))
        .map(each -> each.get("delay_samples").intValue())
        .containsExactly(0, 480);
    assertThat(json.at("/segments/0/end_seconds").doubleValue())
        .isCloseTo(pause / 8000.0, withinPercentage(1));
    assertThat(json.get("warnings")).hasSize(3);
    assertThat(json.get("upper_band_distance_db").isNull()).isTrue();

    CommandRun text = CommandRun.of("compare", sent, received);
    assertThat(text.out())
        .containsPattern("from .* s +480 samples +60 ms")
        .containsPattern("Polarity +inverted");
    assertThat(text.err()).contains("received.wav: its delay jumps once, by 60 ms");
  }

  @Test
  void widebandPairIsScoredInBothBands() throws IOException {
    Path wide = Files.write(folder.resolve("wide.s16le"), Signals.s16le(SPEECH));
    Path coded = folder.resolve("wide.g722");
    assertThat(CommandRun.of("convert", wide, coded, "--rate=16000").status()).isZero();
    JsonNode json = json(CommandRun.of("compare", wide, coded, "--rate=16000", "--json"));
    assertThat(json.get("delay_samples").intValue()).isEqualTo(11);
    assertThat(json.get("snr_db").doubleValue()).as("the waveforms are in step").isGreaterThan(15);
    assertThat(json.get("upper_band_distance_db").doubleValue()).isBetween(0.1, 6.0);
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
