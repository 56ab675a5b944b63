package io.speechbeam.pipelines.stream;

import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Target;
import io.speechbeam.pipelines.cli.CodecOptions;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.pipelines.stream.WindowFiles.Content;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.records.FileChunks;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.stream.DecodeChunks;
import io.speechbeam.transforms.stream.StreamResult;
import io.speechbeam.transforms.stream.TranscodeStreams;
import io.speechbeam.transforms.stream.WatchFolder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
  /** At a bundle's end a worker waits for the sink. Bundles still end once a second. */
  private static final long MAX_BUNDLE_SIZE = 100_000;

  /** After a restore, waits start anew only when the source has had time to catch up. */
  private static final long HOLD_MARGIN_MILLIS = 15_000;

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

  @Option(
      names = "--once",
      description =
          "Finish when all files in a watched folder have been read, and write all that waits.")
  boolean once;

  @Mixin SchemaOptions schemaOptions;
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
        Stream.concat(
                Stream.of(
                    source, sink, deadLetters == null ? "" : deadLetters, kafkaOptions.location()),
                schemaOptions.locations.stream())
            .filter(location -> !Topic.isTopic(location))
            .toList();
    Engine engine = Engine.configure("stream", beamArguments, files);
    Pipeline pipeline = build(engine);
    boolean embedded = Engine.isEmbedded(engine.options().as(FlinkPipelineOptions.class));
    OnStop farewell = new OnStop(embedded ? this::sayWhatWaits : () -> {});
    try (farewell) {
      engine.run(pipeline);
    } catch (RuntimeException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (String.valueOf(cause.getMessage()).contains("Cannot map checkpoint/savepoint state")) {
          throw new IOException(
              "the checkpoint is of a job with another source or kind of sink, or with other"
                  + " Kafka hosts and out of this process's reach; --allowNonRestoredState resumes"
                  + " without their state",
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
    Target target = codecOptions.toTarget(format);
    TranscodeStreams transform = orderOptions.toTransform(target);
    ReadOptions reading = readingOptions.toReadOptions(formats);
    UsageException.parsing("--channels", () -> FileChunks.checked(reading));
    Content content = format.name().equals("avro-parameters") ? Content.PARAMETERS : Content.CHUNKS;
    String from = resolve("--source", source);
    String into = resolve("--sink", sink);
    String rejected = resolve("--dead-letters", deadLetters == null ? beside(into) : deadLetters);
    checkUsage(from, into, rejected, content, reading);

    DecodeChunks decode = DecodeChunks.create().withSchemas(schemaOptions.read());
    KafkaSettings kafka = kafkaOptions.toSettings();
    String topicId = checkSource(from, kafka);
    prepareSink(into, kafka, true);
    if (deadLetters != null || Topic.isTopic(rejected)) {
      prepareSink(rejected, kafka, false);
    }
    boolean hasWindows = !Topic.isTopic(into) || !Topic.isTopic(rejected);
    long hold = orderOptions.gapWait + (hasWindows ? window : 0) + HOLD_MARGIN_MILLIS;
    FlinkPipelineOptions options = engine.options().as(FlinkPipelineOptions.class);
    options.setStreaming(true);
    if (!Engine.isGiven(beamArguments, "maxBundleSize")) {
      options.setMaxBundleSize(MAX_BUNDLE_SIZE);
    }
    CheckpointOptions.Start start =
        checkpointOptions.apply(
            options,
            new CheckpointSearch(from, topicId, into, Path.of("")),
            Topic.isTopic(from)
                ? new TopicSource(Topic.parse("--source", from), kafka, hold)
                : null);
    if (Engine.isEmbedded(options)) {
      start.settings().putAll(StatusListener.SETTINGS);
    }

    Pipeline pipeline = engine.newPipeline(start.settings());
    StreamJob job = new StreamJob(pipeline, kafka, window);
    TopicSource topic = start.topic();
    StreamResult input =
        topic != null
            ? job.read(topic, decode)
            : job.read(from, watch(from, target.reading(reading)));
    int files = shards == null ? engine.parallelism() : shards;
    job.transcode(input, transform, into, content, files, rejected);
    return pipeline;
  }

  private WatchFolder watch(String folder, ReadOptions reading) {
    WatchFolder watch =
        WatchFolder.at(folder).withReadOptions(reading).withPollInterval(Duration.millis(poll));
    return once ? watch.untilAllAreRead() : watch;
  }

  private void sayWhatWaits() {
    Console.error(
        "stopped; "
            + (Topic.isTopic(sink)
                ? "the calls under way wait"
                : "the open window is not written yet, and waits")
            + " in the checkpoint for the same command with --resume");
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
        !once || (!Topic.isTopic(from) && checkpointOptions.resume == null),
        "--once is for a watched folder, and a resumed job ends as it would have");
    require(
        schemaOptions.locations.isEmpty() || Topic.isTopic(from),
        "--schema is for a topic; an Avro file carries its own");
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
        : Storage.child(sink, DeadLetterListing.IN_SINK);
  }

  /** Returns a topic's id, or nothing. */
  private static String checkSource(String location, KafkaSettings kafka) throws IOException {
    if (Topic.isTopic(location)) {
      return TopicAdmin.checkSource(kafka, Topic.parse("--source", location), true);
    } else if (Storage.isRemote(location)) {
      Storage.of(location).list(location, name -> false);
    } else if (!Files.isDirectory(Storage.path(location))) {
      throw new FileNotFoundException(location + ": no such folder");
    }
    return "";
  }

  private static void prepareSink(String location, KafkaSettings kafka, boolean forChunks)
      throws IOException {
    if (Topic.isTopic(location)) {
      TopicAdmin.prepareSink(kafka, Topic.parse("topic", location), forChunks);
      return;
    }
    try {
      Storage.of(location).stage(Storage.child(location, Storage.JOB_FOLDER)).close();
    } catch (IOException e) {
      throw Faults.unwritable(location, e);
    }
  }
}
