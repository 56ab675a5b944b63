package io.speechbeam.pipelines.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.stream.DecodeChunks;
import io.speechbeam.transforms.stream.StreamResult;
import io.speechbeam.transforms.stream.TranscodeStreams;
import io.speechbeam.transforms.stream.WatchFolder;
import java.util.Objects;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.Read;
import org.apache.beam.sdk.io.kafka.KafkaIO;
import org.apache.beam.sdk.io.kafka.KafkaRecord;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Wires the live job. The names of its steps identify their state in savepoints: keep them. */
final class StreamJob {
  static final String SOURCE_PREFIX = "Source-";

  /** The name that KafkaIO gave this step in release 0.1.0. */
  private static final String TOPIC_STEP =
      "/KafkaIO.Read.ReadFromKafkaViaUnbounded/Read(KafkaUnboundedSource)";

  private final Pipeline pipeline;
  private final KafkaSettings kafka;
  private final long windowMillis;

  StreamJob(Pipeline pipeline, KafkaSettings kafka, long windowMillis) {
    this.pipeline = pipeline;
    this.kafka = kafka;
    this.windowMillis = windowMillis;
  }

  StreamResult read(TopicSource source, DecodeChunks decode) {
    return pipeline
        .apply(sourceName(source.location) + TOPIC_STEP, Read.from(source))
        .apply("Origins", ParDo.of(new OriginFn()))
        .apply("Records", decode);
  }

  StreamResult read(String folder, WatchFolder watch) {
    return pipeline.apply(sourceName(folder), watch);
  }

  void transcode(
      StreamResult source,
      TranscodeStreams transform,
      String sink,
      WindowFiles.Content content,
      int shards,
      String deadLetters) {
    StreamResult result = source.chunks().apply("Streams", transform);
    write("Sink", result.chunks().apply("Encode", ParDo.of(new EncodeFn())), sink, content, shards);
    PCollection<KV<byte[], byte[]>> letters =
        PCollectionList.of(source.deadLetters())
            .and(result.deadLetters())
            .apply("Rejected", Flatten.pCollections())
            .apply("Report", ParDo.of(new DeadLetterFn(Topic.isTopic(deadLetters))));
    write("DeadLetters", letters, deadLetters, WindowFiles.Content.DEAD_LETTERS, 1);
  }

  private void write(
      String name,
      PCollection<KV<byte[], byte[]>> messages,
      String location,
      WindowFiles.Content content,
      int shards) {
    if (!Topic.isTopic(location)) {
      WindowFiles files = new WindowFiles(location, content);
      messages.apply(name + "Files", new WriteWindows(files, windowMillis, shards));
      return;
    }
    Topic topic = Topic.parse(name, location);
    messages.apply(
        name + "Topic",
        KafkaIO.<byte[], byte[]>write()
            .withBootstrapServers(topic.servers)
            .withTopic(topic.name)
            .withKeySerializer(ByteArraySerializer.class)
            .withValueSerializer(ByteArraySerializer.class)
            .withProducerFactoryFn(KafkaClients.producerFactory(kafka)));
  }

  /**
   * A restored source reads where it read before, whatever the job now says. With the location in
   * its name, Flink refuses to resume with another source instead of ignoring it.
   */
  static String sourceName(String location) {
    return SOURCE_PREFIX + Digests.brief(location).substring(0, 8);
  }

  private static final class OriginFn
      extends DoFn<KafkaRecord<byte[], byte[]>, KV<String, byte[]>> {
    private static final long serialVersionUID = 1;

    @ProcessElement
    public void process(
        @Element KafkaRecord<byte[], byte[]> record, OutputReceiver<KV<String, byte[]>> out) {
      String origin = record.getTopic() + "/" + record.getPartition() + "@" + record.getOffset();
      out.output(KV.of(origin, Objects.requireNonNullElse(record.getKV().getValue(), new byte[0])));
    }
  }

  private static final class EncodeFn extends DoFn<FrameChunk, KV<byte[], byte[]>> {
    private static final long serialVersionUID = 1;

    @ProcessElement
    public void process(@Element FrameChunk chunk, OutputReceiver<KV<byte[], byte[]>> out) {
      out.output(KV.of(chunk.getStreamId().getBytes(UTF_8), Messages.encodeForOldest(chunk)));
    }
  }
}
