package io.speechbeam.pipelines.engine;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.configuration.ClusterOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;

/**
 * The working folder of an embedded Flink, which stops in the background after its job and empties
 * the folder last. A JVM that exits before that leaves 20 MB behind, and may print a stack trace.
 */
final class EmbeddedFolder {
  private static final long PATIENCE_NANOS = 20_000_000_000L;
  private static final long PAUSE_MILLIS = 10;

  private final File folder;

  /** Makes the folder where Flink would work, and names it in the configuration. */
  EmbeddedFolder(Configuration configuration) throws IOException {
    String base =
        configuration
            .getOptional(ClusterOptions.PROCESS_WORKING_DIR_BASE)
            .orElse(ConfigurationUtils.parseTempDirectories(configuration)[0]);
    folder =
        Files.createTempDirectory(Files.createDirectories(Path.of(base)), "speechbeam-work")
            .toFile();
    folder.deleteOnExit();
    configuration.set(ClusterOptions.PROCESS_WORKING_DIR_BASE, folder.getAbsolutePath());
  }

  /** Waits until Flink has stopped, and removes the folder. */
  void awaitRelease() {
    long start = System.nanoTime();
    try {
      while (folder.exists() && !folder.delete() && System.nanoTime() - start < PATIENCE_NANOS) {
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
