package io.speechbeam.pipelines.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.records.SortedStreams;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** Sends chunks to a topic, keyed by stream: at once, or all streams together in real time. */
final class Player implements Closeable {
  private final Producer<byte[], byte[]> producer;
  private final Topic topic;
  private final boolean realTime;
  private final SortedStreams held = new SortedStreams();
  private final Set<String> streams = new HashSet<>();
  private final AtomicReference<Exception> failure = new AtomicReference<>();
  private long frames;

  Player(Producer<byte[], byte[]> producer, Topic topic, boolean realTime) {
    this.producer = producer;
    this.topic = topic;
    this.realTime = realTime;
  }

  void add(FrameChunk chunk) throws IOException {
    streams.add(chunk.getStreamId());
    frames += chunk.getFrames().size();
    if (realTime) {
      held.add(chunk);
    } else {
      send(chunk);
    }
  }

  /** Plays what is held, and waits until Kafka has everything. */
  void finish() throws IOException {
    PriorityQueue<Call> calls = new PriorityQueue<>(Comparator.comparingLong(Call::due));
    for (String id : held.streamIds()) {
      FrameChunk first = held.next(id);
      if (first != null) {
        calls.add(new Call(first, first.getPosition()));
      }
    }
    long start = System.currentTimeMillis();
    for (Call call = calls.poll(); call != null; call = calls.poll()) {
      sleepUntil(start + call.due());
      if (call.chunk.getEventTime() == null) {
        call.chunk.setEventTime(Instant.ofEpochMilli(start + call.spoken()));
      }
      send(call.chunk);
      FrameChunk next = held.next(call.chunk.getStreamId());
      if (next != null) {
        calls.add(new Call(next, call.origin));
      }
    }
    producer.flush();
    checkSent();
  }

  int streams() {
    return streams.size();
  }

  long frames() {
    return frames;
  }

  @Override
  public void close() throws IOException {
    try (held) {
      producer.close(Duration.ZERO);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the outcome.
  private void send(FrameChunk chunk) throws IOException {
    checkSent();
    byte[] key = chunk.getStreamId().getBytes(UTF_8);
    try {
      producer.send(
          new ProducerRecord<>(topic.name, key, Messages.encodeForOldest(chunk)),
          (unused, fault) -> failure.compareAndSet(null, fault));
    } catch (KafkaException e) {
      throw KafkaClients.failure(topic, e);
    }
  }

  private void checkSent() throws IOException {
    Exception fault = failure.get();
    if (fault != null) {
      throw KafkaClients.failure(topic, fault);
    }
  }

  private void sleepUntil(long time) throws IOException {
    try {
      Thread.sleep(Math.max(0, time - System.currentTimeMillis()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw KafkaClients.failure(topic, e);
    }
  }

  /** A stream at its next chunk. Times are milliseconds from its first frame. */
  private record Call(FrameChunk chunk, long origin) {
    long spoken() {
      return (chunk.getPosition() - origin) * Chunks.FRAME_MILLIS;
    }

    long due() {
      return (Chunks.end(chunk) - origin) * Chunks.FRAME_MILLIS;
    }
  }
}
