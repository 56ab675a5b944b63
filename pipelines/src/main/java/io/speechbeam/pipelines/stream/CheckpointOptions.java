package io.speechbeam.pipelines.stream;

import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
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
  private static final String METADATA = "_metadata";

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

  /**
   * Turns checkpoints on, and returns Flink's settings for them.
   *
   * @param localDefault the folder of a job on the embedded Flink
   */
  Map<String, String> apply(FlinkPipelineOptions options, String localDefault) throws IOException {
    if (interval < 10) {
      throw new UsageException("--checkpoint-interval: give 10ms or more");
    }
    if (options.getCheckpointingInterval() < 0) {
      options.setCheckpointingInterval(interval);
    }
    options.setExternalizedCheckpointsEnabled(true);
    options.setRetainExternalizedCheckpointsOnCancellation(true);
    Map<String, String> settings = new HashMap<>();
    String kept = folder != null ? folder : options.getStateBackendStoragePath();
    if (kept == null && Engine.isEmbedded(options)) {
      kept = localDefault;
    }
    if (kept != null) {
      settings.put("execution.checkpointing.dir", uri(kept));
      Console.error("checkpoints are kept in " + kept);
    }
    String from =
        resumePoint(
            resume != null ? resume : options.getSavepointPath(), kept, Engine.isEmbedded(options));
    if (from != null) {
      // Beam passes its own option on to a remote cluster only.
      options.setSavepointPath(from);
      settings.put("execution.state-recovery.path", from);
      settings.put(
          "execution.state-recovery.ignore-unclaimed-state",
          options.getAllowNonRestoredState().toString());
      Console.error("resuming from " + from);
    }
    return settings;
  }

  private static @Nullable String resumePoint(
      @Nullable String asked, @Nullable String kept, boolean embedded) throws IOException {
    if (asked == null) {
      if (kept != null && !Storage.isRemote(kept) && latest(kept) != null) {
        Console.error("starting anew; --resume would go on from an earlier run's checkpoint");
      }
      return null;
    }
    String where = asked.isEmpty() ? kept : asked;
    if (where == null) {
      throw new UsageException(
          "--resume: name a savepoint or checkpoint, or give --checkpoint-dir");
    }
    if (Storage.isRemote(where)) {
      if (asked.isEmpty()) {
        throw new UsageException("--resume: name the savepoint or checkpoint in " + where);
      }
      return where; // Flink's file systems read it, not ours.
    }
    // A cluster may see a path that this machine does not.
    boolean asGiven =
        where.endsWith("/" + METADATA)
            || !(embedded || asked.isEmpty() || Files.exists(path(where)));
    String found = asGiven ? where : latest(where);
    if (found == null) {
      throw new FileNotFoundException(where + ": holds no savepoint or checkpoint");
    }
    return uri(found);
  }

  private static @Nullable String latest(String folder) throws IOException {
    return Storage.of(folder).list(path(folder).toString(), name -> true).stream()
        .filter(file -> ("/" + file.name()).endsWith("/" + METADATA))
        .max(Comparator.comparingLong(StoredFile::modified))
        .map(StoredFile::location)
        .orElse(null);
  }

  private static String uri(String location) {
    return Storage.isRemote(location) ? location : "file://" + path(location);
  }

  /** Flink's {@code file:} paths, unlike URIs, escape nothing. */
  private static Path path(String location) {
    return Path.of(location.replaceFirst("^file:(?=/)", "")).toAbsolutePath().normalize();
  }

  /** Picocli does not know Beam's options, and would take one that follows for the path. */
  static final class OptionalPath implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      option.setValue(words.isEmpty() || words.peek().startsWith("-") ? "" : words.pop());
    }
  }
}
