package io.speechbeam.pipelines.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsResult;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.errors.LeaderNotAvailableException;
import org.apache.kafka.common.internals.KafkaFutureImpl;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Kafka source without a broker. Each partition has the offsets from 10 up to 20. */
class TopicReaderTest {
  private static final Topic TOPIC = Topic.parse("--source", "kafka://127.0.0.1:9/in");
  private static final TopicPartition FIRST = new TopicPartition("in", 0);
  private static final TopicPartition SECOND = new TopicPartition("in", 1);

  private final MockConsumer<byte[], byte[]> consumer =
      new MockConsumer<>(OffsetResetStrategy.NONE);
  private TopicReader reader;
  private int partitions = 1;
  private Exception lookFault;
  private long now = System.currentTimeMillis();

  @BeforeEach
  void fill() {
    consumer.updateBeginningOffsets(Map.of(FIRST, 10L, SECOND, 10L));
    consumer.updateEndOffsets(Map.of(FIRST, 20L, SECOND, 20L));
  }

  @ParameterizedTest
  @CsvSource({"'', 10", "earliest, 10", "latest, 20"})
  void theSettingSaysWhereToStartAndALaterPartitionIsReadWhole(String reset, long start)
      throws IOException {
    open(reset, TopicMark.NONE);
    partitions = 2;

    assertThat(offsetsAfterALook()).isEqualTo(Map.of(0, start, 1, 10L));
  }

  @Test
  void aCheckpointCountsOnlyTheRecordsThatWereGivenOut() throws IOException {
    open("", at(15));
    consumer.addRecord(new ConsumerRecord<>("in", 0, 15, null, new byte[0]));
    consumer.addRecord(new ConsumerRecord<>("in", 0, 16, null, new byte[0]));

    assertThat(offsetsAfterALook()).isEqualTo(Map.of(0, 16L));
    assertThat(offsetsAfterALook()).isEqualTo(Map.of(0, 17L));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "latest"})
  void deletedRecordsStopTheJob(String reset) throws IOException {
    open(reset, at(5));
    consumer.setPollException(new OffsetOutOfRangeException(Map.of(FIRST, 5L)));

    assertThatThrownBy(this::offsetsAfterALook)
        .hasMessageContainingAll("no longer has the records at {in-0=5}", "reset=earliest");
  }

  @Test
  void aJobThatMayGoOnWithoutDeletedRecordsSaysThatItDoes() throws IOException {
    open("earliest", at(5));
    consumer.setPollException(new OffsetOutOfRangeException(Map.of(FIRST, 5L)));
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream realErr = System.err;
    System.setErr(new PrintStream(said, true, UTF_8));
    try {
      assertThat(offsetsAfterALook()).isEqualTo(Map.of(0, 10L));
    } finally {
      System.setErr(realErr);
    }

    assertThat(said.toString(UTF_8)).contains("warning", "{in-0=5}", "goes on without them");
  }

  @Test
  void aLogThatWasCutIsReadOnFromTheCut() throws IOException {
    open("earliest", at(25));
    consumer.setPollException(
        new LogTruncationException(Map.of(FIRST, 25L), Map.of(FIRST, new OffsetAndMetadata(18))));

    assertThat(offsetsAfterALook()).isEqualTo(Map.of(0, 18L));
  }

  @Test
  void aPassingFaultOfTheBrokersIsWaitedOut() throws IOException {
    lookFault = new LeaderNotAvailableException("an election is on");
    open("", TopicMark.NONE);
    lookFault = null;

    assertThat(offsetsAfterALook()).isEqualTo(Map.of(0, 10L));
  }

  @Test
  void kafkasOwnConsumerNeverChoosesAnOffset() throws IOException {
    KafkaSettings latest = new KafkaSettings(null, Map.of(KafkaClients.OFFSET_RESET, "latest"));
    try (Consumer<byte[], byte[]> real = KafkaClients.sourceConsumer(latest, TOPIC)) {
      real.assign(List.of(FIRST));

      assertThatThrownBy(() -> real.position(FIRST, Duration.ZERO))
          .isInstanceOf(NoOffsetForPartitionException.class);
    }
  }

  private static TopicMark at(long offset) {
    return new TopicMark("", Map.of(0, offset), null);
  }

  private void open(String reset, TopicMark mark) throws IOException {
    KafkaSettings settings =
        new KafkaSettings(
            null, reset.isEmpty() ? Map.of() : Map.of(KafkaClients.OFFSET_RESET, reset));
    Class<?>[] types = {Admin.class};
    Admin admin =
        (Admin)
            Proxy.newProxyInstance(
                getClass().getClassLoader(), types, (proxy, method, arguments) -> describe());
    reader =
        new TopicReader(
            new TopicSource(TOPIC, settings, 0), mark, consumer, new TopicAdmin(admin, TOPIC));
    reader.advance(now);
  }

  private Map<Integer, Long> offsetsAfterALook() throws IOException {
    now += 5_000;
    reader.advance(now);
    return reader.getCheckpointMark().offsets;
  }

  private DescribeTopicsResult describe() {
    KafkaFutureImpl<TopicDescription> answer = new KafkaFutureImpl<>();
    if (lookFault != null) {
      answer.completeExceptionally(lookFault);
    } else {
      TopicPartitionInfo any = new TopicPartitionInfo(0, null, List.of(), List.of());
      answer.complete(new TopicDescription("in", false, Collections.nCopies(partitions, any)));
    }
    return new DescribeTopicsResult(null, Map.of("in", answer)) {};
  }
}
