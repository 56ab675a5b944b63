package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.internal.Shuffles;
import io.speechbeam.transforms.internal.StepFn;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;

/**
 * Ends a run: writes the report from the {@linkplain TranscodeResult#manifestParts manifest's
 * parts}, stores and gives its totals, and deletes the parts of earlier runs. One worker does that,
 * sorting on its disk.
 */
public final class WriteReport
    extends PTransform<PCollection<String>, PCollection<TranscodeSummary>> {
  private static final long serialVersionUID = 1;

  private final TranscodeSpec spec;
  private final JobRun run;

  private WriteReport(TranscodeSpec spec, JobRun run) {
    this.spec = spec;
    this.run = run;
  }

  /** Returns the transform for the run that stored the parts. */
  public static WriteReport of(TranscodeSpec spec, JobRun run) {
    return new WriteReport(spec, run);
  }

  @Override
  public PCollection<TranscodeSummary> expand(PCollection<String> parts) {
    PCollection<KV<String, String>> keyed =
        parts.apply("Key", StepFn.of((part, out) -> out.accept(KV.of("", part))));
    return Shuffles.group(keyed, "Gather", StringUtf8Coder.of())
        .apply(
            "Write",
            StepFn.<KV<String, Iterable<String>>, TranscodeSummary>of(
                (all, out) -> {
                  List<String> locations = new ArrayList<>();
                  all.getValue().forEach(locations::add);
                  out.accept(Report.write(spec, run, locations, row -> {}));
                }))
        .setCoder(TranscodeSummary.CODER);
  }
}
