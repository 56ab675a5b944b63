package io.speechbeam.pipelines.stream;

import static io.speechbeam.pipelines.stream.KafkaSettings.CONSUMER;
import static io.speechbeam.pipelines.stream.KafkaSettings.PRODUCER;

import io.speechbeam.pipelines.cli.Console;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes Kafka clients from our defaults and the user's settings. Their errors hold no secret. */
final class KafkaClients {
  static final String GROUP = "group.id";
  static final String OFFSET_RESET = "auto.offset.reset";

  private static final String SERVERS = "bootstrap.servers";

  private KafkaClients() {}

  static Consumer<byte[], byte[]> consumer(KafkaSettings settings, Topic topic) throws IOException {
    return consumer(settings, Map.of(SERVERS, topic.servers));
  }

  static Producer<byte[], byte[]> producer(KafkaSettings settings, Topic topic) throws IOException {
    return producer(settings, Map.of(SERVERS, topic.servers));
  }

  /**
   * Returns a consumer in the user's group that fails where records have been deleted unread. Kafka
   * would follow the user's {@link #OFFSET_RESET} in silence, so {@link TopicReader} applies it.
   */
  static Consumer<byte[], byte[]> sourceConsumer(KafkaSettings settings, Topic topic)
      throws IOException {
    Map<String, Object> base = new HashMap<>(Map.of(SERVERS, topic.servers));
    base.put(GROUP, settings.of(CONSUMER).get(GROUP));
    return consumer(settings.with(CONSUMER + OFFSET_RESET, "none"), base);
  }

  static Admin admin(KafkaSettings settings, String side, Topic topic) throws IOException {
    Map<String, Object> config = new HashMap<>(settings.of(side));
    if (!config.containsKey("default.api.timeout.ms")) {
      config.put("default.api.timeout.ms", 15_000);
      config.put("request.timeout.ms", 15_000);
    }
    config.put(SERVERS, topic.servers);
    return make(config, Admin::create);
  }

  /** Returns a client's failure as one line that names the topic. */
  static IOException failure(Topic topic, Throwable cause) {
    String hint =
        cause instanceof TimeoutException
            ? "no answer from Kafka; check the address, and the security settings if it needs any"
            : String.valueOf(cause.getMessage());
    return new IOException(topic + ": " + hint, cause);
  }

  private static Consumer<byte[], byte[]> consumer(KafkaSettings settings, Map<String, Object> base)
      throws IOException {
    Map<String, Object> config = new HashMap<>(base);
    config.putIfAbsent(OFFSET_RESET, "earliest");
    config.put("allow.auto.create.topics", false);
    // The system then sizes the buffer to the traffic; Kafka's 64 KiB would limit short polls.
    config.put("receive.buffer.bytes", -1);
    config.put("isolation.level", "read_committed");
    config.putAll(settings.of(CONSUMER));
    config.put("enable.auto.commit", false);
    config.put(SERVERS, base.get(SERVERS));
    config.compute(GROUP, (key, own) -> base.get(GROUP));
    return make(
        config,
        all -> new KafkaConsumer<>(all, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
  }

  private static Producer<byte[], byte[]> producer(KafkaSettings settings, Map<String, Object> base)
      throws IOException {
    Map<String, Object> config = new HashMap<>(base);
    // KafkaIO gives up after three tries, which a change of leader can outlast.
    config.remove("retries");
    config.put("acks", "all");
    config.put("linger.ms", 10);
    config.put("batch.size", 1 << 17);
    config.putAll(settings.of(PRODUCER));
    config.put(SERVERS, base.get(SERVERS));
    return make(
        config,
        all -> new KafkaProducer<>(all, new ByteArraySerializer(), new ByteArraySerializer()));
  }

  @SuppressWarnings("UnusedException") // The cause may quote a secret.
  private static <T> T make(Map<String, Object> config, Function<Map<String, Object>, T> factory)
      throws IOException {
    try {
      return factory.apply(config);
    } catch (KafkaException e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      String reason = root instanceof IOException ? root.toString() : root.getMessage();
      throw new IOException(
          "Kafka settings: " + KafkaSettings.withoutSecrets(String.valueOf(reason), config));
    }
  }

  /** KafkaIO's readers in the checkpoints of release 0.1.0 hold this class: keep it. */
  static final class ConsumerFactory
      implements SerializableFunction<Map<String, Object>, Consumer<byte[], byte[]>> {
    private static final long serialVersionUID = 1;

    private final KafkaSettings settings;
    private transient boolean warned;

    ConsumerFactory(KafkaSettings settings) {
      this.settings = settings;
    }

    @Override
    public Consumer<byte[], byte[]> apply(Map<String, Object> base) {
      if (!warned) {
        warned = true;
        Console.error(
            "warning: the source is that of release 0.1.0, which reads no new partitions;"
                + " stop the job and start it with --resume to renew it, with its state");
      }
      try {
        return consumer(settings, base);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static SerializableFunction<Map<String, Object>, Producer<byte[], byte[]>> producerFactory(
      KafkaSettings settings) {
    return base -> {
      try {
        return producer(settings, base);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }
}
