package io.speechbeam.transforms.quality;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.transforms.quality.internal.Summary;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.CoderRegistry;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.extensions.avro.coders.AvroCoder;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.FlatMapElements;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.apache.beam.sdk.values.TypeDescriptors;

/**
 * Gives the count, mean, confidence interval and percentiles of each measure under each condition,
 * in each window. Workers combine their own scores first, in at most 1 MB for a condition, and the
 * result is the same to the last bit however the scores were spread.
 *
 * <p>Percentiles are exact up to 4,096 distinct values, and beyond that within 1/4,000 of the
 * measure's range.
 */
public final class SummarizeScores
    extends PTransform<PCollection<QualityScore>, PCollection<QualitySummary>> {
  private static final long serialVersionUID = 1;

  private SummarizeScores() {}

  /** Returns the transform. */
  public static SummarizeScores perCondition() {
    return new SummarizeScores();
  }

  @Override
  public PCollection<QualitySummary> expand(PCollection<QualityScore> scores) {
    return scores
        .apply(
            "Key by condition",
            WithKeys.<String, QualityScore>of(QualityScore::getCondition)
                .withKeyType(TypeDescriptors.strings()))
        .setCoder(KvCoder.of(StringUtf8Coder.of(), scores.getCoder()))
        .apply("Combine", Combine.<String, QualityScore, Summary>perKey(new SummaryFn()))
        .apply(
            "Describe",
            FlatMapElements.into(TypeDescriptor.of(QualitySummary.class))
                .via((KV<String, Summary> each) -> each.getValue().toRecords(each.getKey())))
        .setCoder(AvroCoder.specific(QualitySummary.class));
  }

  private static final class SummaryFn extends Combine.CombineFn<QualityScore, Summary, Summary> {
    private static final long serialVersionUID = 1;

    @Override
    public Summary createAccumulator() {
      return new Summary();
    }

    @Override
    public Summary addInput(Summary summary, QualityScore score) {
      summary.add(score);
      return summary;
    }

    @Override
    public Summary mergeAccumulators(Iterable<Summary> parts) {
      Summary whole = null;
      for (Summary part : parts) {
        if (whole == null) {
          whole = part;
        } else {
          whole.merge(part);
        }
      }
      return whole == null ? new Summary() : whole;
    }

    @Override
    public Summary extractOutput(Summary summary) {
      Summary copy = new Summary(); // A later pane may add to the accumulator.
      copy.merge(summary);
      return copy;
    }

    @Override
    public Coder<Summary> getAccumulatorCoder(CoderRegistry registry, Coder<QualityScore> input) {
      return SerializableCoder.of(Summary.class);
    }

    @Override
    public Coder<Summary> getDefaultOutputCoder(CoderRegistry registry, Coder<QualityScore> input) {
      return SerializableCoder.of(Summary.class);
    }
  }
}
