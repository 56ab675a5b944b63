package io.speechbeam.infra.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.Input;
import io.speechbeam.infra.kafka.Broker;
import io.speechbeam.pipelines.Main;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.records.ChunkWriter;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.Messages;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands as processes, on Flink, with a real broker that asks for a password. */
class StreamIT {
  private static final EncoderSettings DEFAULTS = EncoderSettings.defaults();
  private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1");
  private static final List<Codec> CODECS =
      List.of(Codec.AMR, Codec.EFR, Codec.HR, Codec.FR, Codec.ALAW, Codec.PCM);
  private static final String SECRET = "quince7harbour";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"ops\" password=\""
          + SECRET
          + "\"";
  private static final Map<String, String> SECURITY =
      Map.of(
          "security.protocol", "SASL_PLAINTEXT",
          "sasl.mechanism", "PLAIN",
          "sasl.jaas.config", LOGIN + ";");

  @TempDir static Path shared;
  private static Broker broker;
  private static String settingsFile;

  @TempDir Path folder;

  @BeforeAll
  static void startBroker() throws Exception {
    broker =
        Broker.start(
            shared.resolve("broker"),
            Broker.freePort(),
            Map.of(
                "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.clients.plain.sasl.jaas.config",
                    LOGIN + " user_ops=\"" + SECRET + "\";"));
    List<String> lines = SECURITY.entrySet().stream().map(Object::toString).toList();
    settingsFile = Files.write(shared.resolve("client.properties"), lines).toString();
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void aJobKilledInMidStreamResumesFromItsCheckpointBitExactly() throws Exception {
    List<List<FrameChunk>> streams = new ArrayList<>();
    List<FrameChunk> undisturbed = new ArrayList<>();
    for (Codec codec : CODECS) {
      List<Frame> frames = Signals.encode(speech(codec), codec, DEFAULTS.withDtx(true));
      streams.add(Chunker.split(codec.id(), frames, 10));
      List<Frame> amr = Signals.transcode(frames, Codec.AMR, DEFAULTS.withDtx(true));
      undisturbed.addAll(Chunker.split(codec.id(), amr, 10));
    }
    Path checkpoints = folder.resolve("check points");
    List<String> arguments = new ArrayList<>(List.of("--verbose", "--to", "amr", "--dtx"));
    arguments.addAll(List.of("--source", broker.uri("in"), "--sink", broker.uri("out")));
    arguments.addAll(List.of("--kafka-config", settingsFile, "--gap-wait", "10m"));
    arguments.addAll(List.of("--checkpoint-dir", checkpoints.toString()));
    List<FrameChunk> received = new ArrayList<>();
    String logs;

    try (var out = consumer("out");
        var producer = producer()) {
      try (JobProcess job = start(arguments, "--checkpoint-interval=2s")) {
        // Chunk 10 is withheld, so the checkpoint also has chunks that wait in the buffer.
        send(producer, streams, 0, 10);
        send(producer, streams, 11, 15);
        producer.send(new ProducerRecord<>("in", "not a chunk".getBytes(UTF_8))).get();
        job.await("the first chunks", () -> poll(out, received) >= 10L * CODECS.size());
        long before = Checkpoints.latest(checkpoints);
        job.await("a checkpoint", () -> Checkpoints.latest(checkpoints) > before + 1);
        send(producer, streams, 8, 20);
        job.await("output past the checkpoint", () -> poll(out, received) > 10L * CODECS.size());
        logs = job.log();
      }
      send(producer, streams, 18, 30);
      try (JobProcess job = start(arguments, "--resume")) {
        job.await("all chunks", () -> poll(out, received) >= undisturbed.size());
        logs += job.log();
      }
    }

    assertThat(new HashSet<>(received)).isEqualTo(new HashSet<>(undisturbed));
    assertThat(received.stream().filter(chunk -> chunk.getPosition() < 100))
        .as("what came before the checkpoint is not sent again")
        .hasSize(10 * CODECS.size());
    assertThat(logs).contains("sasl.jaas.config = [hidden]").doesNotContain(SECRET);
    try (Stream<Path> files = Files.walk(checkpoints)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, ISO_8859_1)).doesNotContain(SECRET);
      }
    }
    try (var letters = consumer("out.dead-letters")) {
      DeadLetter letter =
          Messages.DEAD_LETTERS.decode(
              letters.poll(Duration.ofSeconds(30)).iterator().next().value());
      assertThat(letter.getReason()).isEqualTo("undecodable");
      assertThat(UTF_8.decode(letter.getPayload()).toString()).isEqualTo("not a chunk");
    }
  }

  @Test
  void filesPlayedIntoATopicAreCollectedUnchanged() throws IOException {
    byte[] amr = amrFile();
    Files.write(Files.createDirectories(folder.resolve("in/day 1")).resolve("café.amr"), amr);
    String topic = broker.uri("played");
    String in = folder.resolve("in").toString();
    String out = folder.resolve("out").toString();

    assertThat(Main.run("play", in, "--sink", topic, "--kafka-config", settingsFile)).isZero();
    assertThat(
            Main.run(
                "collect",
                "--source=" + topic,
                "--output=" + out,
                "--to=amr",
                "--wait=0",
                "--kafka-config=" + settingsFile))
        .isZero();

    assertThat(folder.resolve("out/day 1/café.amr")).hasBinaryContent(amr);
  }

  @Test
  void aWatchedFolderIsReadOnceAcrossARestartAndADrainWritesAllThatWaits() throws Exception {
    Path in = Files.createDirectories(folder.resolve("in [new]"));
    Path out = folder.resolve("out");
    Path checkpoints = out.resolve("_speechbeam/checkpoints");
    byte[] amr = amrFile();
    List<Frame> expected = Signals.transcode(InMemory.read(amr, "amr"), Codec.ULAW, DEFAULTS);
    List<String> arguments = new ArrayList<>(List.of("--to=ulaw", "--poll=100ms"));
    arguments.addAll(List.of("--source=" + in, "--sink=" + out, "--checkpoint-interval=500ms"));

    Files.write(in.resolve("first.amr"), amr);
    Files.writeString(in.resolve("broken.wav"), "RIFF");
    try (JobProcess job = start(arguments, "--window=1s")) {
      job.await("the first file", () -> written(out, "first").size() == expected.size());
      job.await(
          "a dead letter", () -> !avroFiles(out.resolve("_speechbeam/dead-letters")).isEmpty());
      long before = Checkpoints.latest(checkpoints);
      job.await("a checkpoint", () -> Checkpoints.latest(checkpoints) > before + 1);
      assertThat(job.log()).contains("dead letter (undecodable): ", "broken.wav");
    }
    // The stray byte gives a warning, which shows that the chunks before it have been read.
    List<FrameChunk> chunks = Chunker.split("second", InMemory.read(amr, "amr"), 100);
    try (OutputStream file = Files.newOutputStream(in.resolve("second.avro"))) {
      ChunkWriter writer = ChunkWriter.of(file);
      writer.write(chunks.get(0));
      writer.write(chunks.get(2));
      writer.finish();
      file.write(2);
    }
    int port = Broker.freePort();
    Files.writeString(folder.resolve("config.yaml"), "rest.bind-port: " + port + "\n");
    arguments.addAll(List.of("--window=300d", "--gap-wait=1h", "--flinkConfDir=" + folder));
    try (JobProcess job = start(arguments, "--resume", "--parallelism=1")) {
      job.await("the second file", () -> job.log().contains("dead letter (warning)"));
      assertThat(written(out, "second")).isEmpty();
      drain(port, folder);
      assertThat(job.awaitExit()).isZero();
      assertThat(job.log()).doesNotContain("broken.wav");
    }

    assertThat(written(out, "first")).isEqualTo(expected);
    List<Frame> concealed = new ArrayList<>(InMemory.read(amr, "amr"));
    Collections.fill(concealed.subList(100, 200), new Frame().set(Codec.AMR, FrameType.LOST));
    assertThat(written(out, "second"))
        .isEqualTo(Signals.transcode(concealed, Codec.ULAW, DEFAULTS));
  }

  static void drain(int port, Path folder) throws IOException, InterruptedException {
    HttpClient http = HttpClient.newHttpClient();
    String jobs = "http://127.0.0.1:" + port + "/jobs";
    String list =
        http.send(HttpRequest.newBuilder(URI.create(jobs)).build(), BodyHandlers.ofString()).body();
    String id = list.replaceFirst(".*\"([0-9a-f]{32})\".*", "$1");
    String order = "{\"drain\":true,\"targetDirectory\":\"" + folder.toUri() + "\"}";
    HttpRequest stop =
        HttpRequest.newBuilder(URI.create(jobs + "/" + id + "/stop"))
            .POST(BodyPublishers.ofString(order))
            .build();
    assertThat(http.send(stop, BodyHandlers.ofString()).statusCode()).isEqualTo(202);
  }

  private JobProcess start(List<String> arguments, String... more) throws IOException {
    List<String> all = Stream.concat(arguments.stream(), Stream.of(more)).toList();
    return new JobProcess(Files.createTempFile(folder, "job", ".log"), QUICK_START, all);
  }

  private static short[] speech(Codec codec) {
    return Signals.withHoming(Signals.speech(codec.id().hashCode(), 300), 250, 2);
  }

  private static byte[] amrFile() throws IOException {
    List<Frame> frames = Signals.encode(speech(Codec.AMR), Codec.PCM, DEFAULTS);
    return InMemory.write(frames, "amr", DEFAULTS.withDtx(true));
  }

  /** Sends a range of every stream's chunks, shuffled. */
  private static void send(
      KafkaProducer<byte[], byte[]> producer, List<List<FrameChunk>> streams, int from, int to)
      throws Exception {
    List<FrameChunk> chunks = new ArrayList<>();
    streams.forEach(stream -> chunks.addAll(stream.subList(from, to)));
    Collections.shuffle(chunks, new Random(from));
    for (FrameChunk chunk : chunks) {
      byte[] key = chunk.getStreamId().getBytes(UTF_8);
      producer.send(new ProducerRecord<>("in", key, Messages.CHUNKS.encode(chunk))).get();
    }
  }

  /** Adds what has come, and returns the number of different places that have a chunk. */
  private static long poll(KafkaConsumer<byte[], byte[]> consumer, List<FrameChunk> received) {
    consumer
        .poll(Duration.ofMillis(100))
        .forEach(r -> received.add(Messages.CHUNKS.decode(r.value())));
    return received.stream().map(c -> c.getStreamId() + "@" + c.getPosition()).distinct().count();
  }

  private static Map<String, Object> clientSettings() {
    Map<String, Object> settings = new HashMap<>(SECURITY);
    settings.put("bootstrap.servers", broker.address());
    settings.put("auto.offset.reset", "earliest");
    return settings;
  }

  private static KafkaProducer<byte[], byte[]> producer() {
    return new KafkaProducer<>(
        clientSettings(), new ByteArraySerializer(), new ByteArraySerializer());
  }

  private static KafkaConsumer<byte[], byte[]> consumer(String topic) {
    var consumer =
        new KafkaConsumer<>(
            clientSettings(), new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.assign(Stream.of(0, 1, 2, 3).map(index -> new TopicPartition(topic, index)).toList());
    return consumer;
  }

  private static List<Path> avroFiles(Path place) throws IOException {
    if (!Files.isDirectory(place)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(place)) {
      return files.filter(file -> file.toString().endsWith(".avro")).toList();
    }
  }

  /** Returns a stream's frames in the windowed files, any duplicates included. */
  static List<Frame> written(Path out, String id) throws IOException {
    List<FrameChunk> chunks = new ArrayList<>();
    for (Path file : avroFiles(out)) {
      try (Input input = Input.of(file)) {
        ChunkReader reader = ChunkReader.open(input);
        for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
          chunks.add(chunk);
        }
      }
    }
    return chunks.stream()
        .filter(chunk -> chunk.getStreamId().equals(id))
        .sorted(Comparator.comparingLong(FrameChunk::getPosition))
        .flatMap(chunk -> Chunks.frames(chunk).stream())
        .toList();
  }
}
