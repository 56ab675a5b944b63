package io.speechbeam.pipelines.transcode;

import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.pipelines.cli.CodecOptions;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ProgressBar;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.transforms.batch.FileOutcome;
import io.speechbeam.transforms.batch.TranscodeFiles;
import io.speechbeam.transforms.batch.TranscodePlan;
import io.speechbeam.transforms.batch.TranscodeProgress;
import io.speechbeam.transforms.batch.TranscodeSpec;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.beam.sdk.Pipeline;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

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
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file, a folder, a zip or tar file, a glob or @list; local or gs://.")
  List<String> inputs;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "Where the outputs go, each under its input's path.")
  String output = "";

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

  @Unmatched List<String> beamArguments = new ArrayList<>();

  /** For picocli. */
  public TranscodeCommand() {}

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    if (output.isEmpty()) {
      throw new UsageException("--output: the folder's name is empty");
    }
    List<String> locations = new ArrayList<>(inputs);
    locations.add(output);
    Engine engine = Engine.configure("transcode", beamArguments, locations);
    try (TranscodePlan plan = TranscodePlan.of(inputs, spec(), engine.parallelism())) {
      if (dryRun) {
        Summary.printPlan(plan, output);
        return ExitStatus.DONE;
      }
      plan.begin();
      if (!plan.pending().isEmpty()) {
        run(plan, engine);
      }
      List<FileOutcome> rows = plan.finish();
      return Summary.print(rows, plan.reportLocation(), (System.nanoTime() - start) / 1e9);
    }
  }

  private TranscodeSpec spec() throws IOException {
    Formats formats = AvroFormats.withBuiltIn();
    Format format = UsageException.parsing("--to", () -> formats.named(to));
    TranscodeSpec spec =
        TranscodeSpec.of(codecOptions.toTarget(format), output)
            .withReading(readingOptions.toReadOptions(formats))
            .withQuality(quality)
            .withOverwrite(overwrite);
    Integer count = shards;
    return count == null ? spec : UsageException.parsing("--shards", () -> spec.withShards(count));
  }

  private void run(TranscodePlan plan, Engine engine) throws IOException {
    ProgressBar bar =
        ProgressBar.start(
            () -> {
              TranscodeProgress now = plan.progress();
              return new ProgressBar.Progress(
                  now.inputsDone(), now.inputs(), now.samples(), now.share());
            },
            Storage.isRemote(output) ? 5000 : 500);
    try (bar) {
      Pipeline pipeline = engine.newPipeline();
      pipeline.apply("Transcode", TranscodeFiles.of(plan));
      engine.run(pipeline);
    }
  }
}
