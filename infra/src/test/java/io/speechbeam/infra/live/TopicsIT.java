package io.speechbeam.infra.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.infra.kafka.Broker;
import io.speechbeam.pipelines.Main;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.Messages;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Topics that change under a job, and a checkpoint and messages that release 0.1.0 wrote. */
class TopicsIT {
  private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1");
  private static final EncoderSettings DEFAULTS = EncoderSettings.defaults();

  /**
   * The release played four calls into {@code messages.bin}, each message after its length. Its
   * job, to AMR with DTX and into a folder, had read those before frame 200 but for the ones at
   * 170. So the checkpoint has codecs in mid-call, chunks that wait, and an open window.
   */
  private static final Path STORED =
      Path.of(System.getProperty("speechbeam.root"), "pipelines/src/test/resources/stored/v1");

  @TempDir static Path shared;
  @AutoClose static Broker broker;
  @AutoClose static Admin admin;

  @TempDir Path folder;

  @BeforeAll
  static void startBroker() throws Exception {
    broker = Broker.start(shared);
    admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
  }

  @Test
  void theReleasesCheckpointResumesThroughAnotherHostAndFollowsNewPartitions() throws Exception {
    Path out = folder.resolve("moved");
    Path checkpoints = out.resolve("_speechbeam/checkpoints");
    PathUtils.copyDirectory(
        STORED.resolve("checkpoint"),
        Files.createDirectories(checkpoints.resolve("job/run/chk-5")));
    List<byte[]> read = new ArrayList<>();
    List<byte[]> unread = new ArrayList<>();
    Map<String, List<Frame>> calls = new TreeMap<>();
    for (byte[] message : storedMessages()) {
      FrameChunk chunk = Messages.CHUNKS.decode(message);
      calls
          .computeIfAbsent(chunk.getStreamId(), id -> new ArrayList<>())
          .addAll(Chunks.frames(chunk));
      (chunk.getPosition() < 200 && chunk.getPosition() != 170 ? read : unread).add(message);
    }
    send("in", null, read);
    List<String> arguments = new ArrayList<>(List.of("--source=" + broker.uri("in"), "--resume"));
    arguments.addAll(List.of("--sink=" + out, "--to=amr", "--dtx", "--gap-wait=1h", "--shards=2"));
    arguments.addAll(List.of("--window=1s", "--checkpoint-interval=1s"));
    int port = Broker.freePort();
    Files.writeString(folder.resolve("config.yaml"), "rest.bind-port: " + port + "\n");
    arguments.add("--flinkConfDir=" + folder);

    try (JobProcess job = new JobProcess(folder.resolve("job.log"), QUICK_START, arguments)) {
      job.await("a checkpoint", () -> Checkpoints.latest(checkpoints) > 6);
      admin.createPartitions(Map.of("in", NewPartitions.increaseTo(5))).all().get();
      // The last message is no chunk, and its dead letter shows that all have been read.
      unread.add(new byte[1]);
      send("in", 4, unread);
      job.await("the new partition", () -> job.log().contains("dead letter (undecodable): in/4"));
      StreamIT.drain(port, folder);
      assertThat(job.awaitExit()).isZero();
    }

    assertThat(calls).hasSize(4);
    for (Map.Entry<String, List<Frame>> call : calls.entrySet()) {
      assertThat(StreamIT.written(out, call.getKey()))
          .isEqualTo(Signals.transcode(call.getValue(), Codec.AMR, DEFAULTS.withDtx(true)));
    }
  }

  @Test
  void aMistypedSourceIsNotMadeAndAStoppedJobSaysWhatWaits() throws Exception {
    List<String> arguments =
        List.of("--source=" + broker.uri("clals"), "--sink=" + folder.resolve("out"), "--to=ulaw");

    try (JobProcess job = new JobProcess(folder.resolve("job.log"), QUICK_START, arguments)) {
      job.await("the start", () -> job.log().contains("running"));
      job.interrupt();

      assertThat(job.log()).contains("clals: there is no such topic", "open window", "--resume");
    }
    assertThat(admin.listTopics().names().get()).doesNotContain("clals");
  }

  @Test
  void aCompactedTopicIsRefusedAsASink() throws Exception {
    NewTopic compacted =
        new NewTopic("compacted", 1, (short) 1).configs(Map.of("cleanup.policy", "compact"));
    admin.createTopics(List.of(compacted)).all().get();
    Path call = Files.write(folder.resolve("call.ulaw"), new byte[1600]);

    assertThat(Main.run("play", call.toString(), "--sink", broker.uri("compacted"))).isNotZero();
    assertThat(Main.run("play", call.toString(), "--sink", broker.uri("plain"))).isZero();
  }

  @Test
  void collectEndsOnATopicThatNeverFallsQuiet() throws Exception {
    Chunker call = new Chunker("endless", 1);
    Frame frame = Signals.encode(new short[160], Codec.ULAW, DEFAULTS).get(0);
    call.add(frame);
    send("busy", 0, List.of(Messages.CHUNKS.encode(call.add(frame))));

    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(
            () ->
                Main.run(
                    "collect",
                    "--source=" + broker.uri("busy"),
                    "--output=" + folder,
                    "--wait=1h",
                    "--follow=1s"));
    for (int i = 0; i < 3000 && !status.isDone(); i++) {
      send("busy", 0, List.of(Messages.CHUNKS.encode(call.add(frame))));
    }

    assertThat(status).isCompletedWithValue(0);
    assertThat(folder.resolve("endless.wav")).isNotEmptyFile();
  }

  @Test
  void aStoppedCollectWritesWhatItHasRead() throws Exception {
    send("stopped", 0, List.of(storedMessages().get(0), new byte[1]));
    Path out = folder.resolve("out");
    List<String> arguments =
        List.of("--source=" + broker.uri("stopped"), "--output=" + out, "--wait=1h");

    try (JobProcess collect =
        new JobProcess("collect", folder.resolve("log"), QUICK_START, arguments)) {
      collect.await("the last message", () -> collect.log().contains("stopped/0@1"));
      collect.interrupt();
    }

    assertThat(out).isDirectoryContaining("glob:**.wav");
  }

  private static List<byte[]> storedMessages() throws IOException {
    List<byte[]> messages = new ArrayList<>();
    try (var in = new DataInputStream(Files.newInputStream(STORED.resolve("messages.bin")))) {
      while (in.available() > 0) {
        messages.add(in.readNBytes(in.readInt()));
      }
    }
    return messages;
  }

  /** Without a partition, each message goes where its stream's id sends it. */
  private static void send(String topic, Integer partition, List<byte[]> messages)
      throws Exception {
    Map<String, Object> settings = Map.of("bootstrap.servers", broker.address());
    try (var producer =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      for (byte[] message : messages) {
        byte[] key =
            partition == null
                ? Messages.CHUNKS.decode(message).getStreamId().getBytes(UTF_8)
                : null;
        producer.send(new ProducerRecord<>(topic, partition, key, message)).get();
      }
    }
  }
}
