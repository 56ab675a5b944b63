package io.speechbeam.pipelines.stream;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Target;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Messages;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
          --source=IN --sink=OUT --to=wav --channels=keep         | --channels split
          --source=IN --sink=OUT --to=ulaw --schema=a.avsc        | --schema is for a topic
          --source=TOPIC --sink=OUT --to=ulaw --once              | --once is for a watched
          --source=IN --sink=OUT --to=ulaw --resume --start-anew  | not both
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
        CommandLine.populateCommand(
                new CheckpointOptions(), "--resume", "--checkpoint-dir=" + folder)
            .apply(options, new CheckpointSearch("/in", "", "/out", folder), null)
            .settings();

    assertThat(options.getCheckpointingInterval()).isEqualTo(10_000);
    assertThat(options.getSavepointPath()).endsWith("/b/chk-91/_metadata");
    assertThat(settings).containsValue(options.getSavepointPath());
  }

  @Test
  void collectedFilesStayInTheirFolderAndApart() throws IOException {
    List<Frame> frames = Signals.encode(new short[320], Codec.ULAW, EncoderSettings.defaults());
    Path out = folder.resolve("out");
    try (Collector collector = new Collector(Messages.CHUNKS)) {
      for (String id : List.of("../a", "/b", "b", "x".repeat(300))) {
        for (FrameChunk chunk : Chunker.split(id, frames, 1)) {
          collector.add("t/0@0", Messages.CHUNKS.encode(chunk));
          collector.add("t/0@1", Messages.CHUNKS.encode(chunk));
        }
      }
      Target target = Target.of(Formats.builtIn().named("ulaw"), EncoderSettings.defaults());

      assertThat(collector.write(out.toString(), false, target)).isEqualTo(ExitStatus.DONE);
    }
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(file -> assertThat(file).hasSize(320))
          .allSatisfy(file -> assertThat(file).startsWith(out))
          .hasSize(4);
    }
  }

  @Test
  void aCallsTailNeverReplacesTheWholeButMoreOfTheCallDoes() throws IOException {
    List<Frame> frames =
        Signals.encode(Signals.speech(1, 900), Codec.ULAW, EncoderSettings.defaults());
    List<FrameChunk> chunks = Chunker.split("call", frames, 300);

    assertThat(collect(chunks.subList(0, 2), false)).isEqualTo(ExitStatus.DONE);
    assertThat(collect(chunks, false)).isEqualTo(ExitStatus.DONE);
    assertThat(collect(chunks.subList(2, 3), false)).isEqualTo(ExitStatus.SOME_FAILED);
    assertThat(folder.resolve("call.ulaw")).hasSize(900 * 160);
    assertThat(collect(chunks.subList(2, 3), true)).isEqualTo(ExitStatus.DONE);
    assertThat(folder.resolve("call.ulaw")).hasSize(300 * 160);
  }

  private int collect(List<FrameChunk> chunks, boolean overwrite) throws IOException {
    try (Collector collector = new Collector(Messages.CHUNKS)) {
      for (FrameChunk chunk : chunks) {
        collector.add("t/0@0", Messages.CHUNKS.encode(chunk));
      }
      Target target = Target.of(Formats.builtIn().named("ulaw"), EncoderSettings.defaults());
      return collector.write(folder.toString(), overwrite, target);
    }
  }

  @Test
  void theFilesOfAWindowSortInTheOrderOfWriting() throws IOException {
    WindowFiles files = new WindowFiles(folder.toString(), WindowFiles.Content.CHUNKS);
    List<Long> positions = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      files.write(0, 0, 995 + i, List.of(Messages.CHUNKS.encode(new Chunker("a", 1, i).finish())));
    }

    try (Stream<Path> names = Files.list(folder)) {
      for (Path file : names.filter(Files::isRegularFile).sorted().toList()) {
        try (Input input = Input.of(file)) {
          positions.add(ChunkReader.open(input).next().getPosition());
        }
      }
    }
    assertThat(positions).hasSize(12).isSorted();
  }

  @Test
  void deadLettersAreListedFromTheSinkTheirFolderOrTheirFile() throws IOException {
    Path letters = folder.resolve(DeadLetterListing.IN_SINK);
    DeadLetter letter =
        new DeadLetter(1, "stray", "why\n", "call", 7L, null, ByteBuffer.allocate(3));
    new WindowFiles(letters.toString(), WindowFiles.Content.DEAD_LETTERS)
        .write(0, 0, 0, List.of(Messages.DEAD_LETTERS.encode(letter)));
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(text, true, UTF_8);

    assertThat(DeadLetterListing.printFolder(folder.toString(), false, out)).isTrue();
    assertThat(DeadLetterListing.printFolder(letters.toString(), true, out)).isTrue();

    assertThat(text.toString(UTF_8))
        .startsWith("stray: call at frame 7: why?\ndead letters in " + folder + ": 1 stray\n")
        .contains("\"position\" : 7", "\"payload_bytes\" : 3");
  }

  @Test
  void offsetsAreCommittedOnlyWhenTheirRecordsHaveLeftTheJob() {
    GroupCommits commits = new GroupCommits(60_000);
    commits.completed(Map.of(0, 5L), 0, 1_000);
    commits.completed(Map.of(0, 9L), 60_000, 62_000);
    assertThat(commits.takeSafe()).isNull();

    commits.completed(Map.of(0, 12L), 61_000, 63_000);

    assertThat(commits.takeSafe()).isEqualTo(Map.of(0, 5L));
  }

  @Test
  void aSchemaFileIsReadAsWindowsSavesItOrRefusedWithItsName() throws IOException {
    String grown =
        FrameChunk.getClassSchema()
            .toString(true)
            .replaceFirst("\\[ \\{", "[{\"name\": \"tenant\", \"type\": \"string\"}, {");
    Files.writeString(folder.resolve("grown.avsc"), grown.replace("\n", "\r\n"), UTF_16);
    SchemaOptions options = CommandLine.populateCommand(new SchemaOptions(), "--schema=" + folder);
    assertThat(options.read()).singleElement().matches(schema -> schema.getField("tenant") != null);

    Files.writeString(folder.resolve("other.avsc"), DeadLetter.getClassSchema().toString());

    assertThatThrownBy(options::read)
        .hasMessageContainingAll("other.avsc", "the field codec is missing");

    Files.writeString(folder.resolve("other.avsc"), "\n");

    assertThatThrownBy(options::read).hasMessageEndingWith("other.avsc: the schema file is empty");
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
