package io.speechbeam.infra.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Messages;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Sends calls into the topic {@code in} by the clock, and times and checks what comes out of {@code
 * out}. A chunk's delay counts from when it was due, so a sender that falls behind hides nothing.
 */
final class Traffic implements AutoCloseable {
  /** The calls take turns in this many groups, so that their chunks are spread evenly in time. */
  private static final int GROUPS = 10;

  private final Calls calls;
  private final NavigableMap<Long, Latencies> periods = new ConcurrentSkipListMap<>();
  private final AtomicLong wrong = new AtomicLong();
  private final CompletableFuture<Void> threads;
  private volatile int streams;
  private volatile boolean closed;

  Traffic(String servers, Calls calls) {
    this.calls = calls;
    periods.put(0L, new Latencies());
    threads =
        CompletableFuture.allOf(
            CompletableFuture.runAsync(() -> send(servers), task -> new Thread(task).start()),
            CompletableFuture.runAsync(() -> receive(servers), task -> new Thread(task).start()));
  }

  /** Sets how many calls are on. Those that are on stay on. */
  void setStreams(int count) {
    streams = count;
  }

  /** Starts a period a moment from now, and returns the tally of the chunks due in it. */
  Latencies startPeriod() {
    Latencies period = new Latencies();
    periods.put(System.currentTimeMillis() + 50, period);
    return period;
  }

  /** Returns how many chunks have differed from a sequential conversion. */
  long wrongChunks() {
    return wrong.get();
  }

  @Override
  public void close() {
    closed = true;
    threads.join();
  }

  private Latencies periodOf(long due) {
    return periods.floorEntry(due).getValue();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A chunk that is not sent does not come back.
  private void send(String servers) {
    Map<String, Object> config =
        Map.of("bootstrap.servers", servers, "linger.ms", 5, "batch.size", 1 << 17);
    try (var producer =
        new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
      producer.partitionsFor("in");
      List<Integer> chunksSent = new ArrayList<>();
      long start = System.currentTimeMillis();
      for (long turn = 0; !closed; turn++) {
        long due = start + turn * Calls.CHUNK_MILLIS / GROUPS;
        while (System.currentTimeMillis() < due) {
          LockSupport.parkUntil(due);
        }
        while (chunksSent.size() < streams) {
          chunksSent.add(0);
        }
        for (int call = (int) (turn % GROUPS); call < chunksSent.size(); call += GROUPS) {
          FrameChunk chunk = calls.chunk(call, chunksSent.set(call, chunksSent.get(call) + 1), due);
          periodOf(due).addSent();
          byte[] key = chunk.getStreamId().getBytes(UTF_8);
          producer.send(new ProducerRecord<>("in", key, Messages.CHUNKS.encode(chunk)));
        }
      }
    }
  }

  private void receive(String servers) {
    Map<String, Object> config =
        Map.of("bootstrap.servers", servers, "auto.offset.reset", "earliest");
    try (var consumer =
        new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(
          consumer.partitionsFor("out").stream()
              .map(partition -> new TopicPartition("out", partition.partition()))
              .toList());
      while (!closed) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
          FrameChunk chunk = Messages.CHUNKS.decode(record.value());
          long due = chunk.getEventTime().toEpochMilli();
          periodOf(due).addReceived(System.currentTimeMillis() - due);
          wrong.addAndGet(calls.isRight(chunk) ? 0 : 1);
        }
      }
    }
  }
}
