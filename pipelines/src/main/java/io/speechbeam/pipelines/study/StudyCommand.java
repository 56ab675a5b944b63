package io.speechbeam.pipelines.study;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.BatchOptions;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.pipelines.study.Findings.Count;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.Experiment;
import io.speechbeam.transforms.quality.ExternalMeasure;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.storage.Storage;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code speechbeam study}. */
@Command(
    description = "Runs speech through codecs and lossy channels, and reports on the quality.",
    footer = {
      "",
      "A condition is stages joined by +. A list such as loss=0/1/3%% sweeps. A stage is one of:",
      "  a codec     amr:MODE, amr-wb:MODE, efr, hr, gsm, alaw, ulaw, g722, g729, pcm, pcm-wb,",
      "              then ,dtx ,vad=2 ,loss=P%% ,burst=FRAMES ,ber=P%% ,pattern=G192_FILE",
      "  noise:SNR   in dB under the speech, then ,kind=white|pink|speech or ,file=AUDIO",
      "  mnru:Q      noise that follows the speech (ITU-T P.810)",
      "  level:DBOV  another active speech level",
      "Beam's options pass through, as in --parallelism=8. A stopped study resumes when run again.",
      "",
      "Examples:",
      "  speechbeam study speech --output results",
      "  speechbeam study speech --output results --condition amr:4.75/5.15 --baseline amr:4.75",
      "  speechbeam study speech --output results --level --condition noise:10/20+efr,dtx",
      "  speechbeam study speech --output results --condition amr --degraded opus=opus-out"
    })
public final class StudyCommand implements Callable<Integer> {
  @Mixin BatchOptions batch;

  @Option(
      names = "--condition",
      paramLabel = "SPEC",
      description = "What to try; repeat it for more (default: G.711, GSM and AMR-NB).")
  List<String> conditionTexts = new ArrayList<>();

  @Option(
      names = "--degraded",
      paramLabel = "NAME=DIR",
      description = "Also score the files in DIR, which something else made of the inputs.")
  List<String> degradedTexts = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "CONDITION",
      description = "Test the other conditions against this one, in differences.csv.")
  @Nullable String baselineText;

  @Option(
      names = "--group-by",
      paramLabel = "folder",
      description = "Also give statistics for each top folder, in groups.csv.")
  @Nullable String groupBy;

  @Option(
      names = "--measure",
      paramLabel = "NAME=COMMAND",
      description = "Add a column: the last number that COMMAND prints for two aligned WAV files.")
  List<String> measureTexts = new ArrayList<>();

  @Option(
      names = "--measure-timeout",
      paramLabel = "SECONDS",
      description = "Stop such a command after this, plus the audio's duration (default: 60).")
  int measureSeconds = 60;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds noise, loss and bit errors (default: 1).")
  long seed = 1;

  @Option(
      names = "--level",
      arity = "0..1",
      paramLabel = "DBOV",
      preprocessor = UsualLevel.class,
      description = "First scale each input to an active speech level of -26 dBov, or this.")
  @Nullable Double level;

  @Option(names = "--keep-audio", description = "Write the degraded audio to DIR/audio.")
  boolean keepAudio;

  @Mixin ReadingOptions readingOptions;

  @Spec CommandSpec spec;

  /** For picocli. */
  public StudyCommand() {}

  @Override
  public Integer call() throws IOException {
    if (groupBy != null && !groupBy.equalsIgnoreCase("folder")) {
      throw new UsageException("--group-by: give folder, not '" + groupBy + "'");
    }
    Map<String, String> degraded = Assignments.parse("--degraded", "NAME=DIR", degradedTexts);
    List<String> locations = new ArrayList<>(degraded.values());
    conditionTexts.forEach(text -> locations.addAll(List.of(text.split("=", -1))));
    Engine engine = batch.engine("study", locations);
    String output = Storage.of(batch.output()).absolute(batch.output());
    String audio = keepAudio ? Storage.child(output, "audio") : null;
    Experiment experiment = experiment(List.copyOf(degraded.keySet()));
    if (audio != null) {
      requireOutside(audio, batch.inputs());
      requireOutside(audio, degraded.values());
      experiment = experiment.withAudioKeptIn(audio);
    }
    Study study =
        new Study(
            experiment,
            degraded,
            baseline(experiment),
            groupBy != null,
            output,
            audio,
            commandLine());
    Findings findings = StudyJob.run(engine, batch, study);
    new ConsoleSummary(study, findings).print();
    Console.error("the report is " + Storage.child(batch.output(), Results.REPORT));
    long failed = findings.count(Count.FAILED) + findings.count(Count.UNREADABLE_PARTNERS);
    return failed > 0 ? ExitStatus.SOME_FAILED : ExitStatus.DONE;
  }

  private Experiment experiment(List<String> outside) {
    List<Condition> conditions = conditions();
    ReadOptions reading = readingOptions.toReadOptions(AvroFormats.withBuiltIn());
    Experiment plain =
        UsageException.parsing("--degraded", () -> Experiment.of(conditions, outside));
    Experiment read = UsageException.parsing("--channels", () -> plain.withReadOptions(reading));
    Experiment measured =
        UsageException.parsing("--measure", () -> read.withMeasures(measures())).withSeed(seed);
    Double dbov = level;
    return dbov == null
        ? measured
        : UsageException.parsing("--level", () -> measured.withLevel(dbov));
  }

  private List<ExternalMeasure> measures() {
    if (measureSeconds < 1) {
      throw new UsageException("--measure-timeout: give at least 1 second, not " + measureSeconds);
    }
    Duration limit = Duration.ofSeconds(measureSeconds);
    return Assignments.parse("--measure", "NAME=COMMAND", measureTexts).entrySet().stream()
        .map(each -> new ExternalMeasure(each.getKey(), Assignments.words(each.getValue()), limit))
        .toList();
  }

  /** Returns the baseline's name in the standard spelling. */
  private @Nullable String baseline(Experiment experiment) {
    String text = baselineText;
    List<String> names = experiment.conditionNames();
    if (text == null || names.contains(text)) {
      return text;
    }
    List<Condition> meant =
        UsageException.parsing(
            "--baseline", () -> Condition.parse(text, StudyCommand::openPattern));
    if (meant.size() > 1 || !names.contains(meant.get(0).name())) {
      throw new UsageException(
          "--baseline: "
              + text
              + " is not one of the study's conditions: "
              + String.join(" ", names));
    }
    return meant.get(0).name();
  }

  /** Kept audio must not replace what the study reads. */
  private static void requireOutside(String audioFolder, Iterable<String> inputs)
      throws IOException {
    for (String input : inputs) {
      String location = Storage.child(Storage.of(input).absolute(input), "");
      if (location.startsWith(Storage.child(audioFolder, ""))) {
        throw new UsageException(
            "--keep-audio writes to the folder of " + input + "; choose another --output");
      }
    }
  }

  private List<Condition> conditions() {
    List<Condition> conditions = new ArrayList<>();
    for (String text : conditionTexts) {
      try {
        conditions.addAll(Condition.parse(text, StudyCommand::openPattern));
      } catch (IllegalArgumentException e) {
        throw new UsageException(String.valueOf(e.getMessage()));
      }
    }
    return conditions.isEmpty() ? Condition.everyCodec() : conditions;
  }

  private static InputStream openPattern(String location) throws IOException {
    Input input = Storage.input(location);
    return new FilterInputStream(input.asStream()) {
      @Override
      public void close() throws IOException {
        input.close();
      }
    };
  }

  /** Returns the command as it can be pasted into a shell. */
  private String commandLine() {
    return spec.root().commandLine().getParseResult().originalArgs().stream()
        .map(word -> word.matches("[\\w%+,./:=@-]+") ? word : quote(word))
        .collect(Collectors.joining(" ", "speechbeam ", ""));
  }

  private static String quote(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  /** Supplies the level where none follows the option, so that an input after it stays an input. */
  static final class UsualLevel implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public boolean preprocess(
        Stack<String> words, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      boolean attached = "=".equals(info.get("separator"));
      if (!attached && (words.isEmpty() || !words.peek().matches("-[0-9.]+|0"))) {
        words.push("-26");
      }
      return false;
    }
  }
}
