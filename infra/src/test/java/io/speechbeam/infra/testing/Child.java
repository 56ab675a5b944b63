package io.speechbeam.infra.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test has started. Closing kills it. */
public final class Child implements AutoCloseable {
  public static final Path ROOT = Path.of(System.getProperty("speechbeam.root"));
  public static final Path JOB_JAR = ROOT.resolve("infra/target/speechbeam-job.jar");

  /** Short runs end sooner without the optimizing compiler. */
  public static final String QUICK_JVM = "-XX:TieredStopAtLevel=1";

  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private static final long PATIENCE_SECONDS = 400;

  private final Process process;
  private final Path out;
  private final Path err;
  private final Thread reaper;

  /** Starts a program in a folder, which also takes what it prints. */
  public Child(Path folder, Map<String, String> environment, Object... command) throws IOException {
    out = Files.createTempFile(folder, ".out", ".log");
    err = Files.createTempFile(folder, ".err", ".log");
    ProcessBuilder builder = new ProcessBuilder(Outcome.words(command)).directory(folder.toFile());
    Map<String, String> variables = builder.environment();
    variables.remove("GOOGLE_APPLICATION_CREDENTIALS");
    variables.put("CLOUDSDK_CONFIG", folder.resolve("no gcloud").toString());
    variables.put("NO_GCE_CHECK", "true");
    variables.put("GCE_METADATA_HOST", "127.0.0.1:9");
    variables.put("JAVA_HOME", System.getProperty("java.home"));
    variables.put("LC_ALL", "C.UTF-8");
    variables.putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    reaper = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(reaper);
  }

  /** Starts {@code speechbeam} from the launcher's jars. */
  public static Child speechbeam(Path folder, Map<String, String> environment, Object... arguments)
      throws IOException {
    Path jar = ROOT.resolve("pipelines/target/lib/speechbeam.jar");
    List<String> options = List.of(QUICK_JVM, "-XX:+UseSerialGC", "-Dspeechbeam.vector=false");
    return new Child(folder, environment, JAVA, options, "-jar", jar, arguments);
  }

  /** Waits for a condition for as long as a busy machine may need. */
  public static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.call()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("waited in vain for " + what);
      }
      Thread.sleep(200);
    }
  }

  /** Waits for a condition, and fails with what the process has printed if it ends first. */
  public void runUntil(String what, Callable<Boolean> condition) throws Exception {
    await(
        what,
        () -> {
          boolean ended = !process.isAlive();
          boolean holds = condition.call();
          if (ended && !holds) {
            throw new AssertionError("ended before " + what + ": " + finish());
          }
          return holds;
        });
  }

  /** Asks the process to end, as Ctrl-C does. */
  public void interrupt() {
    process.destroy();
  }

  /** Waits for its end. */
  public Outcome finish() throws IOException, InterruptedException {
    try {
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw new AssertionError("still running after:\n" + text(err));
      }
      return new Outcome(process.exitValue(), text(out), text(err));
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    Runtime.getRuntime().removeShutdownHook(reaper);
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
