package io.speechbeam.infra.kafka;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A real one-node Kafka broker on loopback, in a process of its own. Topics are made on first use,
 * with four partitions. It needs only the JDK, so that {@code infra/broker} runs it from source.
 */
public final class Broker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final long START_SECONDS = 120;

  private final Process process;
  private final int port;
  private final Thread reaper;

  private Broker(Process process, int port) {
    this.process = process;
    this.port = port;
    this.reaper = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(reaper);
  }

  /** Starts a broker on a free port, with its data and its log in a folder. */
  public static Broker start(Path folder) throws IOException, InterruptedException {
    return start(folder, freePort(), Map.of());
  }

  /** Starts a broker, with settings over the defaults, and returns once it serves. */
  public static Broker start(Path folder, int port, Map<String, String> settings)
      throws IOException, InterruptedException {
    Path log = Files.createDirectories(folder).resolve("broker.log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info",
                "-cp",
                classPath(),
                "kafka.Kafka",
                configure(folder.toAbsolutePath(), port, settings).toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Broker broker = new Broker(process, port);
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(START_SECONDS);
    while (!Files.readString(log, ISO_8859_1).contains("Kafka Server started")) {
      if (process.waitFor(100, TimeUnit.MILLISECONDS) || System.nanoTime() > deadline) {
        broker.close();
        boolean taken = Files.readString(log, ISO_8859_1).contains("Address already in use");
        throw new IOException(
            taken ? "port " + port + " is in use" : "the broker did not start; see " + log);
      }
    }
    return broker;
  }

  /** Returns a loopback port that is free now. */
  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Returns {@code host:port}, for {@code bootstrap.servers}. */
  public String address() {
    return HOST + ":" + port;
  }

  /** Returns a topic's location, for {@code --source} and {@code --sink}. */
  public String uri(String topic) {
    return "kafka://" + address() + "/" + topic;
  }

  /** Ends the broker at once. */
  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(reaper);
    process.destroyForcibly().onExit().join();
  }

  /** Runs {@code start FOLDER PORT}, which leaves the broker running, or {@code stop FOLDER}. */
  public static void main(String[] arguments) throws InterruptedException {
    Path folder = Path.of(arguments[1]).toAbsolutePath();
    try {
      Optional<ProcessHandle> running = find(folder);
      if (arguments[0].equals("stop")) {
        running.ifPresent(Broker::stop);
        System.out.println(running.isPresent() ? "Kafka has stopped" : "Kafka is not running");
      } else if (running.isPresent()) {
        System.out.println("Kafka is running already");
      } else {
        Broker broker = start(folder, Integer.parseInt(arguments[2]), Map.of());
        Files.writeString(folder.resolve("pid"), Long.toString(broker.process.pid()));
        Runtime.getRuntime().removeShutdownHook(broker.reaper);
        System.out.println("Kafka is at " + broker.uri("TOPIC") + ", with its data in " + folder);
      }
    } catch (IOException e) {
      System.err.println("broker: " + e.getMessage());
      System.exit(1);
    }
  }

  /** A stored id may since have gone to another process, which then started after it was stored. */
  private static Optional<ProcessHandle> find(Path folder) throws IOException {
    Path file = folder.resolve("pid");
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    long written = Files.getLastModifiedTime(file).toMillis();
    return ProcessHandle.of(Long.parseLong(Files.readString(file).strip()))
        .filter(process -> process.info().command().orElse("").endsWith("java"))
        .filter(p -> p.info().startInstant().map(at -> at.toEpochMilli() <= written).orElse(false));
  }

  private static void stop(ProcessHandle process) {
    process.destroy();
    process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join();
    process.destroyForcibly();
  }

  private static Path configure(Path folder, int port, Map<String, String> settings)
      throws IOException {
    Path data = Files.createDirectories(folder.resolve("data"));
    if (!Files.exists(data.resolve("meta.properties"))) {
      // All that formatting the storage comes to, for a quorum that is named in the settings.
      Files.writeString(
          data.resolve("meta.properties"),
          """
          version=1
          node.id=1
          cluster.id=c3BlZWNoYmVhbS1sb2NhbA
          directory.id=c3BlZWNoYmVhbS1kYXRhMQ
          """);
    }
    String controller = HOST + ":" + freePort();
    Properties all = new Properties();
    all.put("process.roles", "broker,controller");
    all.put("node.id", "1");
    all.put("controller.quorum.voters", "1@" + controller);
    all.put("listeners", "CLIENTS://" + HOST + ":" + port + ",CONTROLLER://" + controller);
    all.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
    all.put("inter.broker.listener.name", "CLIENTS");
    all.put("controller.listener.names", "CONTROLLER");
    all.put("log.dirs", data.toString());
    all.put("num.partitions", "4");
    all.put("offsets.topic.num.partitions", "1");
    all.put("offsets.topic.replication.factor", "1");
    all.put("transaction.state.log.min.isr", "1");
    all.put("transaction.state.log.replication.factor", "1");
    all.put("group.initial.rebalance.delay.ms", "0");
    all.put("log.cleaner.dedupe.buffer.size", "4194304");
    all.putAll(settings);
    Path file = folder.resolve("server.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      all.store(out, null);
    }
    return file;
  }

  /** Has Maven resolve the broker's jars, unless that has been done and they are still there. */
  private static String classPath() throws IOException, InterruptedException {
    Path project = Path.of(System.getProperty("speechbeam.root", "."), "infra", "kafka");
    Path pom = project.resolve("pom.xml");
    Path list = project.resolve("target/classpath");
    if (!Files.exists(list)
        || Files.getLastModifiedTime(list).compareTo(Files.getLastModifiedTime(pom)) < 0
        || !Stream.of(Files.readString(list).split(File.pathSeparator, -1))
            .allMatch(jar -> Files.exists(Path.of(jar)))) {
      Path log = Files.createDirectories(project.resolve("target")).resolve("resolve.log");
      Process maven =
          new ProcessBuilder("mvn", "-B", "-f", pom.toString(), "dependency:build-classpath")
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      if (maven.waitFor() != 0) {
        throw new IOException("Maven could not fetch Kafka; see " + log);
      }
    }
    return Files.readString(list);
  }
}
