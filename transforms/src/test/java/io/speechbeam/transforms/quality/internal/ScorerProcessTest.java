package io.speechbeam.transforms.quality.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.speechbeam.transforms.quality.ExternalMeasure;
import io.speechbeam.transforms.quality.internal.ScorerProcess.NoScoreException;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScorerProcessTest {
  private static double run(int seconds, String... command) throws IOException, NoScoreException {
    Signal reference = Trials.speech(new short[100], 8000).narrow();
    Signal degraded = Trials.speech(new short[200], 8000).narrow();
    try (Resources resources = new Resources()) {
      return new ScorerProcess(reference, degraded, resources)
          .run(new ExternalMeasure("own", List.of(command), Duration.ofSeconds(seconds)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3.25                                                | 3.25
          P.862 Prediction (Raw MOS, MOS-LQO):  = 3.201  3.1  | 3.1
          MOS-LQO: -4.5e-1.                                   | -0.45
          {"mos": 4}                                          | 4
          2.5 /tmp/speechbeam123/degraded.wav v1.2.3          | 2.5
          a.wav,b.wav,1.5,2.5                                 | 2.5
          """)
  void scoreIsTheLastNumber(String line, double score) throws NoScoreException {
    assertThat(ScorerProcess.lastNumber(line)).isEqualTo(score);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          done       | has no number
          MOS 3,25   | decimal comma
          3.1 nan    | is no number from
          1e9        | is no number from
          """)
  void doubtfulOutputIsNoScore(String line, String cause) {
    assertThatExceptionOfType(NoScoreException.class)
        .isThrownBy(() -> ScorerProcess.lastNumber(line))
        .withMessageContaining(cause);
  }

  @Test
  void filesComeLastOrWhereTheyAreAskedFor() throws Exception {
    assertThat(run(60, "sh", "-c", "echo 7; wc -c < $0")).isEqualTo(44 + 200);
    assertThat(run(60, "wc", "-c", "{degraded}")).isEqualTo(44 + 400);
  }

  @ParameterizedTest
  @CsvSource({
    "60, echo 1; echo no licence >&2; exit 4, it ended with status 4: no licence",
    "1, sleep 60, it was stopped after 1 s"
  })
  void failureIsExplained(int seconds, String script, String message) {
    assertThatExceptionOfType(NoScoreException.class)
        .isThrownBy(() -> run(seconds, "sh", "-c", script))
        .withMessage(message);
  }
}
