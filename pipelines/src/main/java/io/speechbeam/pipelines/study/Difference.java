package io.speechbeam.pipelines.study;

import io.speechbeam.schemas.QualitySummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A condition less the baseline, recording by recording, on one measure.
 *
 * @param summary the statistics of those differences
 * @param p of the paired t-test, two-sided; null for fewer than two pairs
 * @param holm that, adjusted for all the conditions that were tested on this measure
 */
record Difference(QualitySummary summary, @Nullable Double p, @Nullable Double holm) {
  static final List<String> COLUMNS =
      List.of("condition", "measure", "count", "mean", "ci95_low", "ci95_high", "p", "p_holm");

  /** Tests the conditions of one measure, and adjusts by Holm's step-down method (1979). */
  static List<Difference> test(List<QualitySummary> family) {
    List<@Nullable Double> p = new ArrayList<>();
    family.forEach(summary -> p.add(pairedTest(summary)));
    List<Double> ascending =
        p.stream().filter(Objects::nonNull).sorted(Comparator.naturalOrder()).toList();
    List<Double> adjusted = new ArrayList<>();
    double highest = 0;
    for (int rank = 0; rank < ascending.size(); rank++) {
      highest = Math.max(highest, Math.min(1, (ascending.size() - rank) * ascending.get(rank)));
      adjusted.add(highest);
    }
    List<Difference> tested = new ArrayList<>();
    for (int i = 0; i < family.size(); i++) {
      Double own = p.get(i);
      tested.add(
          new Difference(
              family.get(i), own, own == null ? null : adjusted.get(ascending.indexOf(own))));
    }
    return tested;
  }

  /** Returns a value for each of the {@link #COLUMNS}. */
  List<@Nullable Object> cells() {
    return Arrays.asList(
        summary.getCondition(),
        summary.getMeasure(),
        summary.getCount(),
        summary.getMean(),
        summary.getCi95Low(),
        summary.getCi95High(),
        p,
        holm);
  }

  private static @Nullable Double pairedTest(QualitySummary differences) {
    long count = differences.getCount();
    if (count < 2) {
      return null;
    } else if (differences.getStddev() == 0) {
      return differences.getMean() == 0 ? 1.0 : 0.0;
    }
    double t = differences.getMean() / differences.getStddev() * Math.sqrt((double) count);
    return 2 * new TDistribution(null, count - 1.0).cumulativeProbability(-Math.abs(t));
  }
}
