package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.internal.Counters;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;

/**
 * Does the work of a {@link TranscodePlan} that has begun, and gives an outcome for each input that
 * needed any.
 *
 * @deprecated {@link TranscodeRecordings} takes its files from a collection.
 */
@Deprecated
public final class TranscodeFiles extends PTransform<PBegin, PCollection<FileOutcome>> {
  /** The namespace of the counters, which are named like the report's columns. */
  public static final String METRICS_NAMESPACE = Counters.NAMESPACE;

  private static final long serialVersionUID = 1;

  private final transient TranscodePlan plan;

  private TranscodeFiles(TranscodePlan plan) {
    this.plan = plan;
  }

  /** Returns the transform for a plan. */
  public static TranscodeFiles of(TranscodePlan plan) {
    if (plan.lock == null) {
      throw new IllegalStateException("call begin() on the plan first");
    }
    return new TranscodeFiles(plan);
  }

  @Override
  public PCollection<FileOutcome> expand(PBegin input) {
    return input
        .apply("Tasks", Create.of(plan.handOver()).withCoder(Decision.CODER))
        .apply("Convert", ConvertRecordings.of(plan.spec, plan.run))
        .outcomes();
  }
}
