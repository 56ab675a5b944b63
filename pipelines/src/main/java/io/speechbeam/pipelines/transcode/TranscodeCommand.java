package io.speechbeam.pipelines.transcode;

import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Target;
import io.speechbeam.pipelines.cli.CodecOptions;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.BatchOptions;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.transforms.batch.DecideOutputs;
import io.speechbeam.transforms.batch.JobRun;
import io.speechbeam.transforms.batch.TranscodeRecordings;
import io.speechbeam.transforms.batch.TranscodeSpec;
import io.speechbeam.transforms.batch.TranscodeSummary;
import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.records.AvroFormats;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.beam.sdk.Pipeline;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code speechbeam transcode}. */
@Command(
    description = {
      "Converts many files on Apache Beam, and writes a report to DIR/_speechbeam/report.csv.",
      "Run it again to resume. Beam's options pass through: --parallelism=8 --flinkMaster=host:port"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  speechbeam transcode calls --output out --to amr --mode 12.2 --dtx",
      "  speechbeam transcode 'voicemail/**/*.WAV' old.zip @more.txt --output out --to wav",
      "  speechbeam transcode calls --output packed --to avro --codec amr --shards 16",
      "  speechbeam transcode gs://in/calls --output gs://out/calls --to efr --flinkMaster=jm:8081"
    })
public final class TranscodeCommand implements Callable<Integer> {
  @Mixin BatchOptions batch;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "The outputs' format: " + CodecOptions.FORMATS)
  String to = "";

  @Mixin CodecOptions codecOptions;

  @Mixin ReadingOptions readingOptions;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "Pack all recordings into N Avro files.")
  @Nullable Integer shards;

  @Option(names = "--quality", description = "Score each output, and flag the outliers.")
  boolean quality;

  @Option(names = "--overwrite", description = "Replace files that this job did not write.")
  boolean overwrite;

  @Option(names = "--dry-run", description = "Show the plan and write nothing.")
  boolean dryRun;

  /** For picocli. */
  public TranscodeCommand() {}

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    Engine engine = batch.engine("transcode", List.of(codecOptions.location()));
    TranscodeSpec spec = spec();
    FindRecordings files = batch.finder(batch.inputs());
    if (dryRun) {
      Summary.printPlan(DecideOutputs.of(spec, spec.newRun()), files, batch.output());
      return ExitStatus.DONE;
    }
    if (engine.needsNoDriver()) {
      engine.run(pipeline(engine, files, spec, spec.newRun().withWorkers(engine.parallelism())));
      System.out.println("the report will be " + spec.reportLocation());
      return ExitStatus.DONE;
    }
    Closeable lock = batch.lock();
    try (lock) {
      JobRun run = spec.newRun().withWorkers(engine.parallelism());
      batch.run(engine, pipeline(engine, files, spec, run), run);
      return Summary.print(
          TranscodeSummary.of(run),
          readingOptions::isWorthSaying,
          spec.reportLocation(),
          (System.nanoTime() - start) / 1e9);
    }
  }

  private TranscodeSpec spec() throws IOException {
    Formats formats = AvroFormats.withBuiltIn();
    Target target = codecOptions.toTarget(UsageException.parsing("--to", () -> formats.named(to)));
    TranscodeSpec spec =
        TranscodeSpec.of(target, batch.output())
            .withJobFolder(batch.jobFolder())
            .withReading(readingOptions.toReadOptions(formats, target))
            .withQuality(quality)
            .withOverwrite(overwrite);
    Integer count = shards;
    return count == null ? spec : UsageException.parsing("--shards", () -> spec.withShards(count));
  }

  private static Pipeline pipeline(
      Engine engine, FindRecordings files, TranscodeSpec spec, JobRun run) throws IOException {
    Pipeline pipeline = engine.newPipeline();
    pipeline.apply("Find", files).apply("Transcode", TranscodeRecordings.of(spec, run));
    return pipeline;
  }
}
