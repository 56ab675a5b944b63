package io.speechbeam.pipelines.study;

import io.speechbeam.schemas.QualityScore;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/**
 * Writes scores as an Avro file. Its schema is {@link QualityScore}'s, followed by the columns that
 * only this study has. Avro skips those for a reader that asks for a plain QualityScore.
 */
final class ScoreFile {
  /** Avro's default is random, and the same study should give the same bytes. */
  private static final byte[] SYNC_MARKER = "speechbeam score".getBytes(StandardCharsets.US_ASCII);

  private final DataFileWriter<GenericRecord> writer =
      new DataFileWriter<>(new GenericDatumWriter<>());
  private final GenericRecord record;

  /** Starts a file. Of the further columns, the group is text and the others are numbers. */
  ScoreFile(List<String> moreColumns, OutputStream output) throws IOException {
    Schema plain = QualityScore.getClassSchema();
    List<Schema.Field> fields = new ArrayList<>();
    plain.getFields().forEach(field -> fields.add(new Schema.Field(field, field.schema())));
    for (String column : moreColumns) {
      Schema type =
          Schema.create(column.equals(Results.GROUP) ? Schema.Type.STRING : Schema.Type.DOUBLE);
      Schema nullable = Schema.createUnion(Schema.create(Schema.Type.NULL), type);
      fields.add(
          new Schema.Field(
              column.replaceAll("\\W", "_"), nullable, null, Schema.Field.NULL_DEFAULT_VALUE));
    }
    Schema schema =
        Schema.createRecord(plain.getName(), plain.getDoc(), plain.getNamespace(), false, fields);
    record = new GenericData.Record(schema);
    writer.setCodec(CodecFactory.deflateCodec(1));
    writer.create(schema, output, SYNC_MARKER);
  }

  /** Writes a row from its version and the cells of the table. */
  void write(int version, List<@Nullable Object> cells) throws IOException {
    record.put(0, version);
    for (int i = 0; i < cells.size(); i++) {
      record.put(i + 1, cells.get(i));
    }
    writer.append(record);
  }

  void finish() throws IOException {
    writer.close();
  }
}
