package io.speechbeam.transforms.quality.internal;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.quality.Distribution;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
      long excluded = records - measures[i].count();
      all.add(measures[i].summarize(condition, ScoreRecords.MEASURED.get(i), excluded));
    }
    return all;
  }
}
