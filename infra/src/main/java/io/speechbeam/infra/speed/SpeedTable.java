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
    AMR,
    EFR,
    HR,
    FR,
    MODES,
    WB,
    G729,
    G722,
    ADPCM,
    PROMPTS,
    HOURS,
    JMH
  }

  @Parameters(
      paramLabel = "PART",
      description = "Some of ${COMPLETION-CANDIDATES} (default: all but HOURS and JMH).")
  Set<Part> parts = EnumSet.noneOf(Part.class);

  @Option(names = "--minutes", description = "The speech in each conversion (default: 90).")
  int minutes = 90;

  @Option(names = "--hours", description = "The speech in the large job (default: 100).")
  int hours = 100;

  @Option(names = "--repeats", description = "Runs of each row; the median counts (default: 3).")
  int repeats = 3;

  private SpeedTable() {}

  /** Runs the benchmark. */
  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new SpeedTable())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException {
    Set<Part> wanted =
        parts.isEmpty() ? EnumSet.range(Part.AMR, Part.PROMPTS) : EnumSet.copyOf(parts);
    boolean micro = wanted.remove(Part.JMH);
    if (!wanted.isEmpty()) {
      printTable(wanted);
    }
    if (micro) {
      MicroTable.print();
    }
    return 0;
  }

  private void printTable(Set<Part> wanted) throws IOException, InterruptedException {
    try (Bench bench = new Bench()) {
      Table table = new Table();
      CodecRows codecs = new CodecRows(bench, table, minutes);
      for (Part part : wanted) {
        switch (part) {
          case AMR -> codecs.besideAmr("AMR 12.2", "amr");
          case EFR -> codecs.besideAmr("EFR", "efr");
          case HR -> codecs.besideAmr("HR", "hr");
          case FR -> codecs.fullRate();
          case MODES -> codecs.modes();
          case WB -> codecs.amrWideband();
          case G729 -> codecs.g729();
          case G722 -> codecs.g722();
          case ADPCM -> codecs.adpcm();
          case PROMPTS -> new JobRows(bench, table).prompts();
          case HOURS -> new JobRows(bench, table).hours(hours);
          case JMH -> throw new AssertionError("it has a table of its own");
        }
      }
      for (int round = 0; round < Math.max(repeats, 1); round++) {
        table.measure();
      }
      table.print();
    }
  }
}
