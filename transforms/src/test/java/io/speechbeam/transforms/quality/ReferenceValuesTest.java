package io.speechbeam.transforms.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.testing.Shared;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The measures against pysepm, pystoi and the ITU-T's speech voltmeter. */
class ReferenceValuesTest {
  @TestFactory
  Stream<DynamicTest> everyValueIsMatchedAndNoDelayIsFound() throws IOException {
    var rows = Shared.table("metrics/expected.tsv");
    assertThat(rows).hasSizeGreaterThanOrEqualTo(25);
    return rows.stream().map(row -> DynamicTest.dynamicTest(row.get("degraded"), () -> check(row)));
  }

  private static void check(Map<String, String> row) throws IOException {
    try (Scorer scorer =
        ScorerTest.scorer(samples(row.get("reference")), samples(row.get("degraded")))) {
      Scores scores = scorer.score(0);
      for (Measure measure : Measure.values()) {
        double expected = Double.parseDouble(row.get(measure.id()));
        // In digital silence against a constant, this one value is made of rounding errors.
        boolean noisy = measure == Measure.LLR && row.get("degraded").equals("ivrvoice_g711a.wav");
        double tolerance = noisy ? 1e-4 : 1e-5 * Math.abs(expected) + 1e-9;
        assertThat(scores.get(measure))
            .as(measure.id())
            .isCloseTo(expected, within(Double.isInfinite(expected) ? 0 : tolerance));
      }
      assertThat(scorer.findDelay()).isZero();
    }
  }

  private static short[] samples(String name) throws IOException {
    byte[] file = Files.readAllBytes(Shared.path("metrics/pairs/" + name));
    short[] samples = new short[(file.length - 44) / 2];
    ByteBuffer.wrap(file).position(44).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
    return samples;
  }
}
