package io.speechbeam.pipelines.study;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Engine;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.quality.internal.Protocol;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.storage.Storage;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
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
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** {@code speechbeam study}. */
@Command(
    description = "Runs speech through codecs and lossy channels, and reports on the quality.",
    footer = {
      "",
      "A condition is stages joined by +. A stage is a codec (amr:MODE, efr, hr, gsm, alaw, ulaw,",
      "pcm) and any of ,dtx ,vad=2 ,loss=P%% ,burst=FRAMES ,pattern=G192_FILE. A list such as",
      "loss=0/1/3%% sweeps. Beam's options pass through, as in --parallelism=8.",
      "",
      "Examples:",
      "  speechbeam study speech --output results",
      "  speechbeam study speech --output results --condition amr:4.75,dtx --condition hr+amr:7.40",
      "  speechbeam study speech --output results --level --condition efr,loss=0/1/3/5%%,burst=2"
    })
public final class StudyCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file, folder, bundle, glob or @list; local or gs://.")
  List<String> inputs;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "Where report.html, summary.csv, scores.csv and scores.avro go.")
  String output = "";

  @Option(
      names = "--condition",
      paramLabel = "SPEC",
      description = "What to try; repeat it for more (default: every codec and mode).")
  List<String> conditionTexts = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the frame loss (default: 1).")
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

  @Unmatched List<String> beamArguments = new ArrayList<>();

  @Spec CommandSpec spec;

  /** For picocli. */
  public StudyCommand() {}

  @Override
  public Integer call() throws IOException {
    if (output.isEmpty()) {
      throw new UsageException("--output: name a folder");
    }
    List<String> locations = new ArrayList<>(List.of(output));
    inputs.forEach(input -> locations.add(input.replaceFirst("^@", "")));
    conditionTexts.forEach(text -> locations.addAll(List.of(text.split("=", -1))));
    Engine engine = Engine.configure("study", beamArguments, locations);
    List<Condition> conditions = conditions();
    Protocol protocol =
        UsageException.parsing("--level", () -> new Protocol(conditions, seed, level));
    ReadOptions reading = readingOptions.toReadOptions(AvroFormats.withBuiltIn());
    String folder = Storage.of(output).absolute(output);
    Corpus corpus = new Corpus(SourceFiles.find(inputs, folder), reading);
    Study study = new Study(corpus, protocol, folder, commandLine());
    if (keepAudio) {
      corpus.checkAudioCanBeKeptIn(study.audioFolder());
    }
    Findings findings = StudyJob.run(engine, study, keepAudio);
    ConsoleSummary.print(study, findings);
    Console.error("the report is " + Storage.child(output, Results.REPORT));
    return findings.failed() > 0 ? ExitStatus.SOME_FAILED : ExitStatus.DONE;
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
