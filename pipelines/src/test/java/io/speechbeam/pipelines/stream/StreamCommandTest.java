package io.speechbeam.pipelines.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Target;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Messages;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** All of the commands that needs no engine or broker. */
class StreamCommandTest {
  @TempDir Path folder;

  static Engine engine() {
    return Engine.configure("test", List.of(), List.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --source=IN --sink=IN/out --to=ulaw                     | would read its own output
          --source=TOPIC --sink=TOPIC --to=ulaw                   | would read its own output
          --source=IN --sink=OUT --dead-letters=OUT --to=ulaw     | another place than the sink
          --source=IN --sink=TOPIC --to=avro-parameters           | needs a folder
          --source=kafka://127.0.0.1/in --sink=OUT --to=ulaw      | kafka://host:port/topic
          --source=TOPIC --sink=OUT --to=ulaw --rate=16000        | are for a watched folder
          --source=IN --sink=OUT --to=ulaw --kafka-option=a=b     | no kafka:// location
          --source=TOPIC --sink=OUT --to=ulaw --kafka-option=oops | give KEY=VALUE
          --source=IN --sink=OUT --to=ulaw --gap-wait=0           | --gap-wait: the gap wait
          --source=IN --sink=OUT --to=ulaw --gap-wait=2           | not a time such as 200ms
          --source=IN --sink=OUT --to=ulaw --shards=0             | --shards
          --source=IN --sink=OUT --to=ulaw --dtx                  | --dtx is for
          --source=IN/none --sink=OUT --to=ulaw                   | no such folder
          --source=IN --sink=OUT --to=ulaw --resume               | holds no savepoint
          --source=IN --sink=OUT --to=ulaw --resume=IN            | /in: holds no savepoint
          --source=IN --sink=OUT --to=ulaw --resume --jobName=a   | /_speechbeam/checkpoints/
          """)
  void aMistakeIsNamedBeforeTheJobStarts(String arguments, String message) throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    String[] words =
        Stream.of(arguments.split(" "))
            .map(word -> word.replace("=IN", "=" + in).replace("=OUT", "=" + folder.resolve("out")))
            .map(word -> word.replace("=TOPIC", "=kafka://127.0.0.1:9/t"))
            .toArray(String[]::new);

    assertThatThrownBy(
            () -> CommandLine.populateCommand(new StreamCommand(), words).build(engine()))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "200ms,200", "1.5s,1500", "5m,300000", "5 min,300000", "1H,3600000"})
  void timesHaveUnits(String text, long millis) {
    assertThat(new Millis().convert(text)).isEqualTo(millis);
  }

  @Test
  void resumeTakesTheLatestCompleteCheckpointOfAnyRun() throws IOException {
    long time = 0;
    for (String name : List.of("a/chk-90/_metadata", "b/chk-91/_metadata", "b/chk-92/part")) {
      Files.createDirectories(folder.resolve(name).getParent());
      assertThat(Files.createFile(folder.resolve(name)).toFile().setLastModified(time += 10_000))
          .isTrue();
    }
    FlinkPipelineOptions options = engine().options().as(FlinkPipelineOptions.class);

    Map<String, String> settings =
        CommandLine.populateCommand(new CheckpointOptions(), "--resume")
            .apply(options, folder.toString());

    assertThat(options.getCheckpointingInterval()).isEqualTo(10_000);
    assertThat(options.getSavepointPath()).endsWith("/b/chk-91/_metadata");
    assertThat(settings).containsValue(options.getSavepointPath());
  }

  @Test
  void collectedFilesStayInTheirFolderAndApart() throws IOException {
    List<Frame> frames = Signals.encode(new short[320], Codec.ULAW, EncoderSettings.defaults());
    Path out = folder.resolve("out");
    try (Collector collector = new Collector()) {
      for (String id : List.of("../a", "/b", "b", "B", "x".repeat(300))) {
        for (FrameChunk chunk : Chunker.split(id, frames, 1)) {
          collector.add("t/0@0", Messages.CHUNKS.encode(chunk));
          collector.add("t/0@1", Messages.CHUNKS.encode(chunk));
        }
      }
      Target target = Target.of(Formats.builtIn().named("ulaw"), EncoderSettings.defaults());

      assertThat(collector.write(out.toString(), target)).isEqualTo(ExitStatus.SOME_FAILED);
    }
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(file -> assertThat(file).hasSize(320))
          .map(file -> out.relativize(file).toString())
          .containsExactlyInAnyOrder("__/a.ulaw", "b.ulaw", "B.2.ulaw", "b.3.ulaw");
    }
  }

  @Test
  void aHugeDeadLetterIsCutToFitKafka() {
    DeadLetter letter =
        new DeadLetter(
            1, "malformed", "why", "x".repeat(999_000), 0L, null, ByteBuffer.allocate(1 << 20));

    DeadLetter fitted = DeadLetterFn.fitForKafka(letter);

    assertThat(Messages.DEAD_LETTERS.encode(fitted)).hasSizeLessThan(950_000);
    assertThat(fitted.getDetail()).isEqualTo("why (the payload is the start of 1048576 bytes)");
  }
}
