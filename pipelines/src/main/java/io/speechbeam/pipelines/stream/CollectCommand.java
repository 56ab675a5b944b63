package io.speechbeam.pipelines.stream;

import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Target;
import io.speechbeam.pipelines.cli.CodecOptions;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Locations;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.records.Messages;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

/** {@code speechbeam collect}. */
@Command(
    description =
        "Collects a Kafka topic from its start into one file for each stream, and lists any dead"
            + " letters in it. Ctrl-C writes what has been read.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  speechbeam collect --source kafka://localhost:9092/out --output heard --to wav-ulaw",
      "  speechbeam collect --source kafka://localhost:9092/out.dead-letters --wait 0"
    })
public final class CollectCommand implements Callable<Integer> {
  private static final long STALL_MILLIS = 60_000;
  private static final long FOLLOW_MILLIS = 30_000;

  @Option(
      names = "--source",
      required = true,
      paramLabel = "URI",
      description = "kafka://host:port/topic")
  String source = "";

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The folder for the files, which are named by stream id (default: collected).")
  String output = "collected";

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "The files' format (default: wav): " + CodecOptions.FORMATS)
  String to = "wav";

  @Mixin CodecOptions codecOptions;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      converter = Millis.class,
      description =
          "Read until the topic has been quiet this long (default: 5s); with 0, only what is"
              + " there now.")
  long quietMillis = 5_000;

  @Option(
      names = "--follow",
      paramLabel = "TIME",
      converter = Millis.class,
      description =
          "The longest to go on reading a topic that does not fall quiet, after what was there at"
              + " first (default: 30s more than --wait).")
  @Nullable Long followMillis;

  @Option(
      names = "--overwrite",
      description = "Replace files that have audio which the topic no longer has.")
  boolean overwrite;

  @Mixin SchemaOptions schemaOptions;
  @Mixin KafkaOptions kafkaOptions;

  @Unmatched List<String> beamArguments = new ArrayList<>();

  private volatile boolean interrupted;

  /** For picocli. */
  public CollectCommand() {}

  @Override
  public Integer call() throws IOException {
    Topic topic = Topic.parse("--source", source);
    List<String> locations = new ArrayList<>(schemaOptions.locations);
    locations.addAll(List.of(output, kafkaOptions.location(), codecOptions.location()));
    Locations.prepare(beamArguments, locations.toArray(new String[0]));
    Format format = UsageException.parsing("--to", () -> AvroFormats.withBuiltIn().named(to));
    Target target = codecOptions.toTarget(format);
    KafkaSettings kafka = kafkaOptions.toSettings();
    Messages<FrameChunk> chunks = Messages.CHUNKS.withSchemas(schemaOptions.read());
    TopicAdmin.checkSource(kafka, topic, false);
    CompletableFuture<Void> done = new CompletableFuture<>();
    OnStop finishing =
        new OnStop(
            () -> {
              Console.error("stopping; writing what has been read");
              interrupted = true;
              done.join();
            });
    try (finishing;
        Collector collector = new Collector(chunks)) {
      try (Consumer<byte[], byte[]> consumer = KafkaClients.consumer(kafka, topic)) {
        read(consumer, topic, collector);
      } catch (KafkaException e) {
        throw KafkaClients.failure(topic, e);
      }
      return collector.write(output, overwrite, target);
    } finally {
      done.complete(null);
    }
  }

  private void read(Consumer<byte[], byte[]> consumer, Topic topic, Collector collector)
      throws IOException {
    List<TopicPartition> partitions =
        consumer.partitionsFor(topic.name).stream()
            .map(partition -> new TopicPartition(topic.name, partition.partition()))
            .toList();
    consumer.assign(partitions);
    consumer.seekToBeginning(partitions);
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
    long heard = System.currentTimeMillis();
    long behindUntil = heard;
    long follow = followMillis == null ? quietMillis + FOLLOW_MILLIS : followMillis;
    while (!interrupted) {
      long now = System.currentTimeMillis();
      long quiet = now - heard;
      boolean caughtUp =
          ends.entrySet().stream()
              .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
      behindUntil = caughtUp ? behindUntil : now;
      if (caughtUp && quiet >= quietMillis) {
        return;
      } else if (caughtUp && now - behindUntil >= follow) {
        Console.warning(
            topic.toString(), "still busy; a later collect completes the calls that are under way");
        return;
      } else if (!caughtUp && quiet >= STALL_MILLIS) {
        throw new TimeoutException();
      }
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(200))) {
        collector.add(
            topic.name + "/" + record.partition() + "@" + record.offset(), record.value());
        heard = System.currentTimeMillis();
      }
    }
  }
}
