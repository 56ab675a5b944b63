package io.speechbeam.pipelines.stream;

import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.pipelines.cli.CodecOptions;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.stream.StreamResult;
import io.speechbeam.transforms.stream.TranscodeStreams;
import io.speechbeam.transforms.stream.WatchFolder;
import io.speechbeam.transforms.stream.internal.WindowFiles.Content;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.sdk.Pipeline;
import org.joda.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

/** {@code speechbeam stream}. */
@Command(
    description = "Transcodes live streams from Kafka or a watched folder, until it is stopped.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  speechbeam stream --source kafka://localhost:9092/in --sink kafka://localhost:9092/out --to ulaw",
      "  speechbeam stream --source incoming --sink records --to amr --window 1m --resume",
      "",
      "Beam's options pass through, such as --flinkMaster=host:port and --parallelism=8."
    })
public final class StreamCommand implements Callable<Integer> {
  @Option(
      names = "--source",
      required = true,
      paramLabel = "URI",
      description = "kafka://host:port/topic, or a folder to watch for files of any format.")
  String source = "";

  @Option(
      names = "--sink",
      required = true,
      paramLabel = "URI",
      description = "kafka://host:port/topic, or a folder for Avro files.")
  String sink = "";

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description =
          "The format whose codec the records get, such as ulaw, amr or wav (linear PCM); avro and"
              + " avro-parameters keep each frame's own.")
  String to = "";

  @Mixin CodecOptions codecOptions;

  @Option(
      names = "--dead-letters",
      paramLabel = "URI",
      description =
          "A topic or folder for input that cannot be used (default: TOPIC.dead-letters, or"
              + " FOLDER/_speechbeam/dead-letters, by the sink).")
  @Nullable String deadLetters;

  @Option(
      names = "--window",
      paramLabel = "TIME",
      converter = Millis.class,
      description = "How often a folder gets new files (default: 10s).")
  long window = 10_000;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "How many files the sink gets for a window (default: the parallelism).")
  @Nullable Integer shards;

  @Option(
      names = "--poll",
      paramLabel = "TIME",
      converter = Millis.class,
      description =
          "How often a watched folder is listed, and how long a file must be still (default: 2s).")
  long poll = 2_000;

  @Mixin OrderOptions orderOptions;
  @Mixin CheckpointOptions checkpointOptions;
  @Mixin KafkaOptions kafkaOptions;
  @Mixin ReadingOptions readingOptions;

  @Unmatched List<String> beamArguments = new ArrayList<>();

  /** For picocli. */
  public StreamCommand() {}

  @Override
  public Integer call() throws IOException {
    List<String> files =
        Stream.of(source, sink, deadLetters == null ? "" : deadLetters, kafkaOptions.location())
            .filter(location -> !Topic.isTopic(location))
            .toList();
    Engine engine = Engine.configure("stream", beamArguments, files);
    Pipeline pipeline = build(engine);
    try {
      engine.run(pipeline);
    } catch (RuntimeException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (String.valueOf(cause.getMessage()).contains("Cannot map checkpoint/savepoint state")) {
          throw new IOException(
              "the checkpoint is of a job with another source or kind of sink;"
                  + " --allowNonRestoredState resumes without their state",
              e);
        }
      }
      throw e;
    }
    return ExitStatus.DONE;
  }

  /** Checks the options, then the topics and folders, and returns the job. */
  Pipeline build(Engine engine) throws IOException {
    Formats formats = AvroFormats.withBuiltIn();
    Format format = UsageException.parsing("--to", () -> formats.named(to));
    TranscodeStreams transform = orderOptions.toTransform(codecOptions.toTarget(format));
    ReadOptions reading = readingOptions.toReadOptions(formats);
    Content content = format.name().equals("avro-parameters") ? Content.PARAMETERS : Content.CHUNKS;
    String from = resolve("--source", source);
    String into = resolve("--sink", sink);
    String rejected = resolve("--dead-letters", deadLetters == null ? beside(into) : deadLetters);
    checkUsage(from, into, rejected, content, reading);

    KafkaSettings kafka = kafkaOptions.toSettings();
    prepareSource(from, kafka);
    prepareSink(into, kafka);
    if (deadLetters != null || Topic.isTopic(rejected)) {
      prepareSink(rejected, kafka);
    }
    Pipeline pipeline = engine.newPipeline(flinkSettings(engine, from, into));
    StreamJob job = new StreamJob(pipeline, kafka, window);
    WatchFolder watch =
        WatchFolder.at(from).withReadOptions(reading).withPollInterval(Duration.millis(poll));
    StreamResult input =
        Topic.isTopic(from) ? job.read(Topic.parse("--source", from)) : job.read(from, watch);
    int files = shards == null ? engine.parallelism() : shards;
    job.transcode(input, transform, into, content, files, rejected);
    return pipeline;
  }

  private Map<String, String> flinkSettings(Engine engine, String from, String into)
      throws IOException {
    FlinkPipelineOptions options = engine.options().as(FlinkPipelineOptions.class);
    options.setStreaming(true);
    String home = Topic.isTopic(into) || Storage.isRemote(into) ? "" : Storage.child(into, "");
    String own = home + SourceFiles.JOB_FOLDER + "/checkpoints/" + Digests.brief(from + " " + into);
    Map<String, String> settings = checkpointOptions.apply(options, own);
    if (Engine.isEmbedded(options)) {
      settings.putAll(StatusListener.SETTINGS);
    }
    return settings;
  }

  private void checkUsage(
      String from, String into, String rejected, Content content, ReadOptions reading) {
    require(window >= 1_000, "--window: give 1s or more");
    require(poll >= 10, "--poll: give 10ms or more");
    require(shards == null || shards >= 1, "--shards: give 1 or more");
    require(
        content != Content.PARAMETERS || !Topic.isTopic(into),
        "--to: a topic takes chunks; avro-parameters needs a folder as the sink");
    require(!isWithin(into, from), "--sink: the job would read its own output");
    require(!isWithin(rejected, from), "--dead-letters: the job would read them as its input");
    require(!rejected.equals(into), "--dead-letters: give another place than the sink");
    require(
        !Topic.isTopic(from) || reading.toString().equals(ReadOptions.defaults().toString()),
        "the options that say how to read files are for a watched folder, not a topic");
    require(
        !kafkaOptions.isGiven() || Stream.of(from, into, rejected).anyMatch(Topic::isTopic),
        "Kafka settings are given, and no kafka:// location");
  }

  private static void require(boolean condition, String mistake) {
    if (!condition) {
      throw new UsageException(mistake);
    }
  }

  private static boolean isWithin(String location, String folder) {
    return Storage.child(location, "").startsWith(Storage.child(folder, ""));
  }

  private static String resolve(String option, String location) throws IOException {
    require(!location.isBlank(), option + ": give a topic or a folder");
    return Topic.isTopic(location)
        ? Topic.parse(option, location).toString()
        : Storage.of(location).absolute(location);
  }

  private static String beside(String sink) {
    return Topic.isTopic(sink)
        ? sink + ".dead-letters"
        : Storage.child(sink, SourceFiles.JOB_FOLDER + "/dead-letters");
  }

  private static void prepareSource(String location, KafkaSettings kafka) throws IOException {
    if (Topic.isTopic(location)) {
      prepareTopic(location, kafka, KafkaSettings.CONSUMER);
    } else if (Storage.isRemote(location)) {
      Storage.of(location).list(location, name -> false);
    } else if (!Files.isDirectory(Storage.path(location))) {
      throw new FileNotFoundException(location + ": no such folder");
    }
  }

  private static void prepareSink(String location, KafkaSettings kafka) throws IOException {
    if (Topic.isTopic(location)) {
      prepareTopic(location, kafka, KafkaSettings.PRODUCER);
      return;
    }
    try {
      Storage.of(location).stage(Storage.child(location, SourceFiles.JOB_FOLDER)).close();
    } catch (IOException e) {
      throw Faults.unwritable(location, e);
    }
  }

  private static void prepareTopic(String location, KafkaSettings kafka, String side)
      throws IOException {
    Topic topic = Topic.parse("topic", location);
    if (KafkaClients.reach(kafka, side, topic, true)) {
      Console.error("made the topic " + topic.name);
    }
  }
}
