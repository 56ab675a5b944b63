package io.speechbeam.pipelines.stream;

import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that pass settings to Kafka's clients. */
final class KafkaOptions {
  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description =
          "Kafka client properties, such as TLS and SASL. Each worker reads the file itself, so"
              + " its secrets stay out of the job and its checkpoints.")
  @Nullable String file;

  @Option(
      names = "--kafka-option",
      paramLabel = "KEY=VALUE",
      description =
          "One Kafka client setting, over the file's. In either, a key that starts with consumer."
              + " or producer. holds for that side alone.")
  List<String> options = new ArrayList<>();

  boolean isGiven() {
    return file != null || !options.isEmpty();
  }

  /** Returns the location of the settings file, or an empty one. */
  String location() {
    return file == null ? "" : file;
  }

  KafkaSettings toSettings() throws IOException {
    HashMap<String, String> inline = new HashMap<>();
    for (String option : options) {
      int equals = option.indexOf('=');
      if (equals < 1) {
        throw new UsageException("--kafka-option: give KEY=VALUE");
      }
      inline.put(option.substring(0, equals).strip(), option.substring(equals + 1));
    }
    return new KafkaSettings(file == null ? null : Storage.of(file).absolute(file), inline);
  }
}
