package io.speechbeam.infra.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.speechbeam.infra.kafka.Broker;
import io.speechbeam.infra.testing.Child;
import io.speechbeam.infra.testing.Outcome;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The cluster of {@code infra/cluster}, on a free port, and its REST API. */
final class LocalCluster {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;
  private final int port;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private String jar;

  LocalCluster(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.port = Broker.freePort();
  }

  /** Starts the processes that are not running. */
  void start() throws Exception {
    script("start", port).finish().expect(0);
    Child.await("two TaskManagers", () -> get("/overview").path("taskmanagers").asInt() == 2);
  }

  void stop() throws Exception {
    script("stop").finish().expect(0);
  }

  Child script(Object... arguments) throws IOException {
    Map<String, String> environment =
        Map.of(
            "SPEECHBEAM_CLUSTER_DIR",
            folder.toString(),
            "SPEECHBEAM_CLUSTER_OPTS",
            Child.QUICK_JVM);
    return new Child(folder, environment, Child.ROOT.resolve("infra/cluster"), arguments);
  }

  Path configuration() {
    return folder.resolve("config.yaml");
  }

  String option() {
    return "--flinkMaster=127.0.0.1:" + port;
  }

  /** Sends SIGKILL to a TaskManager on which a task of the job is running. */
  void killWorkerOf(String job) throws Exception {
    // The REST API shows a job as it was up to three seconds ago.
    Child.await("a running task", () -> killedAWorkerOf(job));
  }

  private boolean killedAWorkerOf(String job) throws Exception {
    for (JsonNode vertex : get("/jobs/" + job).path("vertices")) {
      for (JsonNode task : get(vertexPath(job, vertex)).path("subtasks")) {
        if (task.path("status").asText().equals("RUNNING")) {
          String name = task.path("taskmanager-id").asText().replaceFirst("-[0-9]+$", "");
          long id = Long.parseLong(Files.readString(folder.resolve(name + ".pid")).strip());
          assertThat(ProcessHandle.of(id).orElseThrow().destroyForcibly()).isTrue();
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the id of the job of this name, or null. */
  String job(String name) throws Exception {
    for (JsonNode job : get("/jobs/overview").path("jobs")) {
      if (job.path("name").asText().equals(name)) {
        return job.path("jid").asText();
      }
    }
    return null;
  }

  String state(String job) throws Exception {
    return get("/jobs/" + job + "/status").path("status").asText();
  }

  /** Returns the sum of one of our counters over the job's tasks, from Flink's metrics. */
  long counter(String job, String name) throws Exception {
    long sum = 0;
    for (JsonNode vertex : get("/jobs/" + job).path("vertices")) {
      String metrics = vertexPath(job, vertex) + "/subtasks/metrics";
      for (String id : get(metrics).findValuesAsText("id")) {
        if (id.endsWith("speechbeam." + name) || id.endsWith("speechbeam_" + name)) {
          sum += get(metrics + "?get=" + URLEncoder.encode(id, UTF_8)).path(0).path("sum").asLong();
        }
      }
    }
    return sum;
  }

  /** Runs the job jar as the web UI does, and returns the reply. */
  JsonNode runJar(Map<String, Object> settings, Object... arguments) throws Exception {
    if (jar == null) {
      List<byte[]> form = new ArrayList<>();
      String head = "Content-Disposition: form-data; name=\"jarfile\"; filename=\"job.jar\"";
      form.add(("--edge-of-the-form\r\n" + head + "\r\n\r\n").getBytes(UTF_8));
      form.add(Files.readAllBytes(Child.JOB_JAR));
      form.add("\r\n--edge-of-the-form--\r\n".getBytes(UTF_8));
      JsonNode reply =
          send(
              request("/jars/upload")
                  .header("Content-Type", "multipart/form-data; boundary=edge-of-the-form")
                  .POST(
                      BodyPublishers.concat(
                          form.stream()
                              .map(BodyPublishers::ofByteArray)
                              .toArray(HttpRequest.BodyPublisher[]::new))));
      assertThat(reply.path("status").asText()).as("%s", reply).isEqualTo("success");
      jar = Path.of(reply.path("filename").asText()).getFileName().toString();
    }
    var body = JSON.createObjectNode();
    settings.forEach(body::putPOJO);
    return post("/jars/" + jar + "/run", body.putPOJO("programArgsList", Outcome.words(arguments)));
  }

  JsonNode get(String path) throws Exception {
    return send(request(path));
  }

  String page(String path) throws Exception {
    return http.send(request(path).build(), BodyHandlers.ofString()).body();
  }

  JsonNode post(String path, Object body) throws Exception {
    return send(request(path).POST(BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body))));
  }

  void cancel(String job) throws Exception {
    send(request("/jobs/" + job).method("PATCH", BodyPublishers.noBody()));
  }

  private static String vertexPath(String job, JsonNode vertex) {
    return "/jobs/" + job + "/vertices/" + vertex.path("id").asText();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
  }

  private JsonNode send(HttpRequest.Builder request) throws Exception {
    return JSON.readTree(http.send(request.build(), BodyHandlers.ofString()).body());
  }
}
