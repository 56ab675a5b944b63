package io.speechbeam.pipelines.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.configuration.IllegalConfigurationException;

/**
 * Flink's configuration, which Beam takes only as a folder. Each layer overrides those before it:
 * our defaults, the installation's, the command's, and the user's {@code --flinkConfDir}.
 */
final class FlinkSettings {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String RESTART_STRATEGY = "restart-strategy.type";

  /** Five restarts in a minute outlast a lost worker, and still end a job that cannot succeed. */
  private static final Map<String, String> BATCH_RESTARTS =
      Map.of(
          RESTART_STRATEGY,
          "exponential-delay",
          "restart-strategy.exponential-delay.initial-backoff",
          "2 s",
          "restart-strategy.exponential-delay.backoff-multiplier",
          "2",
          "restart-strategy.exponential-delay.attempts-before-reset-backoff",
          "5",
          "restart-strategy.exponential-delay.reset-backoff-threshold",
          "15 min");

  private final FlinkPipelineOptions options;

  private final Configuration installed;
  private final Configuration own;

  FlinkSettings(FlinkPipelineOptions options, Host host) throws IOException {
    this.options = options;

    String folder = options.getFlinkConfDir();
    try {
      this.installed =
          host == Host.OWN ? GlobalConfiguration.loadConfiguration() : Submission.configuration();
      this.own =
          folder == null ? new Configuration() : GlobalConfiguration.loadConfiguration(folder);
    } catch (IllegalConfigurationException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Returns what the installation and the user have set. */
  Configuration given() {
    Configuration configuration = new Configuration(installed);
    configuration.addAll(own);
    return configuration;
  }

  /** Returns all layers together. */
  Configuration with(Map<String, String> commandSettings) {
    Configuration configuration = Configuration.fromMap(defaults());
    configuration.addAll(installed);
    configuration.addAll(Configuration.fromMap(commandSettings));
    configuration.addAll(own);

    return configuration;
  }

  private Map<String, String> defaults() {
    Map<String, String> settings = new HashMap<>();
    // Left on, this sizes a stage by its bytes and runs our batches of names on one worker.
    settings.put("execution.batch.adaptive.auto-parallelism.enabled", "false");
    if (Engine.isEmbedded(options)) {
      settings.put("rest.bind-address", LOOPBACK);
      settings.put("rest.address", LOOPBACK);
      settings.put("jobmanager.bind-host", LOOPBACK);
      settings.put("taskmanager.bind-host", LOOPBACK);
      settings.put("taskmanager.host", LOOPBACK);
      int network = 128 + 32 * options.getParallelism();
      settings.put("taskmanager.memory.network.min", network + "m");
      settings.put("taskmanager.memory.network.max", network + "m");
      settings.put("taskmanager.memory.managed.size", 64 * options.getParallelism() + "m");
    } else if (!options.isStreaming() && !given().containsKey(RESTART_STRATEGY)) {
      settings.putAll(BATCH_RESTARTS);
    }
    return settings;
  }

  /** Writes a configuration into a new folder, which only this user can read. */
  static Path write(Configuration configuration) throws IOException {
    Path folder = Files.createTempDirectory("speechbeam-flink");
    folder.toFile().deleteOnExit();
    Path file = folder.resolve("config.yaml");
    file.toFile().deleteOnExit();
    Files.write(file, ConfigurationUtils.convertConfigToWritableLines(configuration, true));
    return folder;
  }
}
