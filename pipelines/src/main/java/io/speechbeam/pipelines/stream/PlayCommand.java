package io.speechbeam.pipelines.stream;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.Durations;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Locations;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.FileChunks;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.stream.StreamIds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

/** {@code speechbeam play}. */
@Command(
    description = "Plays files into a Kafka topic, as streams of chunks in their own codec.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  speechbeam play calls --sink kafka://localhost:9092/in",
      "  speechbeam play calls --sink kafka://localhost:9092/in --real-time --id-prefix take2/"
    })
public final class PlayCommand implements Callable<Integer> {
  /** The longest chunk, which as PCM still fits a message of Kafka's default size. */
  private static final long MAX_CHUNK_MILLIS = 60_000;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file, folder, glob or @list. A stream's id is its path without extension.")
  List<String> inputs;

  @Option(
      names = "--sink",
      required = true,
      paramLabel = "URI",
      description = "kafka://host:port/topic")
  String sink = "";

  @Option(
      names = "--chunk",
      paramLabel = "TIME",
      converter = Millis.class,
      description = "The length of a chunk (default: 200ms).")
  long chunkMillis = 200;

  @Option(
      names = "--real-time",
      description = "Play all streams at once at the speed of speech, not as fast as possible.")
  boolean realTime;

  @Option(
      names = "--id-prefix",
      paramLabel = "TEXT",
      description = "Put this before every stream id; a job takes an id it knows for duplicates.")
  String idPrefix = "";

  @Option(
      names = "--output-rate",
      paramLabel = "HZ",
      description = "The rate at which linear audio above 8 kHz is sent: 8000 (default) or 16000.")
  int outputRate = Codec.SAMPLE_RATE;

  @Mixin KafkaOptions kafkaOptions;
  @Mixin ReadingOptions readingOptions;

  @Unmatched List<String> beamArguments = new ArrayList<>();

  /** For picocli. */
  public PlayCommand() {}

  @Override
  public Integer call() throws IOException {
    Topic topic = Topic.parse("--sink", sink);
    if (chunkMillis % Chunks.FRAME_MILLIS != 0
        || chunkMillis < 1
        || chunkMillis > MAX_CHUNK_MILLIS) {
      throw new UsageException("--chunk: give a multiple of 20ms, up to 1m");
    }
    ReadOptions reading = readingOptions.toReadOptions(AvroFormats.withBuiltIn());
    UsageException.parsing("--channels", () -> FileChunks.checked(reading));
    ReadOptions options =
        UsageException.parsing("--output-rate", () -> reading.withLinearRate(outputRate));
    List<String> locations = new ArrayList<>(inputs);
    locations.add(kafkaOptions.location());
    Locations.prepare(beamArguments, locations.toArray(new String[0]));
    List<SourceFile> files = SourceFiles.find(inputs, Storage.JOB_FOLDER);
    KafkaSettings kafka = kafkaOptions.toSettings();
    TopicAdmin.prepareSink(kafka, topic, true);

    int failed = 0;
    StreamIds ids = new StreamIds();
    try (SourceOpener opener = new SourceOpener();
        Player player = new Player(KafkaClients.producer(kafka, topic), topic, realTime)) {
      for (SourceFile file : files) {
        if (!file.isHidden() && !play(file, ids.of(file), options, opener, player)) {
          failed++;
        }
      }
      player.finish();
      System.out.println(
          "played %d %s, %s, into %s"
              .formatted(
                  player.streams(),
                  player.streams() == 1 ? "stream" : "streams",
                  Durations.words(player.frames() * Chunks.FRAME_MILLIS / 1000.0),
                  topic));
    }
    return failed == 0 ? ExitStatus.DONE : ExitStatus.SOME_FAILED;
  }

  /** Returns false if the file should have been audio and cannot be read. */
  private boolean play(
      SourceFile file, String id, ReadOptions options, SourceOpener opener, Player player)
      throws IOException {
    int frames = (int) (chunkMillis / Chunks.FRAME_MILLIS);
    try (FileChunks chunks = new FileChunks(opener.open(file), id, options, frames)) {
      for (FrameChunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
        chunk.setStreamId(idPrefix + chunk.getStreamId());
        player.add(chunk);
      }
      chunks.warnings().forEach(warning -> Console.warning(file.location(), warning));
      return true;
    } catch (FormatException e) {
      if (!file.isSidecar()) {
        Console.error(String.valueOf(e.getMessage()));
      }
      return file.isSidecar();
    }
  }
}
