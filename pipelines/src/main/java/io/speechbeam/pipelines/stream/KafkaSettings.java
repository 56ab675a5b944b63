package io.speechbeam.pipelines.stream;

import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.TextLines;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The user's Kafka client settings. They reach the clients through factories and never through
 * Beam's options or KafkaIO's configuration, both of which are displayed. Flink stores a source in
 * every checkpoint, so a file is named here and not copied; keep this class's fields.
 */
final class KafkaSettings implements Serializable {
  static final String CONSUMER = "consumer.";
  static final String PRODUCER = "producer.";

  private static final long serialVersionUID = 1;
  private static final Pattern SECRET_KEY =
      Pattern.compile("password|secret|jaas|token|credential|user\\.info|\\.key$");

  /** Words of a JAAS entry that are no secret, and that a useful message needs. */
  private static final Pattern PUBLIC_WORD =
      Pattern.compile("required|username|password|[a-z.]+\\.\\w+LoginModule");

  private final @Nullable String file;
  private final HashMap<String, String> inline;

  KafkaSettings(@Nullable String file, Map<String, String> inline) {
    this.file = file;
    this.inline = new HashMap<>(inline);
  }

  KafkaSettings with(String key, String value) {
    KafkaSettings changed = new KafkaSettings(file, inline);
    changed.inline.put(key, value);
    return changed;
  }

  /** Returns the settings of one side, {@link #CONSUMER} or {@link #PRODUCER}. */
  Map<String, String> of(String side) throws IOException {
    Map<String, String> settings = new HashMap<>();
    for (Map<String, String> given : List.of(readFile(), inline)) {
      given.forEach(
          (key, value) -> {
            if (!key.startsWith(CONSUMER) && !key.startsWith(PRODUCER)) {
              settings.put(key, value);
            }
          });
      given.forEach(
          (key, value) -> {
            if (key.startsWith(side)) {
              settings.put(key.substring(side.length()), value);
            }
          });
    }
    return settings;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof KafkaSettings other
        && Objects.equals(file, other.file)
        && inline.equals(other.inline);
  }

  @Override
  public int hashCode() {
    return Objects.hash(file, inline);
  }

  /** Returns a message without any word of a secret setting; Kafka quotes what it cannot parse. */
  static String withoutSecrets(String message, Map<String, ?> settings) {
    String clean = message;
    for (Map.Entry<String, ?> setting : settings.entrySet()) {
      if (SECRET_KEY.matcher(setting.getKey()).find()) {
        for (String word : setting.getValue().toString().split("[\\s\"'=;]+", -1)) {
          if (!word.isEmpty() && !PUBLIC_WORD.matcher(word).matches()) {
            clean = withoutParts(clean, word);
          }
        }
      }
    }
    return clean;
  }

  /** The parser of JAAS entries cuts an unquoted value at its punctuation. */
  private static String withoutParts(String message, String word) {
    String clean = message;
    for (String part : word.split("[^\\p{L}\\p{N}]+", -1)) {
      if (!part.isEmpty()) {
        String alone = "(?<![\\p{L}\\p{N}])" + Pattern.quote(part) + "(?![\\p{L}\\p{N}])";
        clean = clean.replaceAll(alone, "***");
      }
    }
    return clean;
  }

  private Map<String, String> readFile() throws IOException {
    Map<String, String> settings = new HashMap<>();
    if (file == null) {
      return settings;
    }
    try (Input input = Storage.input(file)) {
      Properties properties = new Properties();
      try {
        properties.load(new StringReader(String.join("\n", TextLines.read(input))));
      } catch (IllegalArgumentException e) {
        throw input.refusal("a backslash in a properties file must be written twice");
      }
      for (String key : properties.stringPropertyNames()) {
        settings.put(key, properties.getProperty(key).strip());
      }
    }
    return settings;
  }
}
