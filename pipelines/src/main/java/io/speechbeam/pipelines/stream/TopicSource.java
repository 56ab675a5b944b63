package io.speechbeam.pipelines.stream;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.NullableCoder;
import org.apache.beam.sdk.io.UnboundedSource;
import org.apache.beam.sdk.io.kafka.KafkaRecord;
import org.apache.beam.sdk.io.kafka.KafkaRecordCoder;
import org.apache.beam.sdk.options.PipelineOptions;
import org.jspecify.annotations.Nullable;

/**
 * A share of the partitions of a topic, those to come included. Flink stores it in savepoints: keep
 * its name and fields.
 *
 * <p>KafkaIO's source fixes its partitions when a job first starts, commits offsets that only a
 * checkpoint backs, and passes over deleted records in silence. This one gives the same elements,
 * because KafkaIO's readers in a savepoint of release 0.1.0 may run in its place.
 */
final class TopicSource extends UnboundedSource<KafkaRecord<byte[], byte[]>, TopicMark> {
  private static final long serialVersionUID = 1;

  final String location;
  final KafkaSettings settings;

  /** How long the job may hold a record before it is in the sink; see {@link GroupCommits}. */
  final long holdMillis;

  /** Where to start if there is no checkpoint of this source. */
  final TopicMark start;

  private final int share;
  private final int shares;

  TopicSource(Topic topic, KafkaSettings settings, long holdMillis) {
    this(topic.toString(), settings, holdMillis, TopicMark.NONE, 0, 1);
  }

  private TopicSource(
      String location,
      KafkaSettings settings,
      long holdMillis,
      TopicMark start,
      int share,
      int shares) {
    this.location = location;
    this.settings = settings;
    this.holdMillis = holdMillis;
    this.start = start;
    this.share = share;
    this.shares = shares;
  }

  TopicSource startingAt(TopicMark mark) {
    return new TopicSource(location, settings, holdMillis, mark, share, shares);
  }

  Topic topic() {
    return Topic.parse("--source", location);
  }

  boolean owns(int partition) {
    return partition % shares == share;
  }

  boolean isSetUpAs(TopicSource other) {
    return location.equals(other.location)
        && settings.equals(other.settings)
        && holdMillis == other.holdMillis;
  }

  @Override
  public List<TopicSource> split(int wanted, PipelineOptions unused) {
    if (shares > 1) {
      return List.of(this);
    }
    return IntStream.range(0, wanted)
        .mapToObj(index -> new TopicSource(location, settings, holdMillis, start, index, wanted))
        .toList();
  }

  @Override
  public TopicReader createReader(PipelineOptions unused, @Nullable TopicMark mark)
      throws IOException {
    return new TopicReader(
        this,
        mark == null ? start : mark,
        KafkaClients.sourceConsumer(settings, topic()),
        new TopicAdmin(settings, KafkaSettings.CONSUMER, topic()));
  }

  @Override
  public Coder<TopicMark> getCheckpointMarkCoder() {
    return new TopicMark.MarkCoder();
  }

  @Override
  public Coder<KafkaRecord<byte[], byte[]>> getOutputCoder() {
    Coder<byte[]> bytes = NullableCoder.of(ByteArrayCoder.of());
    return KafkaRecordCoder.of(bytes, bytes);
  }
}
