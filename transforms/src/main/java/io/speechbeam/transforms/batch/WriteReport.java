package io.speechbeam.transforms.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.FrameType;
import io.speechbeam.transforms.internal.Shuffles;
import io.speechbeam.transforms.internal.Sorter;
import io.speechbeam.transforms.internal.StepFn;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.storage.CsvCells;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.StagedFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Ends a run: writes the report from the {@linkplain TranscodeResult#manifestParts manifest's
 * parts}, stores and gives its totals, and deletes the parts of earlier runs. One worker does that,
 * sorting on its disk.
 */
public final class WriteReport
    extends PTransform<PCollection<String>, PCollection<TranscodeSummary>> {
  private static final long serialVersionUID = 1;

  /** An ESTOI under this makes an outlier in any job. */
  private static final double LOW_ESTOI = 0.5;

  /** So does one that is below the median by this much, and by so many standard deviations. */
  private static final double LEAST_DROP = 0.05;

  private static final double DEVIATIONS = 3.5;

  /** A normal distribution's standard deviation, in median absolute deviations. */
  private static final double MADS_IN_A_DEVIATION = 1.4826;

  private record Column(String name, Function<FileOutcome, Object> cell) {}

  private final TranscodeSpec spec;
  private final JobRun run;

  private WriteReport(TranscodeSpec spec, JobRun run) {
    this.spec = spec;
    this.run = run;
  }

  /** Returns the transform for the run that stored the parts. */
  public static WriteReport of(TranscodeSpec spec, JobRun run) {
    return new WriteReport(spec, run);
  }

  @Override
  public PCollection<TranscodeSummary> expand(PCollection<String> parts) {
    PCollection<KV<String, String>> keyed =
        parts.apply("Key", StepFn.of((part, out) -> out.accept(KV.of("", part))));
    return Shuffles.group(keyed, "Gather", StringUtf8Coder.of())
        .apply(
            "Write",
            StepFn.<KV<String, Iterable<String>>, TranscodeSummary>of(
                (all, out) -> {
                  List<String> locations = new ArrayList<>();
                  all.getValue().forEach(locations::add);
                  out.accept(write(locations, row -> {}));
                }))
        .setCoder(TranscodeSummary.CODER);
  }

  /** Writes the report and its totals from a run's parts, gives each row out, and ends the run. */
  TranscodeSummary write(List<String> parts, Consumer<FileOutcome> written) throws IOException {
    TranscodeSummary summary = new TranscodeSummary();
    summary.run = run.id;
    List<Column> columns = columns(spec.scores());
    try (Sorter<FileOutcome> rows = run.sort(parts)) {
      double limit = spec.scores() ? outlierLimit(rows) : 0;
      try (StagedFile file = run.storage().stage(run.workFolder())) {
        CSVPrinter csv =
            new CSVPrinter(
                new BufferedWriter(new OutputStreamWriter(file.output(), UTF_8)),
                CSVFormat.RFC4180.builder().setRecordSeparator('\n').get());
        csv.printRecord(columns.stream().map(Column::name).toList());
        JobRun.forEach(
            rows,
            row -> {
              row.outlier =
                  row.outputs.stream().anyMatch(out -> out.score(Measure.ESTOI).orElse(1) < limit);
              for (Column column : columns) {
                csv.print(column.cell().apply(row));
              }
              csv.println();
              summary.add(row);
              written.accept(row);
            });
        csv.flush();
        file.publish(spec.reportLocation(), true);
      } catch (IOException e) {
        throw Faults.unwritable(spec.reportLocation(), e);
      }
    }
    TranscodeSummary.CODER.writeFile(
        run.manifestFile(TranscodeSummary.FILE), run.workFolder(), List.of(summary));
    run.finish();
    return summary;
  }

  /** Each input has a row. Where it has several outputs, their cells list them by line. */
  private static List<Column> columns(boolean scored) {
    List<Column> columns = new ArrayList<>();
    columns.add(text("input", FileOutcome::input));
    columns.add(text("name", FileOutcome::name));
    columns.add(text("outcome", row -> row.status.id()));
    columns.add(text("cause", FileOutcome::cause));
    columns.add(new Column("resumed", FileOutcome::isResumed));
    columns.add(text("from", row -> row.from));
    columns.add(text("to", row -> row.to));
    columns.add(sum("streams", output -> 1));
    columns.add(new Column("seconds", row -> BigDecimal.valueOf(row.samples() * 125, 6)));
    columns.add(sum("samples", StreamOutput::samples));
    for (FrameType type : FrameType.values()) {
      columns.add(sum("read_" + type.id(), output -> output.framesRead(type)));
    }
    for (FrameType type : FrameType.values()) {
      columns.add(sum("written_" + type.id(), output -> output.framesWritten(type)));
    }
    columns.add(sum("homing_resets", StreamOutput::homingResets));
    columns.add(each("output", output -> CsvCells.text(output.file)));
    columns.add(each("bytes", output -> Long.toString(output.bytes)));
    columns.add(each("sha256", StreamOutput::sha256));
    if (scored) {
      for (Measure measure : Measure.values()) {
        columns.add(each(measure.id(), output -> number(output.score(measure))));
      }
      columns.add(each("not_scorable", output -> output.unscorable));
      columns.add(new Column("outlier", FileOutcome::isOutlier));
    }
    columns.add(new Column("report_version", row -> FileOutcome.VERSION));
    // Version 2 adds its columns here, so that every earlier one keeps its place.
    columns.add(each("start", output -> output.start));
    columns.add(each("source_address", output -> CsvCells.text(output.source)));
    columns.add(each("destination_address", output -> CsvCells.text(output.destination)));
    columns.add(
        new Column(
            "seconds_left_out",
            row -> BigDecimal.valueOf(Math.round(row.secondsLeftOut * 1000), 3)));
    columns.add(text("why_left_out", row -> String.join("; ", row.whyLeftOut)));
    columns.add(text("remarks", row -> String.join(" ", row.remarks).toLowerCase(Locale.ROOT)));
    return columns;
  }

  private static Column text(String name, Function<FileOutcome, String> cell) {
    return new Column(name, row -> CsvCells.text(cell.apply(row)));
  }

  private static Column sum(String name, ToLongFunction<StreamOutput> count) {
    return new Column(name, row -> row.outputs.stream().mapToLong(count).sum());
  }

  private static Column each(String name, Function<StreamOutput, String> cell) {
    return new Column(
        name, row -> row.outputs.stream().map(cell).collect(Collectors.joining("\n")));
  }

  private static String number(OptionalDouble score) {
    if (score.isEmpty() || Double.isInfinite(score.getAsDouble())) {
      return score.isEmpty() ? "" : "Infinity";
    }
    return new BigDecimal(score.getAsDouble(), new MathContext(6)).toPlainString();
  }

  /** Returns the ESTOI under which an output is an outlier. */
  private static double outlierLimit(Sorter<FileOutcome> rows) throws IOException {
    DoubleStream.Builder all = DoubleStream.builder();
    JobRun.forEach(
        rows, row -> row.outputs.forEach(output -> output.score(Measure.ESTOI).ifPresent(all)));
    double[] scores = all.build().toArray();
    if (scores.length == 0) {
      return 0;
    }
    double median = median(scores);
    double spread = median(Arrays.stream(scores).map(score -> Math.abs(score - median)).toArray());
    return Math.max(
        LOW_ESTOI, median - Math.max(LEAST_DROP, DEVIATIONS * MADS_IN_A_DEVIATION * spread));
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
