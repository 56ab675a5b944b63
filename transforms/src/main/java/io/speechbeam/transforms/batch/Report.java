package io.speechbeam.transforms.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.FrameType;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.storage.CsvCells;
import io.speechbeam.transforms.storage.StagedFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * The report: a row for each input. Where one has several outputs, their cells list them by line.
 */
final class Report {
  static final String FILE = "report.csv";

  private record Column(String name, Function<FileOutcome, Object> cell) {}

  private Report() {}

  static void write(List<FileOutcome> rows, TranscodeSpec spec) throws IOException {
    if (spec.scores()) {
      markOutliers(rows);
    }
    List<Column> columns = columns(spec.scores());
    try (StagedFile file = spec.storage().stage(spec.workFolder())) {
      CSVPrinter csv =
          new CSVPrinter(
              new BufferedWriter(new OutputStreamWriter(file.output(), UTF_8)),
              CSVFormat.RFC4180.builder().setRecordSeparator('\n').get());
      csv.printRecord(columns.stream().map(Column::name).toList());
      for (FileOutcome row : rows) {
        for (Column column : columns) {
          csv.print(column.cell().apply(row));
        }
        csv.println();
      }
      csv.flush();
      file.publish(spec.jobFile(FILE), true);
    }
  }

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

  /**
   * An outlier's ESTOI is under 0.5, or below the job's median by 0.05 and by 3.5 robust standard
   * deviations (1.4826 times the median absolute deviation).
   */
  private static void markOutliers(List<FileOutcome> rows) {
    double[] scores =
        rows.stream()
            .flatMap(row -> row.outputs.stream())
            .flatMapToDouble(output -> output.score(Measure.ESTOI).stream())
            .toArray();
    if (scores.length == 0) {
      return;
    }
    double median = median(scores);
    double spread = median(Arrays.stream(scores).map(score -> Math.abs(score - median)).toArray());
    double limit = Math.max(0.5, median - Math.max(0.05, 3.5 * 1.4826 * spread));
    for (FileOutcome row : rows) {
      row.outlier =
          row.outputs.stream().anyMatch(out -> out.score(Measure.ESTOI).orElse(1) < limit);
    }
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
