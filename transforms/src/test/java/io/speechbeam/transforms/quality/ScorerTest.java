package io.speechbeam.transforms.quality;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScorerTest {
  private static final short[] SPEECH = Signals.speech(1, 100);
  private static final short[] NOISY = withNoise(SPEECH);

  static Scorer scorer(short[] reference, short[] degraded) throws IOException {
    Scorer scorer = new Scorer();
    scorer.addReference(reference, 0, reference.length);
    scorer.addDegraded(degraded, 0, degraded.length);
    return scorer;
  }

  private static Scores score(short[] reference, short[] degraded, int delay) throws IOException {
    try (Scorer scorer = scorer(reference, degraded)) {
      return scorer.score(delay);
    }
  }

  private static short[] withNoise(short[] clean) {
    Random random = new Random(2);
    short[] noisy = new short[clean.length];
    for (int i = 0; i < clean.length; i++) {
      noisy[i] = (short) (0.9 * clean[i] + 200 * random.nextGaussian());
    }
    return noisy;
  }

  private static short[] delayed(short[] samples, int delay) {
    short[] shifted = new short[samples.length + delay];
    int cut = Math.max(0, -delay);
    System.arraycopy(samples, cut, shifted, Math.max(0, delay), samples.length - cut);
    return shifted;
  }

  @Property(tries = 8, seed = "1")
  void blockSizesDoNotMatter(@ForAll @IntRange(min = 1, max = 9000) int block) throws IOException {
    try (Scorer scorer = new Scorer()) {
      for (int at = 0; at < SPEECH.length; at += block) {
        scorer.addDegraded(NOISY, at, Math.min(block, SPEECH.length - at));
        scorer.addReference(SPEECH, at, Math.min(block, SPEECH.length - at));
      }
      assertThat(scorer.score(0)).isEqualTo(score(SPEECH, NOISY, 0));
    }
  }

  @Test
  void knownDelayAndExtraLengthAreRemoved() throws IOException {
    short[] late = Arrays.copyOf(delayed(NOISY, 40), NOISY.length + 999);
    assertThat(score(SPEECH, late, 40)).isEqualTo(score(SPEECH, NOISY, 0));
  }

  @Test
  void earlySignalIsScoredWhereItOverlaps() throws IOException {
    assertThat(score(SPEECH, delayed(SPEECH, -777), -777).get(Measure.SNR)).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1, 40, -5000, Scorer.MAX_DELAY})
  void delayOfEitherSignIsFound(int delay) throws IOException {
    try (Scorer scorer = scorer(SPEECH, delayed(NOISY, delay))) {
      assertThat(scorer.findDelay()).isEqualTo(delay);
    }
  }

  @Test
  void delayIsFoundInAnInvertedSignalAfterLongSilence() throws IOException {
    short[] inverted = delayed(NOISY, 300_123);
    for (int i = 0; i < inverted.length; i++) {
      inverted[i] = (short) -inverted[i];
    }
    try (Scorer scorer = scorer(delayed(SPEECH, 300_000), inverted)) {
      assertThat(scorer.findDelay()).isEqualTo(123);
    }
  }

  @Test
  void silenceDitherAndAnIdleChannelAreNotScorable() throws IOException {
    Random random = new Random(3);
    for (int[] levels : new int[][] {{0}, {-1, 0, 1}, {8}, {-8, 8}, {5000}}) {
      short[] idle = new short[SPEECH.length];
      for (int i = 0; i < idle.length; i++) {
        idle[i] = (short) levels[random.nextInt(levels.length)];
      }
      Scores scores = score(idle, NOISY, 0);
      assertThat(scores.reason()).contains("the reference is silent");
      assertThat(scores.values()).isEmpty();
    }
  }

  @Test
  void tooLittleSpeechIsNotScorable() throws IOException {
    short[] word = Arrays.copyOf(Arrays.copyOf(SPEECH, 2000), 16000);
    for (Scores scores :
        new Scores[] {
          score(new short[0], new short[0], 0),
          score(word, word, 0),
          score(SPEECH, Arrays.copyOf(NOISY, 100), 0),
          score(SPEECH, NOISY, Integer.MIN_VALUE),
          score(SPEECH, NOISY, Integer.MAX_VALUE)
        }) {
      assertThat(scores.reason()).contains("less than 0.41 s of speech");
    }
  }

  @Test
  void shortestScorableSignalHasOneSegment() throws IOException {
    short[] noise = withNoise(new short[3277]);
    assertThat(score(noise, noise, 0).isScorable()).isTrue();
    assertThat(score(noise, noise, 1).isScorable()).isFalse();
  }

  @Test
  void speechThatWasLostEntirelyGetsTheWorstScore() throws IOException {
    try (Scorer scorer = scorer(SPEECH, new short[SPEECH.length])) {
      assertThat(scorer.findDelay()).isZero();
      assertThat(scorer.score(0).values())
          .containsEntry(Measure.STOI, 0.0)
          .containsEntry(Measure.ESTOI, 0.0)
          .containsEntry(Measure.CEPSTRAL_DISTANCE, 10.0);
    }
  }

  @Property(tries = 25, seed = "2")
  void squareWavesGiveFiniteScoresOrAReason(
      @ForAll @IntRange(min = 1, max = 5000) int period, @ForAll short high, @ForAll short low)
      throws IOException {
    short[] wave = new short[6000];
    for (int i = 0; i < wave.length; i++) {
      wave[i] = i / period % 2 == 0 ? high : low;
    }
    for (Scores scores : new Scores[] {score(wave, SPEECH, 0), score(SPEECH, wave, 0)}) {
      assertThat(scores.values().values()).hasSize(scores.isScorable() ? 10 : 0);
      assertThat(scores.values().values()).allMatch(Double::isFinite);
    }
  }
}
