package io.speechbeam.infra.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code speechbeam stream} from the packaged jars, in a process with the launcher's settings. */
final class JobProcess implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 180;
  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

  private final Process process;
  private final Path log;
  private final Thread reaper;

  /** Starts the job, with all that it prints going to a log. */
  JobProcess(Path log, List<String> jvmOptions, List<String> arguments) throws IOException {
    this("stream", log, jvmOptions, arguments);
  }

  /** Starts another command in the same way. */
  JobProcess(String name, Path log, List<String> jvmOptions, List<String> arguments)
      throws IOException {
    Path root = Path.of(System.getProperty("speechbeam.root", "."));
    Path scratch = Files.createTempDirectory(log.resolveSibling(""), "tmp");
    String launcher = root.resolve("pipelines/src/main/sh/run.sh").toString();
    List<String> command = new ArrayList<>(List.of("bash", "-c", "source \"$0\"", launcher, name));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("lib", root.resolve("pipelines/target/lib").toString());
    builder.environment().put("cache", scratch.toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SPEECHBEAM_CLASS_DATA", "off");
    builder
        .environment()
        .put("SPEECHBEAM_OPTS", "-Djava.io.tmpdir=" + scratch + " " + String.join(" ", jvmOptions));
    builder.environment().put("NO_GCE_CHECK", "true");
    builder.environment().put("GCE_METADATA_HOST", "127.0.0.1:9");
    this.log = log;
    this.process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    this.reaper = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(reaper);
  }

  String log() throws IOException {
    return Files.readString(log, ISO_8859_1);
  }

  /** Waits for a condition, and fails with the end of the log if the job ends or time runs out. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.call()) {
      if (process.waitFor(200, TimeUnit.MILLISECONDS) || System.nanoTime() > deadline) {
        String text = log();
        throw new IOException(
            "waited in vain for "
                + what
                + ":\n"
                + text.substring(Math.max(0, text.length() - 4000)));
      }
    }
  }

  /** Waits for the job to end by itself, and returns its exit status. */
  int awaitExit() {
    return process.onExit().orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join().exitValue();
  }

  /** Stops the job as Ctrl-C does, and waits for its end. */
  void interrupt() {
    process.toHandle().destroy();
    awaitExit();
  }

  /** Returns the bytes of the objects on its heap, after a full collection that stops the job. */
  long liveHeapBytes() throws IOException {
    String jcmd = JDK.resolve("jcmd").toString();
    Process histogram =
        new ProcessBuilder(jcmd, Long.toString(process.pid()), "GC.class_histogram")
            .redirectErrorStream(true)
            .start();
    String text = new String(histogram.getInputStream().readAllBytes(), ISO_8859_1);
    return number("(?m)^Total +[0-9]+ +([0-9]+)", text);
  }

  /** Returns the memory that the process occupies, or -1 where the system does not tell. */
  long residentBytes() throws IOException {
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    return Files.exists(status)
        ? 1024 * number("VmRSS:\\s+([0-9]+)", Files.readString(status))
        : -1;
  }

  long cpuMillis() {
    return process.info().totalCpuDuration().map(time -> time.toMillis()).orElse(0L);
  }

  /** Kills the job with no chance to clean up. */
  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(reaper);
    process.destroyForcibly().onExit().join();
  }

  private static long number(String pattern, String text) throws IOException {
    Matcher found = Pattern.compile(pattern).matcher(text);
    if (!found.find()) {
      throw new IOException("cannot measure the job's memory: " + text.lines().limit(2).toList());
    }
    return Long.parseLong(found.group(1));
  }
}
