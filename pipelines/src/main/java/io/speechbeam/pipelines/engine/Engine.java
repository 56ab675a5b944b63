package io.speechbeam.pipelines.engine;

import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.gcs.DefaultCredentials;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.runners.flink.FlinkRunner;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.extensions.gcp.options.GcsOptions;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.runtime.messages.webmonitor.ClusterOverview;
import org.jspecify.annotations.Nullable;

/** Beam as the commands use it: embedded Flink on loopback and all cores, unless told otherwise. */
public final class Engine {
  /** Held so that its level is not collected with it. */
  private static final Logger GOOGLE_LOG = Logger.getLogger("com.google");

  private static final String ATTACHED = "execution.attached";

  private final FlinkPipelineOptions options;
  private final Host host = Host.current();
  private final FlinkSettings settings;
  private final boolean detached;

  /** The size of the cluster that {@code --flinkMaster} names. */
  private final @Nullable ClusterOverview remote;

  private boolean needsDriver = true;
  private @Nullable ClusterJob job;
  private @Nullable EmbeddedFolder embedded;

  private Engine(FlinkPipelineOptions options) throws IOException {
    this.options = options;
    this.settings = new FlinkSettings(options, host);
    this.detached = !options.getAttachedMode();
    if (options.getFlinkMaster().matches("\\[(auto|local)]")) {
      this.remote = null;
    } else {
      Configuration configuration = settings.given();
      options.setFlinkMaster(Cluster.address(configuration, options.getFlinkMaster()));
      this.remote = Cluster.survey(configuration);
    }
  }

  /**
   * Reads Beam's options, makes its file systems ready, and makes sure that a cluster or a storage
   * emulator which they name is there.
   *
   * @param beamArguments as Beam spells them, such as {@code --parallelism=8}
   * @param locations what the command reads and writes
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
    if (isGiven(beamArguments, "parallelism") && options.getParallelism() < 1) {
      throw new UsageException("--parallelism: give 1 or more");
    }
    // The defaults of these options would look for credentials and for a metadata server.
    GcsOptions google = options.as(GcsOptions.class);
    if (!isGiven(beamArguments, "project")) {
      google.setProject("speechbeam");
    }
    if (!isGiven(beamArguments, "credentialFactoryClass")) {
      google.setCredentialFactoryClass(DefaultCredentials.class);
    }
    GcsSetup.check(google);
    try {
      if (locations.stream().anyMatch(location -> location.matches("@?gs://.*"))) {
        GcsSetup.reachEmulator(google);
      }
      FileSystems.setDefaultPipelineOptions(options);
      return new Engine(options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns whether a job with these options runs in this process, and not on a cluster. */
  public static boolean isEmbedded(FlinkPipelineOptions options) {
    String master = options.getFlinkMaster();
    return master.equals("[local]") || (master.equals("[auto]") && Host.current() == Host.OWN);
  }

  /** Returns Beam's options, for a command to add its own defaults. */
  public PipelineOptions options() {
    return options;
  }

  /**
   * Returns how many workers the job has: by default this machine's cores, or a cluster's slots.
   */
  public int parallelism() {
    if (options.getParallelism() < 1) {
      options.setParallelism(defaultParallelism());
    }
    return options.getParallelism();
  }

  private int defaultParallelism() {
    if (isEmbedded(options)) {
      return Runtime.getRuntime().availableProcessors();
    }
    if (remote != null) {
      if (slots(remote) == 0) {
        throw new UncheckedIOException(
            new IOException(
                "the cluster at "
                    + options.getFlinkMaster()
                    + " has no free task slot; with --parallelism=N the job waits for some"));
      }
      return slots(remote);
    }
    // Flink's stock configuration says 1, so only a larger number is someone's choice.
    int configured = settings.given().get(CoreOptions.DEFAULT_PARALLELISM);
    if (configured > 1 || host == Host.APPLICATION) {
      return configured;
    }
    try {
      return Math.max(1, slots(Cluster.survey(settings.given())));
    } catch (IOException notAtTheConfiguredAddress) {
      return configured;
    }
  }

  /** A batch job's tasks can queue for a slot; those of a streaming job must all run at once. */
  private int slots(ClusterOverview cluster) {
    return options.isStreaming() ? cluster.getNumSlotsAvailable() : cluster.getNumSlotsTotal();
  }

  /**
   * Declares that this batch job ends by itself, so a cluster goes on with it if this process is
   * lost. Returns whether the user wants it only started, by {@code --attachedMode=false} or {@code
   * flink run -d}.
   */
  public boolean needsNoDriver() {
    needsDriver = false;
    return isOnlyStarted();
  }

  private boolean isOnlyStarted() {
    return !needsDriver
        && !isEmbedded(options)
        && (detached || (host == Host.FLINK_CLIENT && !isAttached(settings.given())));
  }

  private static boolean isAttached(Configuration configuration) {
    return Boolean.parseBoolean(configuration.getString(ATTACHED, "false"));
  }

  /** Returns an empty pipeline. */
  public Pipeline newPipeline() throws IOException {
    return newPipeline(Map.of());
  }

  /** Returns an empty pipeline, with Flink settings that {@code --flinkConfDir} overrides. */
  public Pipeline newPipeline(Map<String, String> flinkSettings) throws IOException {
    boolean awaited = !options.isStreaming() && !isOnlyStarted();
    if (detached && (awaited || isEmbedded(options))) {
      throw new UsageException("--attachedMode=false is for transcode or stream on a cluster");
    }
    options.setParallelism(parallelism());
    Configuration configuration = settings.with(flinkSettings);
    if (!options.isStreaming() && !isEmbedded(options)) {
      // Flink's own client has no other way to cancel a job at Ctrl-C.
      boolean endsWithDriver = awaited && !host.isJobManager() && (needsDriver || remote == null);
      configuration.setString(ATTACHED, Boolean.toString(awaited));
      configuration.setString(
          "execution.shutdown-on-attached-exit", Boolean.toString(endsWithDriver));
    }
    if (remote != null) {
      options.setFlinkMaster(Cluster.address(configuration, options.getFlinkMaster()));
      if (options.getFilesToStage() == null) {
        options.setFilesToStage(WorkerFiles.find(options));
      }
    }
    if (isEmbedded(options)) {
      embedded = new EmbeddedFolder(configuration);
    } else if (remote != null || host == Host.SESSION) {
      job = new ClusterJob(configuration);
      options.setAttachedMode(false);
    } else if (!isAttached(configuration)) {
      options.setAttachedMode(false);
    }
    options.setFlinkConfDir(FlinkSettings.write(configuration).toString());
    return Pipeline.create(options);
  }

  /** Runs a pipeline to its end; or only starts it, if it is to run detached. */
  public PipelineResult run(Pipeline pipeline) throws IOException {
    if (host != Host.OWN) {
      Submission.noteJob();
    }
    boolean batch = !options.isStreaming();
    if (job != null && remote != null && !detached) {
      return job.runFromClient(pipeline, batch);
    } else if (job != null && batch && !detached) {
      return job.runInSession(pipeline);
    }
    PipelineResult result;
    try {
      result = pipeline.run();
    } finally {
      if (embedded != null) {
        embedded.awaitRelease();
      }
    }
    if (job != null) {
      Console.error("running as job " + job.id());
    } else if (options.getAttachedMode()) {
      PipelineResult.State state = result.waitUntilFinish();
      if (state != PipelineResult.State.DONE) {
        throw new IOException("the job ended as " + state);
      }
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
