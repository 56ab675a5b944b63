package io.speechbeam.infra.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.infra.kafka.Broker;
import io.speechbeam.infra.testing.Child;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Messages;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Six calls, each a third before a killed TaskManager, before an upgrade, and after it. */
@ExtendWith(SharedCluster.class)
class StreamOnClusterIT {
  private static final int FRAMES_IN_A_CHUNK = 10;
  private static final int CALLS = 6;

  @TempDir Path folder;
  @AutoClose Broker broker;
  private final List<List<FrameChunk>> calls = new ArrayList<>();
  private final List<FrameChunk> undisturbed = new ArrayList<>();
  private final List<FrameChunk> received = new ArrayList<>();

  @BeforeEach
  void makeCalls() throws Exception {
    broker = Broker.start(folder.resolve("broker"));
    EncoderSettings settings = EncoderSettings.defaults();
    for (int i = 0; i < CALLS; i++) {
      List<Frame> frames = Signals.encode(Signals.speech(i, 300), Codec.FR, settings);
      calls.add(Chunker.split("call-" + i, frames, FRAMES_IN_A_CHUNK));
      List<Frame> amr = Signals.transcode(frames, Codec.AMR, settings.withDtx(true));
      undisturbed.addAll(Chunker.split("call-" + i, amr, FRAMES_IN_A_CHUNK));
    }
  }

  @Test
  void aKilledTaskManagerAndAnUpgradeChangeNoBit(LocalCluster cluster) throws Exception {
    List<String> stream =
        List.of(
            "stream",
            "--source=" + broker.uri("in"),
            "--sink=" + broker.uri("out"),
            "--to=amr",
            "--dtx",
            "--checkpoint-interval=1s",
            "--gap-wait=20m",
            "--idle-timeout=30m");
    Map<String, Object> settings =
        Map.of("bootstrap.servers", broker.address(), "auto.offset.reset", "earliest");
    var bytes = new ByteArrayDeserializer();
    try (var in =
            new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        var out = new KafkaConsumer<>(settings, bytes, bytes);
        Child client =
            Child.speechbeam(folder, Map.of(), stream, cluster.option(), "--parallelism=2")) {
      out.assign(IntStream.range(0, 4).mapToObj(i -> new TopicPartition("out", i)).toList());
      send(in, 0, 10);
      client.runUntil("the first third", () -> has(out, 10));
      String job = cluster.job("speechbeam-stream");
      client.runUntil("the counters", () -> cluster.counter(job, "streams_started") == CALLS);
      long before = checkpoints(cluster, job, "total");
      client.runUntil("a checkpoint", () -> latestCheckpoint(cluster, job) > before);

      send(in, 10, 15);
      cluster.killWorkerOf(job);
      send(in, 15, 20);
      client.runUntil("the second third", () -> has(out, 20));
      client.runUntil("the restart", () -> checkpoints(cluster, job, "restored") > 0);

      String savepoint = stopWithSavepoint(cluster, job);
      client.finish().expect(0);
      while (!out.endOffsets(out.assignment()).entrySet().stream()
          .allMatch(end -> out.position(end.getKey()) == end.getValue())) {
        has(out, 20);
      }
      int beforeUpgrade = received.size();
      send(in, 20, 30);
      JsonNode reply =
          cluster.runJar(Map.of("savepointPath", savepoint), stream, "--parallelism=1");
      assertThat(reply.has("jobid")).as("%s", reply).isTrue();
      try {
        Child.await("the last third", () -> has(out, 30));
      } finally {
        cluster.cancel(reply.path("jobid").asText());
      }

      assertThat(Set.copyOf(received)).isEqualTo(Set.copyOf(undisturbed));
      assertThat(received.stream().filter(chunk -> chunk.getPosition() < 10 * FRAMES_IN_A_CHUNK))
          .as("the restart went on from the checkpoint")
          .hasSize(10 * CALLS);
      assertThat(received).as("the upgrade repeated nothing").hasSize(beforeUpgrade + 10 * CALLS);
    }
  }

  private void send(KafkaProducer<byte[], byte[]> in, int from, int to) throws Exception {
    for (List<FrameChunk> call : calls) {
      for (FrameChunk chunk : call.subList(from, to)) {
        byte[] key = chunk.getStreamId().getBytes(UTF_8);
        in.send(new ProducerRecord<>("in", key, Messages.CHUNKS.encode(chunk))).get();
      }
    }
  }

  /** Takes what has come, and returns whether that makes so many chunks of every call. */
  private boolean has(KafkaConsumer<byte[], byte[]> out, int chunks) {
    out.poll(Duration.ofMillis(100)).forEach(r -> received.add(Messages.CHUNKS.decode(r.value())));
    Set<String> places =
        received.stream()
            .map(chunk -> chunk.getStreamId() + "@" + chunk.getPosition())
            .collect(Collectors.toSet());
    return places.size() >= chunks * CALLS;
  }

  private static long checkpoints(LocalCluster cluster, String job, String kind) throws Exception {
    return cluster.get("/jobs/" + job + "/checkpoints").path("counts").path(kind).asLong();
  }

  private static long latestCheckpoint(LocalCluster cluster, String job) throws Exception {
    return cluster.get("/jobs/" + job + "/checkpoints").at("/latest/completed/id").asLong();
  }

  private static String stopWithSavepoint(LocalCluster cluster, String job) throws Exception {
    long before = checkpoints(cluster, job, "total");
    Child.await("all tasks to run", () -> latestCheckpoint(cluster, job) > before);
    String request = cluster.post("/jobs/" + job + "/stop", Map.of()).path("request-id").asText();
    String path = "/jobs/" + job + "/savepoints/" + request;
    Child.await(
        "the savepoint",
        () ->
            cluster.get(path).has("operation")
                && cluster.get(path).at("/status/id").asText().equals("COMPLETED"));
    JsonNode result = cluster.get(path).path("operation");
    assertThat(result.has("location")).as("%s", result).isTrue();
    return result.path("location").asText();
  }
}
