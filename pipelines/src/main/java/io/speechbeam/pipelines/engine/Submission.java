package io.speechbeam.pipelines.engine;

import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.ExitStatus;
import java.io.IOException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptionsInternal;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/** A command that Flink has started from the job jar. Each has a class loader of its own. */
public final class Submission {
  private static volatile boolean hasJob;

  private Submission() {}

  /** Returns the cluster's configuration, with what was given at the submission. */
  static Configuration configuration() {
    return Configuration.fromMap(
        StreamExecutionEnvironment.getExecutionEnvironment().getConfiguration().toMap());
  }

  /** Returns the id that the configuration fixes for the job, after choosing one if need be. */
  static JobID jobId(Configuration configuration) {
    if (!configuration.contains(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID)) {
      configuration.set(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID, new JobID().toHexString());
    }
    return JobID.fromHexString(configuration.get(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID));
  }

  static void noteJob() {
    hasJob = true;
  }

  /** Tells a JobManager how the command ended: by an exception, or by a job that succeeded. */
  public static void end(int status) throws IOException {
    if (status != ExitStatus.DONE) {
      String cause =
          status == ExitStatus.SOME_FAILED
              ? "it finished, but some inputs failed; the report names them"
              : Console.lastError();
      throw new IOException("speechbeam ended with status " + status + ": " + cause);
    }
    if (!hasJob) {
      // To Flink a program without a job has failed, but a rerun may well find nothing to do.
      StreamExecutionEnvironment flink = StreamExecutionEnvironment.getExecutionEnvironment();
      flink.setParallelism(1).fromData(0).sinkTo(new DiscardingSink<>());
      try {
        flink.executeAsync("speechbeam-nothing-to-do");
      } catch (Exception e) {
        throw new IOException(e);
      }
    }
  }
}
