package io.speechbeam.infra.speed;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code infra/benchmark}. */
@Command(
    name = "infra/benchmark",
    mixinStandardHelpOptions = true,
    description = "Measures Speechbeam beside the C libraries, and prints Markdown tables.")
public final class SpeedTable implements Callable<Integer> {
  enum Part {
    CODECS,
    PINNED,
    MODES,
    PROMPTS,
    HOURS,
    JMH
  }

  @Parameters(paramLabel = "PART", description = "Some of ${COMPLETION-CANDIDATES} (default: all).")
  Set<Part> parts = EnumSet.noneOf(Part.class);

  @Option(names = "--minutes", description = "The speech in each conversion (default: 90).")
  int minutes = 90;

  @Option(names = "--hours", description = "The speech in the large job (default: 100).")
  int hours = 100;

  @Option(names = "--repeats", description = "Runs of each row; the median counts (default: 1).")
  int repeats = 1;

  private SpeedTable() {}

  /** Runs the benchmark. */
  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new SpeedTable())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  private boolean wants(Part part) {
    return parts.isEmpty() || parts.contains(part);
  }

  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException {
    System.out.println("| work | seconds | peer | its seconds | ratio | aim |");
    System.out.println("|---|--:|---|--:|--:|--:|");
    try (Bench bench = new Bench(repeats)) {
      CodecRows conversions = new CodecRows(bench, minutes);
      if (wants(Part.CODECS)) {
        conversions.codecs(false);
      }
      if (wants(Part.MODES)) {
        conversions.modes();
      }
      if (wants(Part.PINNED)) {
        conversions.codecs(true);
      }
      if (wants(Part.PROMPTS)) {
        new JobRows(bench).prompts();
      }
      if (wants(Part.HOURS)) {
        new JobRows(bench).hours(hours);
      }
    }
    if (wants(Part.JMH)) {
      MicroTable.print();
    }
    return 0;
  }
}
