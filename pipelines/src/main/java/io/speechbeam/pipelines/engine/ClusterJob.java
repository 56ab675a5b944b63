package io.speechbeam.pipelines.engine;

import io.speechbeam.pipelines.cli.Console;
import java.io.IOException;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.util.ShutdownHookUtil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A job that is submitted without waiting, and then followed through the cluster's REST API. */
final class ClusterJob {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterJob.class);
  private static final String HOOK = "the job's cancellation";

  private final Configuration configuration;
  private final JobID id;
  private volatile boolean submitted;
  private volatile boolean interrupted;

  /** Fixes the job's id in the configuration with which it will be submitted. */
  ClusterJob(Configuration configuration) {
    this.id = Submission.jobId(configuration);
    this.configuration = configuration;
  }

  JobID id() {
    return id;
  }

  /** Runs the job from a JobManager, which gives a submitted program no way to wait for it. */
  PipelineResult runInSession(Pipeline pipeline) throws IOException {
    PipelineResult result = pipeline.run();
    try (Cluster cluster = new Cluster(configuration)) {
      check(cluster.await(id, false, ClusterJob::tellRestart));
    }
    return result;
  }

  /**
   * Runs the job from another process, and cancels it if that process is told to end.
   *
   * @param batch whether to send heartbeats, without which the cluster may cancel the job
   */
  PipelineResult runFromClient(Pipeline pipeline, boolean batch) throws IOException {
    try (Cluster cluster = new Cluster(configuration)) {
      Thread hook = ShutdownHookUtil.addShutdownHook(() -> cancel(cluster), HOOK, LOG);
      try {
        PipelineResult result = pipeline.run();
        submitted = true;
        if (!batch) {
          Console.error("running as job " + id + "; Ctrl-C stops it");
        }
        JobResult end = cluster.await(id, batch, batch ? ClusterJob::tellRestart : cause -> {});
        if (interrupted) {
          awaitExit(hook);
        }
        check(end);
        return result;
      } finally {
        ShutdownHookUtil.removeShutdownHook(hook, HOOK, LOG);
      }
    }
  }

  private static void tellRestart(String cause) {
    Console.error("a worker failed or was lost, and its tasks were restarted: " + cause);
  }

  private void cancel(Cluster cluster) {
    interrupted = true;
    if (cluster.cancel(id)) {
      Console.error("cancelled job " + id);
    } else if (submitted) {
      Console.error("job " + id + " may still be running; cancel it in Flink");
    }
  }

  /** The hook needs the connection and has the last word; the JVM ends with it. */
  private static void awaitExit(Thread hook) {
    try {
      hook.join();
      Thread.currentThread().join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void check(JobResult result) throws IOException {
    if (result.getSerializedThrowable().isPresent()) {
      ClassLoader loader = ClusterJob.class.getClassLoader();
      throw new IllegalStateException(
          "job " + id + " failed", result.getSerializedThrowable().get().deserializeError(loader));
    } else if (!result.isSuccess()) {
      throw new IOException("job " + id + " was cancelled on the cluster");
    }
  }
}
