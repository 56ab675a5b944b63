package io.speechbeam.transforms.quality.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static QualityScore snr(double value) {
    return ScoreRecords.of("a.wav", "", "efr", 8000, Scores.of(Map.of(Measure.SNR, value)));
  }

  private static Summary summary(double... values) {
    Summary summary = new Summary();
    Arrays.stream(values).forEach(value -> summary.add(snr(value)));
    return summary;
  }

  private static QualitySummary record(Summary summary) {
    return summary.toRecords("efr").get(0);
  }

  @Test
  void statisticsAreTheTextbookOnes() {
    QualitySummary five = record(summary(4, -2, 10, 1, 2));
    assertThat(five.getMeasure()).isEqualTo("snr_db");
    assertThat(five.getMean()).isEqualTo(3);
    assertThat(five.getStddev()).isCloseTo(Math.sqrt(20), within(1e-12));
    // The standard error is 2, and Student's t for four degrees of freedom is 2.776445.
    assertThat(five.getCi95Low()).isCloseTo(3 - 2 * 2.776445, within(1e-5));
    assertThat(five.getCi95High()).isCloseTo(3 + 2 * 2.776445, within(1e-5));
    assertThat(
            new double[] {
              five.getMin(),
              five.getP5(),
              five.getP25(),
              five.getP50(),
              five.getP95(),
              five.getMax()
            })
        .containsExactly(new double[] {-2, -1.4, 1, 2, 8.8, 10}, within(1e-12));
  }

  @Test
  void whatHasNoFiniteValueIsInNoMean() {
    Summary summary = summary(7, Double.POSITIVE_INFINITY);
    summary.add(ScoreRecords.of("b.wav", "", "efr", 0, Scores.notScorable("silent")));
    summary.add(ScoreRecords.failed("c.wav", "", "efr", "broken"));
    QualitySummary one = record(summary);
    assertThat(List.of(one.getCount(), one.getExcluded())).containsExactly(1L, 3L);
    assertThat(one.getMean()).isEqualTo(7);
    assertThat(one.getCi95Low()).isNull();
    assertThat(record(summary()).getMean()).isNull();
  }

  @Property(tries = 8, seed = "1")
  void orderAndGroupingChangeNothing(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int thousands) {
    Random random = new Random(seed);
    double[] values = random.doubles(1000L * thousands, -1, 1).map(x -> 30 * x * x * x).toArray();
    List<Summary> parts = new ArrayList<>(List.of(new Summary()));
    for (int from = 0, to; from < values.length; from = to) {
      to = Math.min(values.length, from + 1 + random.nextInt(6000));
      parts.add(summary(Arrays.copyOfRange(values, from, to)));
    }
    Collections.shuffle(parts, random);
    parts.subList(1, parts.size()).forEach(parts.get(0)::merge);
    assertThat(record(parts.get(0))).isEqualTo(record(summary(values)));
  }

  @Test
  void percentilesOfManyValuesStayWithinTheStatedError() {
    double[] values = new Random(1).doubles(20_001, -10, 30).toArray();
    QualitySummary many = record(summary(values));
    Arrays.sort(values);
    assertThat(new double[] {many.getP5(), many.getP50(), many.getP75()})
        .containsExactly(
            new double[] {values[1000], values[10_000], values[15_000]}, within(40.0 / 4000));
  }
}
