package io.speechbeam.transforms.quality.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.ScoreRow;
import io.speechbeam.transforms.quality.internal.alignment.Aligner;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditions with the real codecs. */
class CodecConditionsTest {
  private static final short[] SPEECH = Signals.speech(1, 200);

  private static short[] degraded(String condition) throws IOException {
    return Trials.degraded(SPEECH, condition);
  }

  private static List<ScoreRow> rows(String condition) throws IOException {
    return Trials.rows(Trials.speech(SPEECH, 8000), null, condition);
  }

  private static List<QualityScore> scores(String condition) throws IOException {
    return rows(condition).stream().map(ScoreRow::score).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "alaw, 64",
    "gsm, 13",
    "efr, 12.2",
    "hr, 5.6",
    "g729, 8",
    "amr-wb:12.65, 12.65",
    "g726-32, 32",
    "g722+g729+g722, 8",
    "amr:4.75, 4.75",
    "amr+amr+amr:7.4+amr+amr, 7.4"
  })
  void noDelayIsLeftAndTheBitRateIsTheCodecs(String condition, double kbps) throws IOException {
    Condition parsed = Condition.parse(condition).get(0);
    Speech clean = Trials.speech(SPEECH, 8000);
    Speech output = Trials.speech(Trials.degraded(clean, parsed), parsed.sampleRate());
    assertThat(new Aligner(clean.narrow(), output.narrow()).overallDelay()).isZero();
    assertThat(scores(condition).get(0).getBitrateKbps()).isCloseTo(kbps, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"amr, amr", "efr, efr-cod", "hr, hr-cod"})
  void dtxSoundsAsOverTheStandardsRadioLinkAndSavesBits(String id, String format)
      throws IOException {
    Codec codec = Codec.parse(id);
    EncoderSettings plain = EncoderSettings.defaults();
    byte[] sent = InMemory.write(Signals.encode(SPEECH, codec, plain.withDtx(true)), format, plain);
    short[] heard = Signals.decode(InMemory.read(sent, format));
    int delay = codec.delaySamples();
    assertThat(Arrays.copyOf(degraded(id + ",dtx"), SPEECH.length - delay))
        .isEqualTo(Arrays.copyOfRange(heard, delay, SPEECH.length));

    QualityScore score = scores(id + ",dtx").get(0);
    double full = scores(id).get(0).getBitrateKbps();
    double paused = score.getDtxPercent() / 100;
    assertThat(paused).isBetween(0.1, 0.5);
    assertThat(score.getBitrateKbps()).isBetween(full * (1 - paused), full * (1 - 0.7 * paused));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ulaw",
        "gsm",
        "efr,dtx",
        "hr,dtx",
        "amr:5.9,dtx",
        "g722",
        "g729,dtx",
        "amr-wb:8.85,dtx"
      })
  void moreLossGivesLessQuality(String stage) throws IOException {
    List<QualityScore> sweep = scores(stage + ",loss=100/30/10/0%");
    assertThat(sweep).map(QualityScore::getEstoi).isSorted().doesNotHaveDuplicates();
    assertThat(sweep.get(0).getErasurePercent()).isEqualTo(100);
    assertThat(sweep.get(3).getErasurePercent()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alaw",
        "gsm",
        "efr,dtx",
        "hr,dtx",
        "amr:5.9,dtx",
        "g722",
        "g729,dtx",
        "amr-wb:8.85,dtx"
      })
  void moreBitErrorsGiveLessQualityAtTheRateAskedFor(String stage) throws IOException {
    List<ScoreRow> sweep = rows(stage + ",ber=50/5/0.5/0%");
    assertThat(sweep).map(row -> row.value("estoi")).isSorted().doesNotHaveDuplicates();
    assertThat(sweep.get(1).value(ScoreRow.BIT_ERRORS)).isCloseTo(5, within(0.5));
    assertThat(sweep.get(3).value("estoi")).isEqualTo(scores(stage).get(0).getEstoi());
  }
}
