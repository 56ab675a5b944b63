package io.speechbeam.pipelines.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.pipelines.cli.ExitStatus;
import io.speechbeam.pipelines.cli.ReadingOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Locations;
import io.speechbeam.transforms.quality.FileComparison;
import io.speechbeam.transforms.quality.FileComparison.Segment;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.ScoreRow;
import io.speechbeam.transforms.quality.Scores;
import io.speechbeam.transforms.records.AvroFormats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

/** {@code speechbeam compare}. */
@Command(
    description = "Scores a degraded file against its original, after aligning each utterance.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  speechbeam compare original.wav coded.amr",
      "  speechbeam compare original.wav received.wav --json"
    })
public final class CompareCommand implements Callable<Integer> {
  private static final int LISTED_SEGMENTS = 20;
  private static final List<String> MORE_SCORES =
      List.of(ScoreRow.ACTIVE_ESTOI, ScoreRow.ACTIVE_WEIGHTED_SNR, ScoreRow.UPPER_BAND);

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
    ReadOptions options = readingOptions.toReadOptions(AvroFormats.withBuiltIn());
    if (options.channel() == ReadOptions.KEEP) {
      throw new UsageException(
          "--channels: channels cannot be scored together; mix them or take one");
    }
    try (Input reference = Locations.open(referenceFile);
        Input degraded = Locations.open(degradedFile)) {
      OptionalInt delay = noAlign ? OptionalInt.of(0) : OptionalInt.empty();
      FileComparison comparison = FileComparison.of(reference, degraded, options, delay);
      comparison.warnings().forEach(warning -> Console.error("warning: " + warning));
      if (json) {
        printJson(comparison);
      } else {
        printText(comparison);
      }
    } catch (FileComparison.SeveralStreamsException e) {
      throw new UsageException(
          e.getMessage() + "; take one out with convert --stream N, and compare that");
    }
    return ExitStatus.DONE;
  }

  private void printJson(FileComparison comparison) throws IOException {
    Scores scores = comparison.scores();
    JsonGenerator out = new JsonFactory().createGenerator(System.out).useDefaultPrettyPrinter();
    out.writeStartObject();
    out.writeStringField("reference", referenceFile);
    out.writeStringField("degraded", degradedFile);
    out.writeStringField("status", scores.isScorable() ? ScoreRow.SCORED : ScoreRow.NOT_SCORABLE);
    out.writeStringField("reason", scores.reason().orElse(null));
    out.writeNumberField("delay_samples", comparison.segments().get(0).delay());
    out.writeNumberField("samples", comparison.samples());
    for (Measure measure : Measure.values()) {
      writeScore(out, measure.id(), scores.values().get(measure));
    }
    for (String column : MORE_SCORES) {
      writeScore(out, column, comparison.moreScores().get(column));
    }
    writeScore(out, "gain_db", gain(comparison));
    out.writeBooleanField("inverted", comparison.isInverted());
    writeScore(out, "drift_ppm", comparison.driftPpm());
    out.writeArrayFieldStart("segments");
    for (Segment segment : comparison.segments()) {
      out.writeStartObject();
      writeScore(out, "start_seconds", (double) segment.start() / Codec.SAMPLE_RATE);
      writeScore(out, "end_seconds", (double) segment.end() / Codec.SAMPLE_RATE);
      out.writeNumberField("delay_samples", segment.delay());
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeFieldName("warnings");
    out.writeArray(comparison.warnings().toArray(new String[0]), 0, comparison.warnings().size());
    out.writeEndObject();
    out.writeRaw('\n');
    out.flush();
  }

  private static void writeScore(JsonGenerator out, String name, @Nullable Double value)
      throws IOException {
    out.writeFieldName(name);
    Json.writeScore(out, value, ResultTable.DIGITS);
  }

  private void printText(FileComparison comparison) {
    Scores scores = comparison.scores();
    if (!scores.isScorable()) {
      System.out.println("not scorable: " + scores.reason().orElseThrow());
      return;
    }
    printAlignment(comparison);
    printLine("Gain", Numbers.fixed(gain(comparison), 2), "dB", "during speech");
    printLine("Compared", seconds(comparison.samples()), "s", "");
    System.out.println("\nFrom 0 to 4 kHz; none of these is an opinion score:");
    scores.values().forEach(CompareCommand::printMeasure);
    Map<String, Double> more = comparison.moreScores();
    String spoken = "without the pauses";
    printLine("Active ESTOI", Numbers.fixed(more.get(ScoreRow.ACTIVE_ESTOI), 4), "", spoken);
    printLine(
        "Active weighted SNR",
        Numbers.fixed(more.get(ScoreRow.ACTIVE_WEIGHTED_SNR), 2),
        "dB",
        spoken);
    if (more.containsKey(ScoreRow.UPPER_BAND)) {
      System.out.println("\nFrom 4 to 7 kHz:");
      printLine(
          "Upper band distance",
          Numbers.fixed(more.get(ScoreRow.UPPER_BAND), 2),
          "dB",
          "lower is better");
    }
  }

  private void printAlignment(FileComparison comparison) {
    List<Segment> segments = comparison.segments();
    if (noAlign) {
      printLine("Delay", "0", "samples", "not searched");
      return;
    }
    for (int i = 0; i < Math.min(LISTED_SEGMENTS, segments.size()); i++) {
      long delay = segments.get(i).delay();
      printLine(
          i == 0 ? "Delay" : "  from " + seconds(segments.get(i).start()) + " s",
          Long.toString(delay),
          "samples",
          Numbers.significant(1000.0 * delay / Codec.SAMPLE_RATE, 8) + " ms");
    }
    String unlisted = segments.size() > LISTED_SEGMENTS ? "--json lists them all" : "";
    printLine("Jumps", Integer.toString(segments.size() - 1), "", unlisted);
    printLine("Drift", Numbers.fixed(comparison.driftPpm(), 1), "ppm", "");
    printLine("Polarity", comparison.isInverted() ? "inverted" : "same", "", "");
  }

  private static @Nullable Double gain(FileComparison comparison) {
    return comparison.gainDb().isPresent() ? comparison.gainDb().getAsDouble() : null;
  }

  private static void printMeasure(Measure measure, double value) {
    String title = measure.title();
    String coarse = Numbers.fixed(value, 2);
    String fine = Numbers.fixed(value, 4);
    switch (measure) {
      case SNR, SEGMENTAL_SNR ->
          printLine(title, coarse, "dB", "higher is better, but not fair to speech codecs");
      case WEIGHTED_SEGMENTAL_SNR ->
          printLine(title, coarse, "dB", "higher is better; lenient to gaps");
      case LLR, WSS, CEPSTRAL_DISTANCE -> printLine(title, fine, "", "lower is better");
      case STOI, ESTOI -> printLine(title, fine, "", "higher is better, up to 1; lenient to gaps");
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
