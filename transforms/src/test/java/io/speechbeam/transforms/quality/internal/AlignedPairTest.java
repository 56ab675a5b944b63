package io.speechbeam.transforms.quality.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.Scores;
import io.speechbeam.transforms.quality.internal.alignment.Timing;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.Span;
import io.speechbeam.transforms.quality.internal.signal.Utterances;
import java.io.IOException;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a jitter buffer and a second clock do to a call, undone. */
class AlignedPairTest {
  private static final short[] SPEECH = Signals.speech(1, 750);

  private static short[] coded;
  private static double alignedEstoi;
  private static List<Span> utterances;

  @BeforeAll
  static void code() throws IOException {
    coded = Trials.degraded(SPEECH, "amr:7.40");
    alignedEstoi = scores(pair(coded, Timing.constant(0))).get(Measure.ESTOI);
    utterances = Utterances.of(Trials.speech(SPEECH, 8000).narrow());
  }

  private static AlignedPair pair(short[] heard, Timing known) throws IOException {
    return AlignedPair.of(
        Trials.speech(SPEECH, 8000), Trials.speech(heard, 8000), known, new Resources());
  }

  private static Scores scores(AlignedPair pair) throws IOException {
    return pair.assess(List.of()).scores();
  }

  /** Lengthens or shortens the pauses after the second, the fourth utterance and so on. */
  private static short[] withJumps(int... jumps) {
    ShortBuffer heard = ShortBuffer.allocate(2 * coded.length);
    int from = 0;
    for (int i = 0; i < jumps.length; i++) {
      int at = (int) utterances.get(2 * i + 1).end() + 1000;
      heard.put(coded, from, at - from).put(new short[Math.max(0, jumps[i])]);
      from = at - Math.min(0, jumps[i]);
    }
    heard.put(coded, from, coded.length - from);
    return Arrays.copyOf(heard.array(), heard.position());
  }

  /** Samples again with a clock that is so much faster, by a sinc under a Hann window. */
  private static short[] withDrift(short[] samples, double ppm) {
    short[] drifted = new short[(int) (samples.length * (1 + ppm / 1e6))];
    for (int i = 0; i < drifted.length; i++) {
      double time = i / (1 + ppm / 1e6) + 1e-9;
      double sine = Math.sin(Math.PI * time);
      double sum = 0;
      for (int n = Math.max(0, (int) time - 15); n < Math.min(samples.length, time + 16); n++) {
        double window = 0.5 + 0.5 * Math.cos(Math.PI * (time - n) / 16);
        sum += samples[n] * window * (n % 2 == 0 ? sine : -sine) / (Math.PI * (time - n));
      }
      drifted[i] = (short) Math.round(sum);
    }
    return drifted;
  }

  @ParameterizedTest
  @ValueSource(strings = {"alaw", "hr,loss=10%,burst=2", "noise:5+amr:4.75,dtx"})
  void constantDelayKeepsTheScoresOfOneShift(String condition) throws IOException {
    short[] late = new short[SPEECH.length + 333];
    System.arraycopy(Trials.degraded(SPEECH, condition), 0, late, 333, SPEECH.length);
    AlignedPair pair = pair(late, null);
    assertThat(pair.timing()).isEqualTo(Timing.constant(333));
    assertThat(pair.warnings()).isEmpty();
  }

  @Test
  void jumpsInPausesAreFoundAndCostNothing() throws IOException {
    AlignedPair pair = pair(withJumps(480, -800, 20_000), null);
    assertThat(pair.timing().stretches())
        .map(pair.timing()::delay)
        .containsExactly(0L, 480L, -320L, 19_680L);
    assertThat(pair.timing().stretches().get(1).start())
        .isBetween(utterances.get(1).end(), utterances.get(2).start());
    assertThat(scores(pair).get(Measure.ESTOI)).isCloseTo(alignedEstoi, within(0.002));
    assertThat(pair.warnings())
        .singleElement()
        .asString()
        .contains("jumps 3 times, by up to 2500 ms");
  }

  @ParameterizedTest
  @CsvSource({"200, 0", "-50, 0", "-200, 480"})
  void driftIsFoundAndCostsNothing(double ppm, int jump) throws IOException {
    AlignedPair pair = pair(withDrift(withJumps(jump), ppm), null);
    assertThat(1e6 * pair.timing().drift()).isCloseTo(ppm, within(10.0));
    assertThat(pair.timing().stretches()).hasSize(jump == 0 ? 1 : 2);
    assertThat(scores(pair).get(Measure.ESTOI)).isCloseTo(alignedEstoi, within(0.01));
    assertThat(pair.warnings()).last().asString().contains("its clock drifts by");
  }

  @Test
  void gainAndPolarityAreReportedAndLeftAsTheyAre() throws IOException {
    short[] heard = new short[SPEECH.length];
    for (int i = 0; i < heard.length; i++) {
      heard[i] = (short) (-SPEECH[i] / 2);
    }
    AlignedPair pair = pair(heard, null);
    assertThat(pair.gainDb().orElseThrow()).isCloseTo(-6.02, within(0.02));
    assertThat(pair.timing().isInverted()).isTrue();
    assertThat(scores(pair).get(Measure.SNR)).isCloseTo(-20 * Math.log10(1.5), within(0.01));
    assertThat(String.join("\n", pair.warnings())).contains("inverted", "gain is -6.0 dB");
  }

  @Test
  void vocoderIsAlignedByItsLoudness() throws IOException {
    Random random = new Random(1);
    short[] whispered = new short[SPEECH.length + 1000];
    for (int i = 0; i < SPEECH.length; i++) {
      whispered[i + 1000] = (short) (random.nextBoolean() ? SPEECH[i] : -SPEECH[i]);
    }
    AlignedPair pair = pair(whispered, null);
    assertThat(pair.timing().stretches().get(0).offset()).isCloseTo(1000, within(40.0));
    assertThat(pair.warnings()).singleElement().asString().endsWith("by loudness");
  }

  @Test
  void unrelatedSpeechGetsNoJumpsButAWarning() throws IOException {
    AlignedPair pair = pair(Signals.speech(2, 750), null);
    assertThat(pair.timing().stretches()).hasSize(1);
    assertThat(pair.warnings().get(0)).contains("may be unrelated");
  }
}
