package io.speechbeam.pipelines.gcs;

import io.speechbeam.transforms.storage.ObjectStore;
import java.util.List;
import org.apache.beam.sdk.io.FileSystem;
import org.apache.beam.sdk.io.FileSystemRegistrar;
import org.apache.beam.sdk.options.ApplicationNameOptions;
import org.apache.beam.sdk.options.PipelineOptions;

/** Beam calls this with the job's options in the driver and on every worker. */
public final class GcsRegistrar implements FileSystemRegistrar {
  /** For Beam. */
  public GcsRegistrar() {}

  @Override
  public Iterable<FileSystem<?>> fromOptions(PipelineOptions options) {
    if (!isPlaceholder(options)) {
      ObjectStore.register("gs", new GcsStorage(options));
    }
    return List.of();
  }

  /**
   * The Flink runner gives its {@code Impulse} source blank options, and registers the file systems
   * with them whenever it loads one. A running job would lose its endpoint and its credentials.
   */
  private static boolean isPlaceholder(PipelineOptions options) {
    try {
      return "FlinkPipelineOptions".equals(options.as(ApplicationNameOptions.class).getAppName())
          && !options.getRunner().getSimpleName().endsWith("FlinkRunner");
    } catch (IllegalArgumentException noRunner) {
      return true;
    }
  }
}
