package io.speechbeam.pipelines.engine;

import io.speechbeam.pipelines.cli.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.client.cli.ClientOptions;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.runtime.jobmanager.HighAvailabilityMode;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.rest.handler.legacy.messages.ClusterOverviewWithVersion;
import org.apache.flink.runtime.rest.messages.EmptyRequestBody;
import org.apache.flink.runtime.rest.messages.JobExceptionsHeaders;
import org.apache.flink.runtime.rest.messages.job.JobExceptionsMessageParameters;
import org.apache.flink.runtime.util.EnvironmentInformation;

/** A Flink cluster's REST API, reached with the security settings of the configuration. */
final class Cluster implements Closeable {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(30);

  private static final long LOOK_MILLIS = 3000;
  private static final Set<JobStatus> GOING_ON =
      Set.of(JobStatus.RUNNING, JobStatus.RESTARTING, JobStatus.FINISHED);

  private final RestClusterClient<String> client;
  private final String address;
  private final Duration heartbeatInterval;
  private final Duration heartbeatTimeout;

  Cluster(Configuration configuration) throws IOException {
    this.address =
        configuration.get(RestOptions.ADDRESS) + ":" + configuration.get(RestOptions.PORT);
    this.heartbeatInterval = configuration.get(ClientOptions.CLIENT_HEARTBEAT_INTERVAL);
    this.heartbeatTimeout = configuration.get(ClientOptions.CLIENT_HEARTBEAT_TIMEOUT);
    try {
      this.client = new RestClusterClient<>(configuration, "speechbeam");
    } catch (Exception e) {
      throw new IOException("cannot use the Flink cluster at " + address + ": " + reason(e), e);
    }
  }

  /** Points a configuration at a master as Beam spells it, and returns that as host and port. */
  static String address(Configuration configuration, String master) {
    String bare = master.strip().replaceFirst("^https?://", "").replaceFirst("/+$", "");
    if (!bare.matches("(\\[[0-9a-fA-F:.]+]|[\\w.-]+)(:[0-9]{1,5})?")) {
      throw new UsageException("--flinkMaster: give host:port, not '" + master + "'");
    }
    // The master is named, so nothing need look for it, whatever the cluster's own settings say.
    configuration.set(HighAvailabilityOptions.HA_MODE, HighAvailabilityMode.NONE.name());
    int colon = bare.endsWith("]") ? -1 : bare.lastIndexOf(':');
    configuration.set(RestOptions.ADDRESS, colon < 0 ? bare : bare.substring(0, colon));
    if (colon >= 0) {
      configuration.set(RestOptions.PORT, Integer.valueOf(bare.substring(colon + 1)));
    }
    return configuration.get(RestOptions.ADDRESS) + ":" + configuration.get(RestOptions.PORT);
  }

  /** Asks a cluster for its size, once, where Flink's client would go on trying for a minute. */
  static ClusterOverviewWithVersion survey(Configuration configuration) throws IOException {
    Configuration impatient = new Configuration(configuration);
    impatient.set(RestOptions.RETRY_MAX_ATTEMPTS, 0);
    impatient.set(RestOptions.CONNECTION_TIMEOUT, CONNECT_TIMEOUT);
    try (Cluster cluster = new Cluster(impatient)) {
      ClusterOverviewWithVersion overview;
      try {
        overview = answer(cluster.client.getClusterOverview());
      } catch (ExecutionException | TimeoutException e) {
        throw new IOException(
            "no Flink cluster answers at " + cluster.address + ": " + reason(e), e);
      }
      String theirs = release(overview.getVersion());
      String ours = release(EnvironmentInformation.getVersion());
      if (!theirs.equals(ours)) {
        throw new IOException(
            "the cluster at " + cluster.address + " runs Flink " + theirs + ", not " + ours);
      }
      return overview;
    }
  }

  /**
   * Waits for a job's end.
   *
   * @param heartbeat whether to keep telling the cluster that this client is alive
   * @param restarts told the cause of each failure that the job gets over
   */
  JobResult await(JobID job, boolean heartbeat, Consumer<String> restarts) throws IOException {
    CompletableFuture<JobResult> result = client.requestJobResult(job);
    long told = 0;
    while (true) {
      try {
        if (heartbeat) {
          long until = System.currentTimeMillis() + heartbeatTimeout.toMillis();
          var unused = client.reportHeartbeat(job, until);
        }
        JobResult end =
            result.get(Math.min(heartbeatInterval.toMillis(), LOOK_MILLIS), TimeUnit.MILLISECONDS);
        var unused = tellRestarts(job, told, restarts);
        return end;
      } catch (TimeoutException stillRunning) {
        told = tellRestarts(job, told, restarts);
      } catch (ExecutionException e) {
        throw new IOException(
            "lost track of job " + job + " on the cluster at " + address + ": " + reason(e), e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IOException("interrupted while waiting for job " + job, e);
      }
    }
  }

  /**
   * Tells of the failures after a time, unless one has ended the job. Returns the time of the last.
   */
  private long tellRestarts(JobID job, long since, Consumer<String> restarts) throws IOException {
    JobExceptionsMessageParameters parameters = new JobExceptionsMessageParameters();
    parameters.jobPathParameter.resolve(job);
    long last = since;
    try {
      var history =
          answer(
                  client.sendRequest(
                      JobExceptionsHeaders.getInstance(),
                      parameters,
                      EmptyRequestBody.getInstance()))
              .getExceptionHistory();
      for (var failure : history.getEntries()) {
        if (failure.getTimestamp() > since && GOING_ON.contains(answer(client.getJobStatus(job)))) {
          restarts.accept(
              failure
                  .getStacktrace()
                  .lines()
                  .findFirst()
                  .orElse("")
                  .replaceFirst("^[\\w.$]+: ", ""));
          last = Math.max(last, failure.getTimestamp());
        }
      }
    } catch (ExecutionException | TimeoutException e) {
      // This is only news; waiting for the result will show whether the cluster is lost.
    }
    return last;
  }

  /** Cancels a job, and returns whether it is known to have stopped. */
  boolean cancel(JobID job) {
    try {
      answer(client.cancel(job).thenCompose(accepted -> client.requestJobResult(job)));
      return true;
    } catch (IOException | ExecutionException | TimeoutException e) {
      return false;
    }
  }

  @Override
  public void close() {
    client.close();
  }

  private static <T> T answer(CompletableFuture<T> reply)
      throws IOException, ExecutionException, TimeoutException {
    try {
      return reply.get(ANSWER_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  private static String release(String version) {
    return version.replaceFirst("^([0-9]+\\.[0-9]+).*", "$1");
  }

  private static String reason(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof UnknownHostException) {
      return "unknown host";
    } else if (cause instanceof TimeoutException) {
      return "no reply in " + ANSWER_TIMEOUT.toSeconds() + " s";
    } else if (cause instanceof IOException && !cause.getClass().getName().contains("jackson")) {
      return String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    }
    return "its reply is not that of a JobManager which knows the request";
  }
}
