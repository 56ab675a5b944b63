package io.speechbeam.pipelines.engine;

import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.ProgressBar;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.transforms.batch.JobRun;
import io.speechbeam.transforms.batch.TranscodeProgress;
import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.beam.sdk.Pipeline;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.UnmatchedArgsBinding;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the batch commands share: their inputs and folders, and how a run is shown and ended. */
public final class BatchOptions {
  private static final long LOCAL_LOOK_MILLIS = 500;
  private static final long REMOTE_LOOK_MILLIS = 5000;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file, a folder, a zip or tar file, a glob or @list; local or gs://.")
  List<String> inputs;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results.")
  String output = "";

  @Option(
      names = "--job-dir",
      paramLabel = "DIR",
      description =
          "The folder for the job's own files, which resuming needs (default: _speechbeam in the output folder).")
  @Nullable String jobDir;

  private List<String> beamArguments = List.of();

  /** For picocli. */
  public BatchOptions() {}

  /** Has the command collect Beam's options here; picocli ignores {@code Unmatched} in a mixin. */
  @Spec(Spec.Target.MIXEE)
  void takeUnmatched(CommandSpec command) {
    command.addUnmatchedArgsBinding(
        UnmatchedArgsBinding.forStringArrayConsumer(
            new ISetter() {
              @Override
              public <T> T set(T words) {
                beamArguments = words instanceof String[] given ? List.of(given) : List.of();
                return words;
              }
            }));
  }

  /** Returns the engine that Beam's options ask for. Call it before any location is used. */
  public Engine engine(String job, List<String> moreLocations) {
    if (output.isEmpty() || "".equals(jobDir)) {
      throw new UsageException(
          (output.isEmpty() ? "--output" : "--job-dir") + ": the folder's name is empty");
    }
    List<String> locations = new ArrayList<>(inputs);
    locations.addAll(List.of(output, Objects.requireNonNullElse(jobDir, "")));
    locations.addAll(moreLocations);
    return Engine.configure(job, beamArguments, locations);
  }

  /** Returns the INPUTs. */
  public List<String> inputs() {
    return List.copyOf(inputs);
  }

  /** Returns the output folder as it was typed. */
  public String output() {
    return output;
  }

  /** Returns the absolute location of the job's own files. */
  public String jobFolder() throws IOException {
    String folder = jobDir == null ? Storage.child(output, Storage.JOB_FOLDER) : jobDir;
    return Storage.of(folder).absolute(folder);
  }

  /** Returns the search for some INPUTs, after a look at each of them and at the output folder. */
  public FindRecordings finder(List<String> wanted) throws IOException {
    FindRecordings finder =
        FindRecordings.in(wanted).leavingOut(output).withJobFolder(jobFolder()).check();
    Storage.of(output).walk(Storage.Slice.of(output, ""), folder -> false, file -> false);
    return finder;
  }

  /** Keeps a second run out of the job's folder until the result is closed. */
  public Closeable lock() throws IOException {
    if (!Storage.isRemote(output)) {
      try {
        Files.createDirectories(Storage.path(output));
      } catch (IOException e) {
        throw Faults.unwritable(Storage.child(output, ""), e);
      }
    }
    return JobRun.lock(jobFolder());
  }

  /** Runs a pipeline to its end, shows its progress, and says how to go on if it is interrupted. */
  public void run(Engine engine, Pipeline pipeline, JobRun run) throws IOException {
    ProgressBar bar =
        ProgressBar.start(
            () -> {
              TranscodeProgress now = run.progress();
              return new ProgressBar.Progress(
                  now.inputsDone(), now.inputs(), now.samples(), now.share());
            },
            Storage.isRemote(jobFolder()) ? REMOTE_LOOK_MILLIS : LOCAL_LOOK_MILLIS);
    Thread farewell =
        new Thread(
            () -> {
              bar.close();
              Console.interrupted(
                  "what is finished stays, and the same command resumes from there");
            });
    Runtime.getRuntime().addShutdownHook(farewell);
    try (bar) {
      engine.run(pipeline);
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(farewell);
      } catch (IllegalStateException shuttingDown) {
        // The hook is running, and has the last word.
      }
    }
  }
}
