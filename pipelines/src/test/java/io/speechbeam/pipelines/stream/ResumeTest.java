package io.speechbeam.pipelines.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.pipelines.cli.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Where a job starts, given a checkpoint that release 0.1.0 wrote for a topic named {@code in}. */
class ResumeTest {
  private static final String SOURCE = "kafka://127.0.0.1:9,127.0.0.1:19092/in";
  private static final String RUN = "_speechbeam/checkpoints/1ab030959c613581/run/chk-5";

  @TempDir Path here;

  @Test
  void startingAnewBesideACheckpointIsAChoice() throws IOException {
    store("records");

    assertThatThrownBy(() -> start(SOURCE, "records"))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("--resume", "--start-anew");
    assertThat(start(SOURCE, "records", "--start-anew").topic().start.isNone()).isTrue();
    assertThat(start("kafka://127.0.0.1:9/another", "records").topic().start.isNone()).isTrue();
  }

  @Test
  void otherHostsGoOnAtTheStoredOffsets() throws IOException {
    store("renamed");

    CheckpointOptions.Start start = start(SOURCE, "renamed", "--resume");

    assertThat(start.topic().start.offsets).hasSize(4);
    assertThat(start.topic().start.offsets.values().stream().mapToLong(offset -> offset).sum())
        .as("19 chunks of each of four calls")
        .isEqualTo(76);
    SavedJob copy = SavedJob.read(start.settings().get("execution.state-recovery.path"));
    assertThat(copy.hasNamesake(SOURCE)).isFalse();
  }

  @Test
  void aBareResumeFindsTheCheckpointInTheSinkBeforeUnlessThereAreSeveral() throws IOException {
    store("monday");
    assertThat(start(SOURCE, "tuesday", "--resume").settings().get("execution.state-recovery.path"))
        .contains("/monday/");

    store("sunday");

    assertThatThrownBy(() -> start(SOURCE, "tuesday", "--resume"))
        .hasMessageContainingAll("several jobs", "/sunday/", "/monday/");
  }

  @Test
  void theCheckpointFolderDoesNotDependOnTheHosts() {
    assertThat(new CheckpointSearch(SOURCE, "", "kafka://a:1/out", here).defaultFolder())
        .isEqualTo(
            new CheckpointSearch("kafka://b:2/in", "", "kafka://b:2/out", here).defaultFolder());
  }

  private void store(String sink) throws IOException {
    Path target = Files.createDirectories(here.resolve(sink).resolve(RUN));
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/stored/v1/checkpoint"))) {
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(file.getFileName()));
      }
    }
  }

  private CheckpointOptions.Start start(String source, String sink, String... words)
      throws IOException {
    return CommandLine.populateCommand(new CheckpointOptions(), words)
        .apply(
            StreamCommandTest.engine().options().as(FlinkPipelineOptions.class),
            new CheckpointSearch(source, "id", here.resolve(sink).toString(), here),
            new TopicSource(Topic.parse("--source", source), new KafkaSettings(null, Map.of()), 0));
  }
}
