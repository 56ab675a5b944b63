package io.speechbeam.transforms.quality.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.ScoreRow;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import io.speechbeam.transforms.quality.internal.signal.SpeechLevel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Noise, the MNRU, levels and wideband chains, measured on what they put out. */
class StagesTest {
  private static final short[] SPEECH = Signals.speech(1, 100);

  private static double decibels(double ratio) {
    return 10 * Math.log10(ratio);
  }

  private static double level(short[] samples, int rate) throws IOException {
    return SpeechLevel.of(Trials.speech(samples, rate).fullBand()).orElseThrow().dbov();
  }

  private static double[] added(short[] clean, short[] degraded) {
    double[] noise = new double[clean.length];
    Arrays.setAll(noise, i -> (degraded[i] - clean[i]) / 32768.0);
    return noise;
  }

  private static double power(double[] samples) {
    return Arrays.stream(samples).map(x -> x * x).average().orElseThrow();
  }

  private static double bandPower(double[] samples, int low, int high) {
    double[] spectrum = samples.clone();
    new DoubleFFT_1D(spectrum.length).realForward(spectrum);
    return power(
        Arrays.copyOfRange(spectrum, low * spectrum.length / 4000, high * spectrum.length / 4000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noise:15 | 15 | 8000",
        "noise:0,kind=pink | 0 | 8000",
        "noise:30,kind=speech | 30 | 8000",
        "noise:20,file=swell.s16le | 20 | 8000",
        "noise:10,file=swell.s16le+pcm-wb | 10 | 16000"
      })
  void noiseIsItsRatioBelowTheActiveSpeech(String text, double snr, int rate) throws IOException {
    Random random = new Random(1);
    short[] swell = new short[80_000];
    for (int i = 0; i < swell.length; i++) {
      swell[i] = (short) (i / 20.0 * random.nextGaussian());
    }
    Condition condition =
        Condition.parse(text, name -> new ByteArrayInputStream(Signals.s16le(swell))).get(0);
    short[] noisy = Trials.degraded(Trials.speech(SPEECH, rate), condition);
    assertThat(level(SPEECH, rate) - decibels(power(added(SPEECH, noisy))))
        .isCloseTo(snr, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"white, 0", "pink, 6", "speech, 7"})
  void noiseHasTheSlopeOfItsKind(String kind, double fall) throws IOException {
    double[] noise = added(SPEECH, Trials.degraded(SPEECH, "noise:20,kind=" + kind));
    assertThat(decibels(bandPower(noise, 250, 500) / bandPower(noise, 1000, 2000)))
        .isCloseTo(fall, within(1.2));
  }

  @Test
  void silentNoiseIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Condition.parse(
                    "noise:9,file=a.s16le", name -> new ByteArrayInputStream(new byte[800])))
        .withMessageEndingWith("cannot use noise a.s16le: it is silent");
  }

  @ParameterizedTest
  @CsvSource({"5", "25", "40"})
  void mnruGivesItsRatioAndFollowsTheSpeech(int q) throws IOException {
    short[] speech = Arrays.copyOf(Arrays.copyOf(SPEECH, 6000), 8000);
    double[] noise = added(speech, Trials.degraded(speech, "mnru:" + q));
    assertThat(decibels(power(added(new short[8000], speech)) / power(noise)))
        .isCloseTo(q, within(0.05));
    assertThat(Arrays.copyOfRange(noise, 6100, 8000)).containsOnly(0);
    assertThat(bandPower(noise, 3800, 4000)).isLessThan(bandPower(noise, 1000, 3000) / 100);
  }

  @Test
  void levelIsSetAndItsGainIsNoDamage() throws IOException {
    assertThat(level(Trials.degraded(SPEECH, "level:-36"), 8000)).isCloseTo(-36, within(0.1));
    List<ScoreRow> rows =
        Trials.rows(Trials.speech(SPEECH, 8000), null, "level:-36/-3", "level:-36+noise:20");
    QualityScore quiet = rows.get(0).score();
    assertThat(quiet.getP56ActiveLevelDbov()).isCloseTo(-36, within(1e-9));
    assertThat(quiet.getSnrDb()).isGreaterThan(55);
    assertThat(quiet.getBitrateKbps()).isNull();
    assertThat(rows.get(1).score().getSnrDb()).isLessThan(20);
    assertThat(rows.get(1).score().getWarnings())
        .singleElement()
        .asString()
        .startsWith("level:-3 clipped");
    double activity = decibels(quiet.getP56ActivityPercent() / 100);
    assertThat(rows.get(2).score().getSnrDb()).isCloseTo(20 + activity, within(0.05));
  }

  @Test
  void noiseBeforeACodecLeavesItsErasuresAsTheyWere() throws IOException {
    List<ScoreRow> rows =
        Trials.rows(Trials.speech(SPEECH, 8000), null, "alaw,loss=20%", "noise:20+alaw,loss=20%");
    assertThat(rows.get(1).value("erasure_percent"))
        .isEqualTo(rows.get(0).value("erasure_percent"));
  }

  @Test
  void activeSpeechSparesDtxItsComfortNoise() throws IOException {
    Speech noisy =
        Trials.speech(Trials.degraded(Signals.speech(1, 500), "noise:20,kind=speech"), 8000);
    List<ScoreRow> rows = Trials.rows(noisy, null, "amr", "amr,dtx");
    double overall = rows.get(0).value("estoi") - rows.get(1).value("estoi");
    double active =
        rows.get(0).value(ScoreRow.ACTIVE_ESTOI) - rows.get(1).value(ScoreRow.ACTIVE_ESTOI);
    assertThat(overall).isGreaterThan(0.05);
    assertThat(active).isLessThan(0.01);
  }

  @Test
  void onlyTheUpperBandDistanceMissesWhatANarrowStageTakes() throws IOException {
    short[] hissing =
        Trials.degraded(Trials.speech(SPEECH, 8000), Condition.parse("mnru:20+pcm-wb").get(0));
    List<ScoreRow> rows =
        Trials.rows(Trials.speech(hissing, 16000), null, "pcm-wb", "g722", "pcm-wb+pcm", "pcm");
    assertThat(rows.get(0).value(ScoreRow.UPPER_BAND)).isZero();
    assertThat(rows.get(1).value(ScoreRow.UPPER_BAND)).isBetween(0.1, 3.0);
    assertThat(rows.get(1).value("snr_db")).as("no delay is left").isGreaterThan(20);
    assertThat(rows.get(2).value(ScoreRow.UPPER_BAND)).isGreaterThan(10);
    assertThat(rows.get(2).value("snr_db")).isGreaterThan(35);
    assertThat(rows.get(3).value(ScoreRow.UPPER_BAND)).isNull();
    assertThat(Trials.rows(Trials.speech(SPEECH, 8000), null, "g722").get(0).more()).isEmpty();
  }
}
