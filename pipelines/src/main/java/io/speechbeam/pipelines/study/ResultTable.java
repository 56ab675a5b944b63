package io.speechbeam.pipelines.study;

import io.speechbeam.transforms.storage.CsvCells;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes Avro records as CSV, a column for each field but the version. */
final class ResultTable implements Closeable {
  /** The significant digits of a stored score. */
  static final int DIGITS = 8;

  private final List<Schema.Field> columns;
  private final CSVPrinter printer;

  ResultTable(Schema schema, OutputStream output) throws IOException {
    columns = schema.getFields().stream().filter(field -> !field.name().equals("version")).toList();
    printer =
        new CSVPrinter(
            new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8)),
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get());
    printer.printRecord(columns.stream().map(Schema.Field::name).toList());
  }

  void write(IndexedRecord record) throws IOException {
    printer.printRecord(columns.stream().map(field -> cell(record.get(field.pos()))).toList());
  }

  @Override
  public void close() throws IOException {
    printer.close(true);
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return Numbers.significant(number, DIGITS);
    } else if (value instanceof List<?> texts) {
      return CsvCells.text(texts.stream().map(String::valueOf).collect(Collectors.joining("; ")));
    }
    return value == null ? "" : CsvCells.text(value.toString());
  }
}
