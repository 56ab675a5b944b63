package io.speechbeam.pipelines;

import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Host;
import io.speechbeam.pipelines.engine.Submission;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code speechbeam} command. */
@Command(
    name = "speechbeam",
    description = "Transcodes telephone speech, bit-exact to the standards, and measures codecs.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Main.Version.class,
    footerHeading = "%nExamples:%n",
    footer = {
      "  speechbeam transcode calls --output out --to amr --mode 12.2",
      "  speechbeam convert message.amr message.wav",
      "  speechbeam transcode --help",
      "",
      "Exit status: 0 done, 1 failed, 2 wrong usage, 3 finished but some inputs failed."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** Read by {@link Console#configureLogging} before anything can log. */
  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE - 1,
      description = "Show the engine's log, and stack traces.")
  boolean verbose;

  private Main() {}

  /** Runs a command and exits with its status, unless the JVM is a Flink JobManager's. */
  public static void main(String[] arguments) throws IOException {
    if (Host.current().isJobManager()) {
      Submission.end(run(arguments));
      return;
    }
    String rehearsal = System.getProperty("speechbeam.rehearsal");
    System.exit(
        rehearsal == null
            ? run(arguments)
            : Rehearsal.run(arguments[0].equals("engine"), Path.of(rehearsal)));
  }

  /** Runs a command and returns its exit status. */
  public static int run(String... arguments) {
    List<String> words = List.of(arguments);
    if (!words.isEmpty() && words.get(0).equals("help")) {
      return words.size() == 1 ? run("--help") : run(words.get(1), "--help");
    }
    boolean verbose = words.contains("--verbose") || words.contains("-v");
    Console.configureLogging(verbose);
    // Picocli would search every jar for Groovy, and load converters that no option needs.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    CommandLine line = commandLine(words.isEmpty() ? "" : words.get(0));
    line.setParameterExceptionHandler((e, unused) -> wrongUsage(e));
    line.setExecutionExceptionHandler((e, unused, parsed) -> Console.failure(e, verbose));
    if (words.isEmpty()) {
      line.usage(System.err);
      return ExitStatus.WRONG_USAGE;
    }
    try {
      return line.execute(spelled(line, words).toArray(new String[0]));
    } catch (UsageException | OutOfMemoryError e) {
      return Console.failure(e, verbose);
    }
  }

  /** Returns the parser with the one command named, which starts faster, or else with all. */
  public static CommandLine commandLine(String wanted) {
    CommandLine line = new CommandLine(new Main());
    boolean one = Commands.NAMES.contains(wanted);
    for (String name : one ? List.of(wanted) : Commands.NAMES) {
      line.addSubcommand(name, Commands.create(name));
    }
    for (CommandLine command : line.getSubcommands().values()) {
      command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    }
    // "@list" is an input, and "${...}" in a file name is no variable.
    line.setExpandAtFiles(false).setInterpolateVariables(false);
    return line.setUsageHelpWidth(100).setUsageHelpLongOptionsMaxWidth(28);
  }

  private static List<String> spelled(CommandLine line, List<String> words) {
    for (String word : words) {
      if (!word.startsWith("-")) {
        CommandLine command = line.getSubcommands().get(word);
        return command == null ? words : Spelling.correct(command.getCommandSpec(), words);
      }
    }
    return words;
  }

  private static int wrongUsage(ParameterException e) {
    String hint = "";
    if (e instanceof UnmatchedArgumentException unknown && !unknown.getSuggestions().isEmpty()) {
      hint = "; did you mean " + unknown.getSuggestions().get(0) + "?";
    }
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    Console.error(e.getMessage() + hint + " (see '" + command + " --help')");
    return ExitStatus.WRONG_USAGE;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"speechbeam " + (version == null ? "(not packaged)" : version)};
    }
  }
}
