package io.speechbeam.pipelines.stream;

import static io.speechbeam.pipelines.stream.CheckpointSearch.uri;

import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.transforms.storage.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say where a job's state is kept, and where it resumes from. */
final class CheckpointOptions {
  @Option(
      names = "--checkpoint-dir",
      paramLabel = "DIR",
      description =
          "Where checkpoints are kept (default: below _speechbeam, in the sink's folder or here;"
              + " on a cluster, the cluster's own).")
  @Nullable String folder;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "TIME",
      converter = Millis.class,
      description = "The time between checkpoints (default: 10s).")
  long interval = 10_000;

  @Option(
      names = "--resume",
      paramLabel = "PATH",
      arity = "0..1",
      parameterConsumer = OptionalPath.class,
      description =
          "Go on from a savepoint or checkpoint, or from the latest one in a folder (default: in"
              + " the checkpoint folder).")
  @Nullable String resume;

  @Option(
      names = "--start-anew",
      description =
          "Start without the checkpoint of an earlier run, and so give up what only it holds.")
  boolean startAnew;

  /** Flink's settings for a run, and the topic that it reads, if it reads one. */
  record Start(Map<String, String> settings, @Nullable TopicSource topic) {}

  /** Turns checkpoints on, and decides where the job starts. */
  Start apply(FlinkPipelineOptions options, CheckpointSearch search, @Nullable TopicSource topic)
      throws IOException {
    if (interval < 10) {
      throw new UsageException("--checkpoint-interval: give 10ms or more");
    }
    if (options.getCheckpointingInterval() < 0) {
      options.setCheckpointingInterval(interval);
    }
    options.setExternalizedCheckpointsEnabled(true);
    options.setRetainExternalizedCheckpointsOnCancellation(true);
    Map<String, String> settings = new HashMap<>();
    String given = folder != null ? folder : options.getStateBackendStoragePath();
    String kept = given == null && Engine.isEmbedded(options) ? search.defaultFolder() : given;
    String from = resumePoint(options, search, kept, given == null);
    if (kept != null) {
      settings.put("execution.checkpointing.dir", uri(kept));
      Console.error("checkpoints are kept in " + kept);
    }
    if (from == null) {
      return new Start(settings, topic);
    }
    Console.error("resuming from " + from);
    SavedJob saved = topic == null ? null : SavedJob.read(from);
    TopicSource source = topic;
    if (topic != null && saved != null && saved.hasNamesake(search.source)) {
      boolean sameTopic = saved.hasSource(search.source, search.topicId);
      if (!sameTopic && !options.getAllowNonRestoredState()) {
        throw new IOException(search.source + ": " + SavedJob.ANOTHER_TOPIC);
      } else if (!sameTopic || !saved.hasSameSetUp(topic)) {
        try {
          from = saved.copyWithoutSource();
          source = topic.startingAt(sameTopic ? saved.mark() : TopicMark.NONE);
        } catch (IOException e) {
          Console.warning(
              from,
              "its folder cannot be written, so the source keeps the hosts, settings and, from"
                  + " release 0.1.0, the partitions that it had; resume from a copy to renew them");
        }
      }
    }
    // Beam passes its own option on to a remote cluster only.
    options.setSavepointPath(from);
    settings.put("execution.state-recovery.path", from);
    settings.put(
        "execution.state-recovery.ignore-unclaimed-state",
        options.getAllowNonRestoredState().toString());
    return new Start(settings, source);
  }

  private @Nullable String resumePoint(
      FlinkPipelineOptions options,
      CheckpointSearch search,
      @Nullable String kept,
      boolean isDefault)
      throws IOException {
    String asked = resume != null ? resume : options.getSavepointPath();
    if (asked != null && startAnew) {
      throw new UsageException("give --resume or --start-anew, not both");
    } else if (asked != null && !asked.isEmpty()) {
      return named(asked, Engine.isEmbedded(options));
    } else if (kept == null || Storage.isRemote(kept)) {
      if (asked == null) {
        return null;
      }
      throw new UsageException(
          "--resume: name a savepoint or checkpoint"
              + (kept == null ? ", or give --checkpoint-dir" : " in " + kept));
    }
    List<String> folders = isDefault ? search.ownFolders() : List.of(kept);
    String found = startAnew ? null : search.latestOfSource(folders);
    if (asked == null) {
      // Where Flink runs this command, it may be restoring the job by itself.
      boolean ownProcess = Engine.isEmbedded(options) || !options.getFlinkMaster().equals("[auto]");
      if (found != null && ownProcess) {
        throw new UsageException(
            "an earlier run left the checkpoint "
                + found
                + ", which may hold audio that is nowhere else; give --resume to go on from it, or"
                + " --start-anew to give that up");
      }
      return null;
    }
    if (found == null) {
      found = CheckpointSearch.latestOfAny(folders);
    }
    if (found == null && isDefault) {
      found = search.latestOfMovedSink();
    }
    if (found == null) {
      throw new FileNotFoundException(
          kept + ": holds no savepoint or checkpoint; --resume PATH names one elsewhere");
    }
    return uri(found);
  }

  private static String named(String location, boolean embedded) throws IOException {
    // Flink's file systems read a URI, and a cluster may see a path that this machine does not.
    if (Storage.isRemote(location)
        || location.endsWith("/" + CheckpointSearch.METADATA)
        || !(embedded || Files.exists(CheckpointSearch.path(location)))) {
      return uri(location);
    }
    String found = CheckpointSearch.latestOfAny(List.of(location));
    if (found == null) {
      throw new FileNotFoundException(location + ": holds no savepoint or checkpoint");
    }
    return uri(found);
  }

  /** Picocli does not know Beam's options, and would take one that follows for the path. */
  static final class OptionalPath implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      option.setValue(words.isEmpty() || words.peek().startsWith("-") ? "" : words.pop());
    }
  }
}
