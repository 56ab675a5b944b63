package io.speechbeam.transforms.quality.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.quality.ScoreRow;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProtocolTest {
  private static final short[] SPEECH = Arrays.copyOf(Signals.speech(1, 200), 31_990);

  private static List<QualityScore> score(short[] samples, Double level, String... texts)
      throws IOException {
    return Trials.rows(Trials.speech(samples, 8000), level, texts).stream()
        .map(ScoreRow::score)
        .toList();
  }

  @Test
  void scoresDoNotDependOnTheOtherConditions() throws IOException {
    List<QualityScore> all = score(SPEECH, null, "alaw,loss=1/2/3/4/5/6/7/8/9%,burst=1/2");
    assertThat(all).hasSize(18).doesNotHaveDuplicates();
    assertThat(score(SPEECH, null, "alaw,loss=9%,burst=2", "alaw,loss=3%,burst=1"))
        .containsExactly(all.get(17), all.get(2));
  }

  @Test
  void codecsAtOneRateOfLossLoseTheSameFrames() throws IOException {
    List<QualityScore> scores = score(SPEECH, null, "pcm,loss=20%", "alaw,loss=20%", "alaw");
    assertThat(scores.get(1).getErasurePercent())
        .isBetween(12.0, 28.0)
        .isEqualTo(scores.get(0).getErasurePercent());
    assertThat(scores.get(1).getEstoi())
        .as("concealment beats silence")
        .isStrictlyBetween(scores.get(0).getEstoi(), scores.get(2).getEstoi());
  }

  @Test
  void levellingSetsTheReferenceAndTellsOfClipping() throws IOException {
    QualityScore levelled = score(SPEECH, -26.0, "pcm").get(0);
    assertThat(levelled.getP56ActiveLevelDbov()).isCloseTo(-26, within(0.1));
    assertThat(levelled.getSnrDb()).isInfinite();
    assertThat(levelled.getWarnings()).isEmpty();
    assertThat(score(SPEECH, -3.0, "pcm").get(0).getWarnings())
        .singleElement()
        .asString()
        .startsWith("levelling clipped");
  }

  @Test
  void silenceHasAReasonAndNoNumbers() throws IOException {
    QualityScore silent = score(new short[8000], -26.0, "alaw").get(0);
    assertThat(silent.getStatus()).isEqualTo("not_scorable");
    assertThat(silent.getReason()).isEqualTo("the reference is silent");
    assertThat(ScoreRecords.MEASURED).map(silent::get).containsOnlyNulls();
  }
}
