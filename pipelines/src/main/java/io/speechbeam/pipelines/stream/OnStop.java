package io.speechbeam.pipelines.stream;

/** Something to do if the process is stopped, as by Ctrl-C, before this is closed. */
final class OnStop implements AutoCloseable {
  private final Thread hook;

  OnStop(Runnable action) {
    hook = new Thread(action);
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stoppingAlready) {
      // The action is under way.
    }
  }
}
