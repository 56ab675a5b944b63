package io.speechbeam.pipelines.stream;

import io.speechbeam.pipelines.cli.Console;
import java.util.Map;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.core.execution.JobExecutionStatusEvent;
import org.apache.flink.core.execution.JobStatusChangedListener;
import org.apache.flink.core.execution.JobStatusChangedListenerFactory;

/** Tells the user when a job on the embedded Flink runs or restarts, which nothing else shows. */
public final class StatusListener implements JobStatusChangedListenerFactory {
  /** Also ends a job that keeps failing, after about two minutes, so that its cause is printed. */
  static final Map<String, String> SETTINGS =
      Map.of(
          "execution.job-status-changed-listeners", StatusListener.class.getName(),
          "restart-strategy.type", "exponential-delay",
          "restart-strategy.exponential-delay.attempts-before-reset-backoff", "10",
          "restart-strategy.exponential-delay.reset-backoff-threshold", "10 min");

  /** For Flink. */
  public StatusListener() {}

  @Override
  public JobStatusChangedListener createListener(Context context) {
    return event -> {
      if (event instanceof JobExecutionStatusEvent change) {
        if (change.newStatus() == JobStatus.RESTARTING) {
          Console.error(
              "the job failed and goes back to its last checkpoint (--verbose shows why)");
        } else if (change.oldStatus() == JobStatus.CREATED
            && change.newStatus() == JobStatus.RUNNING) {
          Console.error("running; Ctrl-C stops the job");
        }
      }
    };
  }
}
