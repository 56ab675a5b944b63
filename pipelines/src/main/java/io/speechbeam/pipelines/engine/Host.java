package io.speechbeam.pipelines.engine;

/** The program whose JVM runs a command. Finding that out loads no class of Flink. */
public enum Host {
  /** Speechbeam itself. */
  OWN,
  /** Flink's command line, {@code flink run}. */
  FLINK_CLIENT,
  /** A JobManager that was sent the job jar through its REST API or web UI. */
  SESSION,
  /** A JobManager in application mode. */
  APPLICATION;

  private static final String APPLICATIONS = "org.apache.flink.client.deployment.application.";

  /** Returns what has called this thread's main method. */
  public static Host current() {
    Host host = OWN;
    for (StackTraceElement frame : Thread.currentThread().getStackTrace()) {
      String caller = frame.getClassName();
      if (caller.startsWith(APPLICATIONS)) {
        return caller.contains("DetachedApplicationRunner") ? SESSION : APPLICATION;
      } else if (caller.startsWith("org.apache.flink.client.")) {
        host = FLINK_CLIENT;
      }
    }
    return host;
  }

  /** Returns whether the JVM belongs to a cluster, and so must not be ended. */
  public boolean isJobManager() {
    return this == SESSION || this == APPLICATION;
  }
}
