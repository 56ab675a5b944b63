package io.speechbeam.pipelines.engine;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.util.construction.resources.PipelineResources;

/** The part of the class path that goes to a cluster with each job. */
final class WorkerFiles {
  /** Flink with the libraries that every installation has, and what only the driver uses. */
  private static final Pattern LEFT_OUT =
      Pattern.compile(
          "(flink|slf4j|kryo|minlog|reflectasm|objenesis|javassist|async-profiler|snakeyaml-engine"
              + "|commons-(cli|collections|text)|echarts|picocli)-.*\\.jar");

  private WorkerFiles() {}

  static List<String> find(PipelineOptions options) {
    return PipelineResources.detectClassPathResourcesToStage(
            WorkerFiles.class.getClassLoader(), options)
        .stream()
        .filter(file -> !LEFT_OUT.matcher(new File(file).getName()).matches())
        .toList();
  }
}
