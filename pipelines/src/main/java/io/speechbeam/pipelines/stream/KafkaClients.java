package io.speechbeam.pipelines.stream;

import static io.speechbeam.pipelines.stream.KafkaSettings.CONSUMER;
import static io.speechbeam.pipelines.stream.KafkaSettings.PRODUCER;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes Kafka clients from our defaults and the user's settings. Their errors hold no secret. */
final class KafkaClients {
  static final String GROUP = "group.id";

  private static final String SERVERS = "bootstrap.servers";

  private KafkaClients() {}

  static Consumer<byte[], byte[]> consumer(KafkaSettings settings, Topic topic) throws IOException {
    return consumer(settings, Map.of(SERVERS, topic.servers));
  }

  static Producer<byte[], byte[]> producer(KafkaSettings settings, Topic topic) throws IOException {
    return producer(settings, Map.of(SERVERS, topic.servers));
  }

  /**
   * Checks that a topic can be reached with one side's settings.
   *
   * @return whether it was missing, and has been made with the broker's defaults
   */
  static boolean reach(KafkaSettings settings, String side, Topic topic, boolean create)
      throws IOException {
    Map<String, Object> config = new HashMap<>(settings.of(side));
    if (!config.containsKey("default.api.timeout.ms")) {
      config.put("default.api.timeout.ms", 15_000);
      config.put("request.timeout.ms", 15_000);
    }
    config.put(SERVERS, topic.servers);
    try (Admin admin = make(config, Admin::create)) {
      if (succeeds(admin.describeTopics(List.of(topic.name)).allTopicNames(), topic)) {
        return false;
      }
      if (!create) {
        throw new IOException(topic + ": there is no such topic");
      }
      NewTopic defaults = new NewTopic(topic.name, Optional.empty(), Optional.empty());
      return succeeds(admin.createTopics(List.of(defaults)).all(), topic);
    }
  }

  /** Returns a client's failure as one line that names the topic. */
  static IOException failure(Topic topic, Throwable cause) {
    String hint =
        cause instanceof TimeoutException
            ? "no answer from Kafka; check the address, and the security settings if it needs any"
            : String.valueOf(cause.getMessage());
    return new IOException(topic + ": " + hint, cause);
  }

  private static boolean succeeds(KafkaFuture<?> request, Topic topic) throws IOException {
    try {
      request.get();
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure(topic, e);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      if (cause instanceof UnknownTopicOrPartitionException
          || cause instanceof TopicExistsException) {
        return false;
      }
      throw failure(topic, cause);
    }
  }

  private static Consumer<byte[], byte[]> consumer(KafkaSettings settings, Map<String, Object> base)
      throws IOException {
    Map<String, Object> config = new HashMap<>(base);
    config.put("auto.offset.reset", "earliest");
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

  /** Part of every checkpoint, and so a class with a name and not a lambda. */
  static final class ConsumerFactory
      implements SerializableFunction<Map<String, Object>, Consumer<byte[], byte[]>> {
    private static final long serialVersionUID = 1;

    private final KafkaSettings settings;

    ConsumerFactory(KafkaSettings settings) {
      this.settings = settings;
    }

    @Override
    public Consumer<byte[], byte[]> apply(Map<String, Object> base) {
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
