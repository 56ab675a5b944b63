package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.internal.Counters;
import java.io.IOException;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;

/**
 * Converts files into a folder and writes the report: {@link DecideOutputs}, {@link
 * ConvertRecordings} and {@link WriteReport} in turn. Run again, it does only what is missing or
 * has changed. It never replaces an output unless all that went into it is among the inputs again.
 * A folder's first run leaves no report if it has no input at all.
 *
 * <pre>{@code
 * TranscodeResult result =
 *     pipeline
 *         .apply(FindRecordings.in(List.of("calls")))
 *         .apply(TranscodeRecordings.of(TranscodeSpec.of(target, "out")));
 * }</pre>
 */
public final class TranscodeRecordings
    extends PTransform<PCollection<SourceFile>, TranscodeResult> {
  /** The namespace of the counters, which are named like the report's columns. */
  public static final String METRICS_NAMESPACE = Counters.NAMESPACE;

  private static final long serialVersionUID = 1;

  private final TranscodeSpec spec;
  private final JobRun run;

  private TranscodeRecordings(TranscodeSpec spec, JobRun run) {
    this.spec = spec;
    this.run = run;
  }

  /** Returns the transform for one new run. */
  public static TranscodeRecordings of(TranscodeSpec spec) throws IOException {
    return of(spec, spec.newRun());
  }

  /** Returns the transform for a {@linkplain TranscodeSpec#newRun run} that the caller follows. */
  public static TranscodeRecordings of(TranscodeSpec spec, JobRun run) {
    return new TranscodeRecordings(spec, run);
  }

  @Override
  public TranscodeResult expand(PCollection<SourceFile> files) {
    TranscodeResult result =
        files
            .apply("Decide", DecideOutputs.of(spec, run))
            .apply("Convert", ConvertRecordings.of(spec, run));
    result.manifestParts().apply("Report", WriteReport.of(spec, run));
    return result;
  }
}
