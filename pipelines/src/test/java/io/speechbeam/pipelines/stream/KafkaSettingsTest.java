package io.speechbeam.pipelines.stream;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.speechbeam.codec.Codec;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.transforms.stream.DecodeChunks;
import io.speechbeam.transforms.stream.TranscodeStreams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.Read;
import org.apache.beam.sdk.io.kafka.KafkaIO;
import org.apache.beam.sdk.runners.TransformHierarchy;
import org.apache.beam.sdk.transforms.display.DisplayData;
import org.apache.beam.sdk.util.SerializableUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaSettingsTest {
  private static final Topic TOPIC = Topic.parse("--source", "kafka://127.0.0.1:9/in");
  private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule";

  @TempDir Path folder;

  @Test
  void optionsOverrideTheFileAndASideOverridesBoth() throws IOException {
    Path file = folder.resolve("client.properties");
    Files.writeString(file, "a=file\nb=file\nconsumer.b=in\nproducer.c=out\n");
    KafkaSettings settings = new KafkaSettings(file.toString(), Map.of("a", "option"));

    assertThat(settings.of(KafkaSettings.CONSUMER)).isEqualTo(Map.of("a", "option", "b", "in"));
    assertThat(settings.of(KafkaSettings.PRODUCER))
        .isEqualTo(Map.of("a", "option", "b", "file", "c", "out"));
  }

  @Test
  void aFileSavedOnWindowsGivesTheSameSettings() throws IOException {
    String text = "a = größe  \r\n# comment\r\nb=one \\\r\n    two\r\n";
    for (byte[] bytes : List.of(("\uFEFF" + text).getBytes(UTF_8), text.getBytes(UTF_16))) {
      Path file = Files.write(folder.resolve("client.properties"), bytes);

      assertThat(new KafkaSettings(file.toString(), Map.of()).of(KafkaSettings.CONSUMER))
          .isEqualTo(Map.of("a", "größe", "b", "one two"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"password=my hunter2;", "password=my!hunter2;", "password hunter2;"})
  void aMistakeInALoginIsReportedWithoutThePassword(String mistake) {
    KafkaSettings settings =
        new KafkaSettings(
            null,
            Map.of(
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", MODULE + " required username=\"ops\" " + mistake));

    Throwable thrown = catchThrowable(() -> KafkaClients.consumer(settings, TOPIC).close());

    assertThat(thrown).hasMessageStartingWith("Kafka settings: Value not specified").hasNoCause();
    assertThat(thrown.getMessage()).doesNotContain("hunter2");
  }

  @Test
  void aUriWithAPasswordIsRefusedAndNotRepeated() {
    assertThatThrownBy(() -> Topic.parse("--sink", "kafka://ops:hunter2@127.0.0.1:9/out"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("--kafka-config")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void theJobGraphDisplaysNoSettingAndKeepsTheNamesOfItsState() throws IOException {
    Pipeline pipeline = Pipeline.create(StreamCommandTest.engine().options());
    KafkaSettings settings = new KafkaSettings(null, Map.of("ssl.key.password", "hunter2"));
    StreamJob job = new StreamJob(pipeline, settings, 1000);
    job.transcode(
        job.read(new TopicSource(TOPIC, settings, 0), DecodeChunks.create()),
        TranscodeStreams.to(Codec.ULAW),
        "/records",
        WindowFiles.Content.CHUNKS,
        1,
        "kafka://127.0.0.1:9/dead");
    List<String> names = new ArrayList<>();
    List<String> displayed = new ArrayList<>();

    pipeline.traverseTopologically(
        new Pipeline.PipelineVisitor.Defaults() {
          @Override
          public CompositeBehavior enterCompositeTransform(TransformHierarchy.Node node) {
            if (node.getTransform() instanceof Read.Unbounded<?>
                || node.getTransform() instanceof KafkaIO.Write<?, ?>) {
              displayed.add(DisplayData.from(node.getTransform()) + " " + node.getTransform());
            }
            names.add(node.getFullName());
            return CompositeBehavior.ENTER_TRANSFORM;
          }

          @Override
          public void visitPrimitiveTransform(TransformHierarchy.Node node) {
            names.add(node.getFullName());
          }
        });

    assertThat(displayed).hasSize(2).allSatisfy(text -> assertThat(text).doesNotContain("hunter2"));
    assertThat(names)
        .contains(
            "Source-42abb556/KafkaIO.Read.ReadFromKafkaViaUnbounded/Read(KafkaUnboundedSource)",
            "Streams/Transcode",
            "SinkFiles/Write/ParMultiDo(Write)");
  }

  @Test
  void theSettingsInAStoredSourceCanBeRead() throws IOException {
    try (InputStream stored = getClass().getResourceAsStream("/stored/v1/consumer-factory.ser")) {
      Object factory = SerializableUtils.deserializeFromByteArray(stored.readAllBytes(), "factory");

      assertThat(factory)
          .isInstanceOf(KafkaClients.ConsumerFactory.class)
          .extracting("settings.file", "settings.inline")
          .containsExactly("/etc/kafka/client.properties", Map.of("client.id", "live"));
    }
  }
}
