package io.speechbeam.pipelines.engine;

import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.cli.VectorModule;
import io.speechbeam.transforms.internal.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.runners.flink.FlinkRunner;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.extensions.gcp.auth.NoopCredentialFactory;
import org.apache.beam.sdk.extensions.gcp.options.GcpOptions;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;

/** Beam as the commands use it: embedded Flink on loopback and all cores, unless told otherwise. */
public final class Engine {
  /** Held so that its level is not collected with it. */
  private static final Logger GOOGLE_LOG = Logger.getLogger("com.google");

  private final FlinkPipelineOptions options;

  private Engine(FlinkPipelineOptions options) {
    this.options = options;
  }

  /**
   * Reads Beam's options and makes its file systems ready.
   *
   * @param beamArguments as Beam spells them, such as {@code --parallelism=8}
   * @param locations all that the command reads and writes; only a remote one needs credentials
   */
  public static Engine configure(String job, List<String> beamArguments, List<String> locations) {
    if ("off".equals(System.getProperty("org.slf4j.simpleLogger.defaultLogLevel"))) {
      GOOGLE_LOG.setLevel(Level.OFF);
    }
    FlinkPipelineOptions options = parse(beamArguments);
    if (!isGiven(beamArguments, "runner")) {
      options.setRunner(FlinkRunner.class);
    }
    if (!isGiven(beamArguments, "jobName")) {
      options.setJobName("speechbeam-" + job);
    }
    if (!isGiven(beamArguments, "fasterCopy")) {
      options.setFasterCopy(true);
    }
    if (!isGiven(beamArguments, "parallelism")) {
      options.setParallelism(Runtime.getRuntime().availableProcessors());
    } else if (options.getParallelism() < 1) {
      throw new UsageException("--parallelism: give 1 or more");
    }
    // The defaults of these options would look for credentials and for a metadata server.
    GcpOptions google = options.as(GcpOptions.class);
    if (!isGiven(beamArguments, "project")) {
      google.setProject("speechbeam");
    }
    if (locations.stream().noneMatch(Storage::isRemote)) {
      google.setCredentialFactoryClass(NoopCredentialFactory.class);
    }
    FileSystems.setDefaultPipelineOptions(options);
    return new Engine(options);
  }

  /** Returns Beam's options, for a command to add its own defaults. */
  public PipelineOptions options() {
    return options;
  }

  /** Returns how many workers the job has. */
  public int parallelism() {
    return options.getParallelism();
  }

  /** Returns an empty pipeline. */
  public Pipeline newPipeline() throws IOException {
    return newPipeline(Map.of());
  }

  /** Returns an empty pipeline, with Flink settings that the user's own configuration overrides. */
  public Pipeline newPipeline(Map<String, String> flinkSettings) throws IOException {
    VectorModule.prepareFor(Long.MAX_VALUE);
    options.setFlinkConfDir(FlinkSettings.write(options, flinkSettings).toString());
    return Pipeline.create(options);
  }

  /** Runs a pipeline to its end. */
  public PipelineResult run(Pipeline pipeline) throws IOException {
    PipelineResult result = pipeline.run();
    PipelineResult.State state = result.waitUntilFinish();
    if (state != PipelineResult.State.DONE) {
      throw new IOException("the job ended as " + state);
    }
    return result;
  }

  /** Returns whether the user gave a Beam option. */
  public static boolean isGiven(List<String> beamArguments, String name) {
    return beamArguments.stream()
        .anyMatch(word -> word.equals("--" + name) || word.startsWith("--" + name + "="));
  }

  private static FlinkPipelineOptions parse(List<String> arguments) {
    try {
      return PipelineOptionsFactory.fromArgs(arguments.toArray(new String[0]))
          .as(FlinkPipelineOptions.class);
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new UsageException(
          message.replaceFirst(
                  "Class interface \\S+ missing a property named '([^']*)'", "unknown option --$1")
              + " (Beam's options are written --name=value)");
    }
  }
}
