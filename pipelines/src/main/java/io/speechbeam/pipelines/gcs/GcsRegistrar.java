package io.speechbeam.pipelines.gcs;

import io.speechbeam.transforms.storage.ObjectStore;
import java.util.List;
import org.apache.beam.sdk.io.FileSystem;
import org.apache.beam.sdk.io.FileSystemRegistrar;
import org.apache.beam.sdk.options.PipelineOptions;

/** Beam calls this with the job's options in the driver and on every worker. */
public final class GcsRegistrar implements FileSystemRegistrar {
  /** For Beam. */
  public GcsRegistrar() {}

  @Override
  public Iterable<FileSystem<?>> fromOptions(PipelineOptions options) {
    ObjectStore.register("gs", new GcsStorage(options));
    return List.of();
  }
}
