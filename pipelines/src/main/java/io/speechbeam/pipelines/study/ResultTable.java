package io.speechbeam.pipelines.study;

import io.speechbeam.transforms.storage.CsvCells;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes a CSV file. */
final class ResultTable {
  /** The significant digits of a stored score. */
  static final int DIGITS = 8;

  private final CSVPrinter printer;

  ResultTable(List<String> columns, OutputStream output) throws IOException {
    printer =
        new CSVPrinter(
            new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8)),
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get());
    printer.printRecord(columns);
  }

  /** Returns a column for each field of a record but the first, which is its version. */
  static List<String> columns(Schema schema) {
    return schema.getFields().stream().skip(1).map(Schema.Field::name).toList();
  }

  /** Returns the values for those columns. */
  static List<@Nullable Object> cells(IndexedRecord record) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (int field = 1; field < record.getSchema().getFields().size(); field++) {
      cells.add(record.get(field));
    }
    return cells;
  }

  void write(List<? extends @Nullable Object> cells) throws IOException {
    for (Object cell : cells) {
      printer.print(text(cell));
    }
    printer.println();
  }

  void flush() throws IOException {
    printer.flush();
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Double number) {
      return Numbers.significant(number, DIGITS);
    } else if (value instanceof List<?> texts) {
      return CsvCells.text(texts.stream().map(String::valueOf).collect(Collectors.joining("; ")));
    }
    return value == null ? "" : CsvCells.text(value.toString());
  }
}
