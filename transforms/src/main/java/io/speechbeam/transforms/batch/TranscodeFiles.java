package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.Spread;
import io.speechbeam.transforms.internal.Counters;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Redistribute;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.TupleTagList;

/**
 * Does the work of a {@link TranscodePlan} that has begun, and gives an outcome for each input that
 * needed any. A bad input is an outcome; a fault of the storage fails the pipeline.
 *
 * <p>Ordinary files take one stage with no shuffle. More are added only for a plan that has them:
 * two for long recordings that are cut at homing frames, one for the streams of Avro inputs.
 */
public final class TranscodeFiles extends PTransform<PBegin, PCollection<FileOutcome>> {
  /** The namespace of the counters, which are named like the report's columns. */
  public static final String METRICS_NAMESPACE = Counters.NAMESPACE;

  private static final long serialVersionUID = 1;
  private static final OutcomeJson CODER = new OutcomeJson();

  private final transient TranscodePlan plan;

  private TranscodeFiles(TranscodePlan plan) {
    this.plan = plan;
  }

  /** Returns the transform for a plan. */
  public static TranscodeFiles of(TranscodePlan plan) {
    if (!plan.hasBegun()) {
      throw new IllegalStateException("call begin() on the plan first");
    }
    return new TranscodeFiles(plan);
  }

  @Override
  public PCollection<FileOutcome> expand(PBegin input) {
    Planner planner = plan.planner();
    List<PCollection<FileOutcome>> outcomes = new ArrayList<>();
    if (!planner.files.isEmpty()) {
      outcomes.addAll(files(input, planner.files));
    }
    if (!planner.shards.isEmpty()) {
      outcomes.add(shards(input, planner.shards));
    }
    if (planner.archive != null) {
      outcomes.addAll(archive(input, planner.archiveFiles, planner.archive));
    }
    outcomes.forEach(collection -> collection.setCoder(CODER));
    return switch (outcomes.size()) {
      case 0 -> input.apply("Nothing", Create.empty(CODER));
      case 1 -> outcomes.get(0);
      default -> PCollectionList.of(outcomes).apply("Outcomes", Flatten.pCollections());
    };
  }

  private List<PCollection<FileOutcome>> files(PBegin input, List<FileTask> tasks) {
    TranscodeSpec spec = plan.spec();
    PCollectionTuple whole =
        input
            .apply(
                "Files",
                Spread.of(
                    FileTask.class,
                    tasks,
                    task -> task.source().estimatedSamples(),
                    task -> task.source().isSequential()))
            .apply(
                "Convert",
                ParDo.of(new TranscodeFileFn(spec))
                    .withOutputTags(
                        TranscodeFileFn.OUTCOMES, TupleTagList.of(TranscodeFileFn.PARTS)));
    PCollection<Part> parts =
        whole.get(TranscodeFileFn.PARTS).setCoder(SerializableCoder.of(Part.class));
    if (tasks.stream().allMatch(task -> task.maxParts() == 1)) {
      return List.of(whole.get(TranscodeFileFn.OUTCOMES));
    }
    return List.of(
        whole.get(TranscodeFileFn.OUTCOMES),
        parts
            .apply("DealParts", Redistribute.arbitrarily())
            .apply("ConvertParts", ParDo.of(new TranscodePartFn(spec)))
            .setCoder(KvCoder.of(StringUtf8Coder.of(), SerializableCoder.of(Part.class)))
            .apply("GatherParts", GroupByKey.create())
            .apply("JoinParts", ParDo.of(new JoinPartsFn(spec))));
  }

  private PCollection<FileOutcome> shards(PBegin input, List<ShardTask> tasks) {
    return input
        .apply(
            "Shards", Spread.of(ShardTask.class, tasks, ShardTask::estimatedSamples, task -> false))
        .apply("Pack", ParDo.of(new PackShardFn(plan.spec())));
  }

  private List<PCollection<FileOutcome>> archive(
      PBegin input, List<SourceFile> files, Archive archive) {
    PCollectionTuple scanned =
        input
            .apply("ArchiveFiles", Spread.files(files))
            .apply(
                "ScanArchive",
                ParDo.of(new ScanArchiveFn(plan.spec(), archive))
                    .withOutputTags(ScanArchiveFn.OUTCOMES, TupleTagList.of(ScanArchiveFn.CHUNKS)));
    return List.of(
        scanned.get(ScanArchiveFn.OUTCOMES),
        scanned
            .get(ScanArchiveFn.CHUNKS)
            .setCoder(KvCoder.of(StringUtf8Coder.of(), ByteArrayCoder.of()))
            .apply("GatherStreams", GroupByKey.create())
            .apply("AssembleStreams", ParDo.of(new AssembleStreamsFn(plan.spec(), archive))));
  }
}
