package io.speechbeam.pipelines.stream;

import io.speechbeam.pipelines.cli.Console;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Asks the brokers about one topic. */
final class TopicAdmin implements AutoCloseable {
  private static final int SHOWN_TOPICS = 10;
  private static final String COMPACTED =
      "the topic is compacted, so Kafka keeps only the last chunk of each call;"
          + " set its cleanup.policy to delete";

  private final Admin admin;
  private final Topic topic;

  /** Connects with the settings of one side, a prefix in {@link KafkaSettings}. */
  TopicAdmin(KafkaSettings settings, String side, Topic topic) throws IOException {
    this(KafkaClients.admin(settings, side, topic), topic);
  }

  TopicAdmin(Admin admin, Topic topic) {
    this.admin = admin;
    this.topic = topic;
  }

  /**
   * Checks a topic that is to be read, and warns of compaction.
   *
   * @param mayCome whether a missing topic is worth waiting for, and so only a warning
   * @return the topic's id, or nothing if it is not known
   */
  static String checkSource(KafkaSettings settings, Topic topic, boolean mayCome)
      throws IOException {
    try (TopicAdmin admin = new TopicAdmin(settings, KafkaSettings.CONSUMER, topic)) {
      TopicDescription description = admin.await(admin.startDescribing());
      if (description != null) {
        if (isCompacted(admin.config())) {
          Console.warning(topic.toString(), COMPACTED);
        }
        return id(description);
      }
      String missing = "there is no such topic" + admin.others();
      if (!mayCome) {
        throw new IOException(topic + ": " + missing);
      }
      Console.warning(topic.toString(), missing + "; the job waits until it is made");
      return "";
    }
  }

  /** Makes a missing topic with the broker's defaults, and refuses one that would lose chunks. */
  static void prepareSink(KafkaSettings settings, Topic topic, boolean forChunks)
      throws IOException {
    try (TopicAdmin admin = new TopicAdmin(settings, KafkaSettings.PRODUCER, topic)) {
      if (admin.await(admin.startDescribing()) == null) {
        NewTopic defaults = new NewTopic(topic.name, Optional.empty(), Optional.empty());
        if (admin.await(admin.admin.createTopics(List.of(defaults)).topicId(topic.name)) != null) {
          Console.error("made the topic " + topic.name);
        }
      }
      Config config = admin.config();
      if (!isCompacted(config)) {
        return;
      } else if (forChunks && value(config, "min.compaction.lag.ms").equals("0")) {
        throw new IOException(topic + ": " + COMPACTED);
      }
      Console.warning(topic.toString(), COMPACTED);
    }
  }

  /** Brokers before Kafka 2.8 give topics no id. */
  static String id(TopicDescription description) {
    Uuid id = description.topicId();
    return id == null || id.equals(Uuid.ZERO_UUID) ? "" : id.toString();
  }

  Future<TopicDescription> startDescribing() {
    return Objects.requireNonNull(
        admin.describeTopics(List.of(topic.name)).topicNameValues().get(topic.name));
  }

  /** Returns an answer, or null if the topic is missing, or is there when it was to be made. */
  <T> @Nullable T await(Future<T> request) throws IOException {
    try {
      return request.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw KafkaClients.failure(topic, e);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      if (cause instanceof UnknownTopicOrPartitionException
          || cause instanceof TopicExistsException) {
        return null;
      }
      throw KafkaClients.failure(topic, cause);
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  /** Returns the topic's settings, or none if this client may not see them. */
  private Config config() throws IOException {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name);
    try {
      var configs = await(admin.describeConfigs(List.of(resource)).all());
      if (configs != null) {
        return Objects.requireNonNull(configs.get(resource));
      }
    } catch (IOException e) {
      if (!(e.getCause() instanceof AuthorizationException)) {
        throw e;
      }
    }
    return new Config(List.of());
  }

  private String others() throws IOException {
    Set<String> names = await(admin.listTopics().names());
    if (names == null || names.isEmpty()) {
      return "";
    }
    List<String> shown = names.stream().sorted().limit(SHOWN_TOPICS).toList();
    return " (the broker has "
        + String.join(", ", shown)
        + (names.size() > shown.size() ? " and more)" : ")");
  }

  private static boolean isCompacted(Config config) {
    return value(config, "cleanup.policy").contains("compact");
  }

  private static String value(Config config, String key) {
    ConfigEntry entry = config.get(key);
    return entry == null ? "" : String.valueOf(entry.value());
  }
}
