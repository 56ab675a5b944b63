package io.speechbeam.infra.cluster;

import static io.speechbeam.infra.testing.Recordings.digests;
import static io.speechbeam.infra.testing.Recordings.read;
import static io.speechbeam.infra.testing.Recordings.report;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.infra.gcs.Call;
import io.speechbeam.infra.gcs.GcsServer;
import io.speechbeam.infra.gcs.GcsServer.Fault;
import io.speechbeam.infra.kafka.Broker;
import io.speechbeam.infra.testing.Child;
import io.speechbeam.infra.testing.Outcome;
import io.speechbeam.infra.testing.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Batch jobs with {@code --flinkMaster}. Their inputs come from a server that can hold them up. */
@ExtendWith(SharedCluster.class)
class BatchOnClusterIT {
  private static final int DOWNLOADS_BEFORE_THE_GATE = 8;

  @TempDir Path folder;
  @AutoClose GcsServer server;
  private final Map<String, byte[]> inputs = new TreeMap<>();
  private final AtomicInteger downloads = new AtomicInteger();
  private final CountDownLatch gate = new CountDownLatch(1);

  @BeforeEach
  void fillBucket() throws IOException {
    for (int i = 0; i < 20; i++) {
      inputs.put("day " + i % 3 + "/call-" + i + ".alaw", Recordings.speech(i, 800, Codec.ALAW));
    }
    inputs.put("broken.wav", "RIFF".getBytes(UTF_8));
    server = new GcsServer();
    server.buckets.put("calls", "", inputs);
    server.set(
        call -> {
          if (call.kind() == Call.Kind.DOWNLOAD
              && downloads.incrementAndGet() > DOWNLOADS_BEFORE_THE_GATE) {
            gate.await();
          }
          return Fault.NONE;
        });
  }

  @Test
  void aKilledTaskManagerChangesNoBitAndNoRow(LocalCluster cluster) throws Exception {
    Path calm = folder.resolve("calm");
    Path in = Recordings.write(folder.resolve("in"), inputs);
    Outcome undisturbed = Outcome.of("transcode", in, "-o", calm, "--to=amr", "--dtx").expect(3);

    Outcome disturbed;
    String job;
    try (Child client = transcode(cluster, "killed")) {
      client.runUntil("the gate", () -> downloads.get() > DOWNLOADS_BEFORE_THE_GATE);
      job = cluster.job("killed");

      cluster.killWorkerOf(job);
      gate.countDown();
      disturbed = client.finish().expect(3);
    }

    Map<String, byte[]> results = read(folder.resolve("out"));
    assertThat(digests(results)).hasSize(20).isEqualTo(digests(read(calm)));
    assertThat(report(results)).isEqualTo(report(read(calm)));
    assertThat(report(results))
        .extracting(row -> row.get("name"))
        .containsExactlyInAnyOrderElementsOf(inputs.keySet());
    assertThat(disturbed.out().lines().findFirst())
        .isEqualTo(undisturbed.out().lines().findFirst());
    assertThat(downloads).as("the lost work was done again").hasValueGreaterThan(inputs.size());
    assertThat(disturbed.messages()).anyMatch(line -> line.contains("its tasks were restarted"));
    assertThat(cluster.get("/jobs/" + job).path("vertices"))
        .filteredOn(stage -> stage.path("name").asText().contains("Convert/Convert"))
        .extracting(stage -> stage.path("parallelism").asInt())
        .as("the cluster's slots")
        .containsExactly(4);
  }

  @Test
  void aDetachedJobEndsWithItsReportAfterTheDriverHasGone(LocalCluster cluster) throws Exception {
    Outcome driver =
        transcode(cluster, "detached", "--attachedMode=false", "--parallelism=1")
            .finish()
            .expect(0);
    Path report = folder.resolve("out/" + Recordings.REPORT);
    assertThat(driver.out()).contains(Recordings.REPORT);
    assertThat(report).doesNotExist();

    gate.countDown();
    Child.await(
        "the job's end",
        () -> cluster.state(cluster.job("detached")).matches("FINISHED|FAILED|CANCELED"));

    assertThat(report(read(folder.resolve("out"))))
        .extracting(row -> row.get("name"))
        .containsExactlyInAnyOrderElementsOf(inputs.keySet());
    assertThat(digests(read(folder.resolve("out")))).hasSize(20);
  }

  @Test
  void interruptingTheClientCancelsTheJob(LocalCluster cluster) throws Exception {
    downloads.set(DOWNLOADS_BEFORE_THE_GATE);
    try (Child client = transcode(cluster, "interrupted", "--parallelism=1")) {
      client.runUntil("the job runs", () -> downloads.get() > DOWNLOADS_BEFORE_THE_GATE);
      String job = cluster.job("interrupted");

      client.interrupt();
      Child.await("the cancellation", () -> !cluster.state(job).equals("RUNNING"));
      gate.countDown();

      assertThat(client.finish().messages())
          .hasSize(2)
          .contains("speechbeam: cancelled job " + job)
          .anyMatch(line -> line.contains("the same command resumes"));
      assertThat(cluster.state(job)).isEqualTo("CANCELED");
    }
  }

  @Test
  void aWorkersFaultReachesTheClientAsOneLine(LocalCluster cluster) throws Exception {
    server.set(call -> call.kind() == Call.Kind.DOWNLOAD ? Fault.UNAUTHORIZED : Fault.NONE);

    Outcome outcome =
        transcode(cluster, "denied", "--parallelism=1", "--numberOfExecutionRetries=0").finish();

    assertThat(outcome.failure())
        .matches("gs://calls/day .*alaw: Cloud Storage wants valid credentials.*");
    assertThat(outcome.err()).hasLineCount(1);
  }

  @Test
  void aMasterThatIsNotThereGetsOneLine() throws IOException {
    String nobody = "127.0.0.1:" + Broker.freePort();
    String other = server.option().replaceAll(".*//|/storage.*", "");

    for (String master : new String[] {nobody, other}) {
      Outcome outcome =
          Outcome.of("transcode", "x", "-o", folder, "--to=amr", "--flinkMaster=" + master);
      assertThat(outcome.failure()).startsWith("no Flink cluster answers at " + master + ": ");
    }
    Outcome.of("study", "x", "-o", folder, "--flinkMaster=a b").expect(2);
  }

  private Child transcode(LocalCluster cluster, String name, String... more) throws IOException {
    String[] job = {"transcode", "gs://calls", "--output=out", "--to=amr", "--dtx"};
    return Child.speechbeam(
        folder, Map.of(), job, server.option(), cluster.option(), "--jobName=" + name, more);
  }
}
