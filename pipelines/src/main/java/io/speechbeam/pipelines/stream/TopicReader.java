package io.speechbeam.pipelines.stream;

import static java.util.Objects.requireNonNull;

import io.speechbeam.pipelines.cli.Console;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.beam.sdk.io.UnboundedSource;
import org.apache.beam.sdk.io.kafka.KafkaRecord;
import org.apache.beam.sdk.io.kafka.KafkaTimestampType;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.joda.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads a share of a topic's partitions, and looks for new ones from time to time. */
final class TopicReader extends UnboundedSource.UnboundedReader<KafkaRecord<byte[], byte[]>> {
  private static final long LOOK_MILLIS = 2_000;
  private static final long COMPLAINT_MILLIS = 60_000;

  /** A poll blocks the worker, and with it any other reader there: so it is short, and rests. */
  private static final Duration POLL = Duration.ofMillis(5);

  private static final long REST_MILLIS = 20;

  /** Records that are known to be there are worth the wait, as Flink pauses after an empty poll. */
  private static final Duration POLL_WHEN_BEHIND = Duration.ofMillis(100);

  private final TopicSource source;
  private final Topic topic;
  private final Consumer<byte[], byte[]> consumer;
  private final TopicAdmin admin;
  private final GroupCommits commits;
  private final Map<String, String> settings;
  private final Map<Integer, Long> offsets = new HashMap<>();
  private final Set<TopicPartition> assigned = new HashSet<>();
  private String topicId;

  /** Whether the job starts anew, and has yet to take its first look at the topic. */
  private boolean anew;

  private @Nullable Future<TopicDescription> look;
  private long nextLook;
  private long nextComplaint;
  private long nextPoll;
  private Iterator<ConsumerRecord<byte[], byte[]>> polled = Collections.emptyIterator();
  private @Nullable KafkaRecord<byte[], byte[]> current;
  private Instant timestamp = Instant.now();

  TopicReader(
      TopicSource source, TopicMark mark, Consumer<byte[], byte[]> consumer, TopicAdmin admin)
      throws IOException {
    this.source = source;
    this.topic = source.topic();
    this.consumer = consumer;
    this.admin = admin;
    this.commits = new GroupCommits(source.holdMillis);
    this.settings = source.settings.of(KafkaSettings.CONSUMER);
    this.topicId = mark.topicId;
    this.anew = mark.isNone();
    this.nextComplaint = timestamp.getMillis() + COMPLAINT_MILLIS;
    offsets.putAll(mark.offsets);
    offsets.keySet().removeIf(partition -> !source.owns(partition));
  }

  @Override
  public boolean start() throws IOException {
    return advance();
  }

  @Override
  public boolean advance() throws IOException {
    return advance(System.currentTimeMillis());
  }

  boolean advance(long now) throws IOException {
    if (!polled.hasNext()) {
      timestamp = Instant.ofEpochMilli(Math.max(now, timestamp.getMillis()));
      poll(now);
    }
    if (!polled.hasNext()) {
      return false;
    }
    ConsumerRecord<byte[], byte[]> record = polled.next();
    offsets.put(record.partition(), record.offset() + 1);
    current =
        new KafkaRecord<>(
            record.topic(),
            record.partition(),
            record.offset(),
            record.timestamp(),
            KafkaTimestampType.valueOf(record.timestampType().name()),
            record.headers(),
            record.key(),
            record.value());
    return true;
  }

  private void poll(long now) throws IOException {
    try {
      if (look == null && now >= nextLook) {
        look = admin.startDescribing();
      }
      if (look != null && look.isDone()) {
        Future<TopicDescription> done = look;
        look = null;
        nextLook = now + LOOK_MILLIS;
        follow(done, now);
        notePositions();
        commit();
      }
      if (!assigned.isEmpty() && now >= nextPoll) {
        polled = consumer.poll(isBehind() ? POLL_WHEN_BEHIND : POLL).iterator();
        nextPoll = polled.hasNext() ? now : now + POLL.toMillis() + REST_MILLIS;
      }
    } catch (OffsetOutOfRangeException e) {
      passLostRecords(e);
    } catch (KafkaException e) {
      throw KafkaClients.failure(topic, e);
    }
  }

  /** Stops the job, unless the user allows it to go on with the first record that is left. */
  private void passLostRecords(OffsetOutOfRangeException lost) throws IOException {
    String fact =
        "the topic no longer has the records at %s, where the job is to go on"
            .formatted(lost.offsetOutOfRangePartitions());
    if (!resetsTo("earliest")) {
      throw new IOException(
          "%s: %s; --resume --kafka-option auto.offset.reset=earliest goes on without them"
              .formatted(topic, fact),
          lost);
    }
    Console.warning(topic.toString(), fact + "; it goes on without them");
    Map<TopicPartition, OffsetAndMetadata> cuts =
        lost instanceof LogTruncationException cut ? cut.divergentOffsets() : Map.of();
    for (TopicPartition partition : lost.partitions()) {
      OffsetAndMetadata cut = cuts.get(partition);
      seek(partition, cut != null ? cut.offset() : beginning(partition));
    }
  }

  /** Takes up the partitions that are new. A topic or broker that is away is waited for. */
  private void follow(Future<TopicDescription> done, long now) throws IOException {
    TopicDescription description;
    try {
      description = admin.await(done);
    } catch (IOException e) {
      if (!(e.getCause() instanceof RetriableException)) {
        throw e;
      }
      complain(String.valueOf(e.getMessage()), now);
      return;
    }
    if (description == null) {
      anew = false;
      complain(topic + ": there is still no such topic", now);
      return;
    }
    if (!TopicMark.agree(topicId, TopicAdmin.id(description))) {
      throw new IOException(topic + ": " + SavedJob.ANOTHER_TOPIC);
    }
    topicId = TopicAdmin.id(description);
    List<TopicPartition> added =
        IntStream.range(0, description.partitions().size())
            .filter(source::owns)
            .mapToObj(partition -> new TopicPartition(topic.name, partition))
            .filter(partition -> !assigned.contains(partition))
            .toList();
    if (assigned.addAll(added)) {
      consumer.assign(assigned);
      added.forEach(this::seek);
    }
    anew = false;
  }

  private void seek(TopicPartition partition) {
    Long known = offsets.get(partition.partition());
    seek(partition, known != null ? known : firstOffset(partition));
  }

  private void seek(TopicPartition partition, long offset) {
    consumer.seek(partition, offset);
    offsets.put(partition.partition(), offset);
  }

  /** A partition that came after the job began is read whole, whatever the settings say. */
  private long firstOffset(TopicPartition partition) {
    Set<TopicPartition> one = Set.of(partition);
    OffsetAndMetadata committed =
        anew && hasGroup() ? consumer.committed(one).get(partition) : null;
    if (anew && committed == null && resetsTo("latest")) {
      return requireNonNull(consumer.endOffsets(one).get(partition));
    }
    return Math.max(beginning(partition), committed == null ? 0 : committed.offset());
  }

  private long beginning(TopicPartition partition) {
    return requireNonNull(consumer.beginningOffsets(Set.of(partition)).get(partition));
  }

  /** Transactions leave markers after the last record, and the broker may delete up to those. */
  private void notePositions() {
    for (TopicPartition partition : assigned) {
      try {
        offsets.put(partition.partition(), consumer.position(partition, Duration.ZERO));
      } catch (TimeoutException leaderIsChanging) {
        // The offset after the last record stands until the next look.
      }
    }
  }

  private void commit() {
    Map<Integer, Long> safe = commits.takeSafe();
    if (safe != null && !safe.isEmpty() && hasGroup()) {
      Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>();
      safe.forEach(
          (partition, offset) ->
              next.put(new TopicPartition(topic.name, partition), new OffsetAndMetadata(offset)));
      consumer.commitAsync(
          next,
          (unused, fault) -> {
            if (fault != null) {
              complain(
                  topic + ": offsets were not committed: " + fault.getMessage(),
                  timestamp.getMillis());
            }
          });
    }
  }

  private boolean isBehind() {
    return assigned.stream().anyMatch(partition -> consumer.currentLag(partition).orElse(0) > 0);
  }

  private boolean resetsTo(String place) {
    return place.equalsIgnoreCase(settings.get(KafkaClients.OFFSET_RESET));
  }

  private boolean hasGroup() {
    return settings.containsKey(KafkaClients.GROUP);
  }

  private void complain(String message, long now) {
    if (now >= nextComplaint && source.owns(0)) {
      nextComplaint = now + COMPLAINT_MILLIS;
      Console.error("warning: " + message);
    }
  }

  @Override
  public KafkaRecord<byte[], byte[]> getCurrent() {
    if (current == null) {
      throw new NoSuchElementException();
    }
    return current;
  }

  @Override
  public Instant getCurrentTimestamp() {
    return timestamp;
  }

  @Override
  public Instant getWatermark() {
    return timestamp;
  }

  @Override
  public TopicMark getCheckpointMark() {
    Map<Integer, Long> reached = Map.copyOf(offsets);
    long began = System.currentTimeMillis();
    return new TopicMark(
        topicId, reached, () -> commits.completed(reached, began, System.currentTimeMillis()));
  }

  @Override
  public TopicSource getCurrentSource() {
    return source;
  }

  @Override
  public void close() {
    try (admin) {
      consumer.close(Duration.ofSeconds(1));
    }
  }
}
