package io.speechbeam.transforms.quality.internal;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;

/** The mergeable statistics of one condition's scores. */
public final class Summary implements Serializable {
  private static final long serialVersionUID = 1;

  private final Distribution[] measures = new Distribution[ScoreRecords.MEASURED.size()];
  private long records;

  /** Starts with no scores. */
  public Summary() {
    Arrays.setAll(measures, i -> new Distribution());
  }

  /** Adds a record's finite values; whatever it lacks counts as excluded. */
  public void add(QualityScore score) {
    records++;
    for (int i = 0; i < measures.length; i++) {
      if (score.get(ScoreRecords.MEASURED.get(i)) instanceof Double value
          && Double.isFinite(value)) {
        measures[i].add(value);
      }
    }
  }

  /** Adds all the scores of another summary. */
  public void merge(Summary other) {
    records += other.records;
    for (int i = 0; i < measures.length; i++) {
      measures[i].merge(other.measures[i]);
    }
  }

  /** Returns a record for each of {@link ScoreRecords#MEASURED}. */
  public List<QualitySummary> toRecords(String condition) {
    List<QualitySummary> all = new ArrayList<>();
    for (int i = 0; i < measures.length; i++) {
      QualitySummary.Builder record =
          QualitySummary.newBuilder()
              .setCondition(condition)
              .setMeasure(ScoreRecords.MEASURED.get(i))
              .setCount(measures[i].count())
              .setExcluded(records - measures[i].count());
      describe(measures[i], record);
      all.add(record.build());
    }
    return all;
  }

  private static void describe(Distribution values, QualitySummary.Builder record) {
    if (values.count() > 0) {
      record
          .setMean(values.mean())
          .setMin(values.percentile(0))
          .setP5(values.percentile(5))
          .setP25(values.percentile(25))
          .setP50(values.percentile(50))
          .setP75(values.percentile(75))
          .setP95(values.percentile(95))
          .setMax(values.percentile(100));
    }
    if (values.count() > 1) {
      double t = new TDistribution(values.count() - 1.0).inverseCumulativeProbability(0.975);
      double margin = t * values.standardDeviation() / Math.sqrt((double) values.count());
      record
          .setStddev(values.standardDeviation())
          .setCi95Low(values.mean() - margin)
          .setCi95High(values.mean() + margin);
    }
  }
}
