package io.speechbeam.pipelines.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Input;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Locations;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.Scores;
import io.speechbeam.transforms.quality.internal.Alignment;
import io.speechbeam.transforms.quality.internal.Comparison;
import io.speechbeam.transforms.quality.internal.SampleStore;
import io.speechbeam.transforms.quality.internal.ScoreRecords;
import io.speechbeam.transforms.records.AvroFormats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

/** {@code speechbeam compare}. */
@Command(
    description = "Scores a degraded file against its original, after finding the delay.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  speechbeam compare original.wav coded.amr",
      "  speechbeam compare original.wav received.wav --json"
    })
public final class CompareCommand implements Callable<Integer> {
  /** More than any codec's delay and padding. */
  private static final int NOTABLE_SAMPLES = Codec.SAMPLE_RATE / 10;

  @Parameters(index = "0", paramLabel = "REFERENCE", description = "The original, or - for a pipe.")
  String referenceFile;

  @Parameters(index = "1", paramLabel = "DEGRADED", description = "What became of it, or -.")
  String degradedFile;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(
      names = "--no-align",
      description = "Take the files as aligned, instead of searching 8 s either way.")
  boolean noAlign;

  @Mixin ReadingOptions readingOptions;

  @Unmatched List<String> beamArguments = new ArrayList<>();

  /** For picocli. */
  public CompareCommand() {}

  @Override
  public Integer call() throws IOException {
    if (referenceFile.equals(Locations.PIPE) && degradedFile.equals(Locations.PIPE)) {
      throw new UsageException("only one of the two files can be standard input");
    }
    Locations.prepare(beamArguments, referenceFile, degradedFile);
    try (SampleStore reference = new SampleStore();
        SampleStore degraded = new SampleStore()) {
      read(referenceFile, reference);
      read(degradedFile, degraded);
      Alignment alignment = noAlign ? new Alignment(0, true) : Alignment.of(reference, degraded);
      int delay = alignment.delay();
      Scores scores = Comparison.ofOverlap(reference, degraded, delay);
      long overlap = Comparison.overlap(reference, degraded, delay);
      if (scores.isScorable() && !alignment.isClear()) {
        Console.warning(degradedFile, Alignment.UNCLEAR);
      }
      if (scores.isScorable() && reference.length() - overlap > NOTABLE_SAMPLES) {
        Console.warning(
            degradedFile,
            "it covers %s of the reference's %s s, and only that part is scored"
                .formatted(seconds(overlap), seconds(reference.length())));
      }
      if (json) {
        printJson(scores, delay, overlap);
      } else {
        printText(scores, delay, overlap);
      }
    }
    return ExitStatus.DONE;
  }

  private void read(String location, SampleStore samples) throws IOException {
    Formats formats = AvroFormats.withBuiltIn();
    try (Input input = Locations.open(location)) {
      List<AudioStream> streams =
          formats.open(input, readingOptions.toReadOptions(formats)).streams();
      if (streams.size() > 1) {
        throw new UsageException(
            "%s has %s streams; take one out with convert --stream N, and compare that"
                .formatted(input.name(), streams.size()));
      }
      samples.append(streams.get(0).read());
      input.warnings().list().forEach(warning -> Console.warning(input.name(), warning));
    }
  }

  private void printJson(Scores scores, int delay, long overlap) throws IOException {
    JsonGenerator out = new JsonFactory().createGenerator(System.out).useDefaultPrettyPrinter();
    out.writeStartObject();
    out.writeStringField("reference", referenceFile);
    out.writeStringField("degraded", degradedFile);
    out.writeStringField(
        "status", scores.isScorable() ? ScoreRecords.SCORED : ScoreRecords.NOT_SCORABLE);
    out.writeStringField("reason", scores.reason().orElse(null));
    out.writeNumberField("delay_samples", delay);
    out.writeNumberField("samples", overlap);
    for (Measure measure : Measure.values()) {
      out.writeFieldName(measure.id());
      Json.writeScore(out, scores.values().get(measure), ResultTable.DIGITS);
    }
    out.writeEndObject();
    out.writeRaw('\n');
    out.flush();
  }

  private void printText(Scores scores, int delay, long overlap) {
    if (!scores.isScorable()) {
      System.out.println("not scorable: " + scores.reason().orElseThrow());
      return;
    }
    String milliseconds = Numbers.significant(1000.0 * delay / Codec.SAMPLE_RATE, 8);
    printLine("Delay", "" + delay, "samples", noAlign ? "not searched" : milliseconds + " ms");
    printLine("Compared", seconds(overlap), "s", "");
    scores.values().forEach(CompareCommand::printMeasure);
  }

  private static void printMeasure(Measure measure, double value) {
    String title = measure.title();
    String coarse = Numbers.fixed(value, 2);
    String fine = Numbers.fixed(value, 4);
    switch (measure) {
      case SNR, SEGMENTAL_SNR, WEIGHTED_SEGMENTAL_SNR ->
          printLine(title, coarse, "dB", "higher is better");
      case LLR, WSS, CEPSTRAL_DISTANCE -> printLine(title, fine, "", "lower is better");
      case STOI, ESTOI -> printLine(title, fine, "", "higher is better, up to 1");
      case ACTIVE_LEVEL -> printLine(title, coarse, "dBov", "of the reference");
      case ACTIVITY -> printLine(title, coarse, "%", "of the reference");
    }
  }

  private static void printLine(String title, String value, String unit, String remark) {
    System.out.println("%-32s %9s %-8s %s".formatted(title, value, unit, remark).stripTrailing());
  }

  private static String seconds(long samples) {
    return Numbers.fixed((double) samples / Codec.SAMPLE_RATE, 2);
  }
}
