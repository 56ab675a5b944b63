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

/** Flink's configuration, which Beam takes only as a folder. */
final class FlinkSettings {
  private static final String LOOPBACK = "127.0.0.1";

  private FlinkSettings() {}

  /** Writes our defaults, then the command's, then the user's own, and returns the folder. */
  static Path write(FlinkPipelineOptions options, Map<String, String> commandSettings)
      throws IOException {
    Map<String, String> settings = new HashMap<>();
    // Left on, this sizes a stage by its bytes and runs our batches of names on one worker.
    settings.put("execution.batch.adaptive.auto-parallelism.enabled", "false");
    if (options.getFlinkMaster().startsWith("[")) {
      settings.put("rest.bind-address", LOOPBACK);
      settings.put("rest.address", LOOPBACK);
      settings.put("jobmanager.bind-host", LOOPBACK);
      settings.put("taskmanager.bind-host", LOOPBACK);
      settings.put("taskmanager.host", LOOPBACK);
      int network = 128 + 32 * options.getParallelism();
      settings.put("taskmanager.memory.network.min", network + "m");
      settings.put("taskmanager.memory.network.max", network + "m");
      settings.put("taskmanager.memory.managed.size", 64 * options.getParallelism() + "m");
    }
    settings.putAll(commandSettings);
    Configuration configuration = Configuration.fromMap(settings);
    String own = options.getFlinkConfDir();
    configuration.addAll(
        own == null
            ? GlobalConfiguration.loadConfiguration()
            : GlobalConfiguration.loadConfiguration(own));
    Path folder = Files.createTempDirectory("speechbeam-flink");
    folder.toFile().deleteOnExit();
    Path file = folder.resolve("config.yaml");
    file.toFile().deleteOnExit();
    Files.write(file, ConfigurationUtils.convertConfigToWritableLines(configuration, true));
    return folder;
  }
}
