package io.speechbeam.transforms.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.CodedFrame;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records whose writer had another schema than today's. */
class OtherSchemasTest {
  /** As Spark writes a data frame of chunks, here with one more column. */
  private static final String SPARK =
      """
      {"type": "record", "name": "topLevelRecord", "fields": [
        {"name": "tenant", "type": ["string", "null"]},
        {"name": "streamId", "type": ["string", "null"]},
        {"name": "position", "type": ["long", "null"]},
        {"name": "codec", "type": ["string", "null"]},
        {"name": "frames", "type": [{"type": "array", "items": [
          {"type": "record", "name": "frames", "namespace": "topLevelRecord", "fields": [
            {"name": "kind", "type": ["string", "null"]},
            {"name": "mode", "type": ["string", "null"]},
            {"name": "flags", "type": ["long", "null"]},
            {"name": "bits", "type": ["bytes", "null"]}]}, "null"]}, "null"]},
        {"name": "eventTime", "type": [{"type": "long", "logicalType": "timestamp-micros"}, "null"]},
        {"name": "endofstream", "type": ["boolean", "null"]}]}
      """;

  private final Schema spark = new Schema.Parser().parse(SPARK);
  private final List<Frame> frames = RandomFrames.of(1, Codec.AMR, 30);
  private final List<FrameChunk> chunks = Chunker.split("call", frames, 10);

  @Test
  void aProducersMessagesAreReadOnceItsSchemaIsNamed() throws IOException {
    FrameChunk chunk = chunks.get(2);
    chunk.setEventTime(Instant.parse("2026-01-01T00:00:00.123Z"));
    byte[] message =
        new BinaryMessageEncoder<>(GenericData.get(), spark).encode(row(chunk)).array();
    Messages<FrameChunk> informed = Messages.CHUNKS.withSchemas(List.of(spark));

    assertThat(informed.decode(message)).isEqualTo(chunk);
    assertThat(informed.decode(Messages.CHUNKS.encode(chunk))).isEqualTo(chunk);
    assertThatThrownBy(() -> Messages.CHUNKS.decode(message))
        .isInstanceOf(MalformedRecordException.class)
        .hasMessageContaining("--schema");
  }

  @Test
  void aFileIsReadByItsFieldsAndANullCostsOneRecord() throws IOException {
    List<GenericRecord> rows = new ArrayList<>(chunks.stream().map(this::row).toList());
    rows.add(1, row(chunks.get(0)));
    rows.get(1).put("position", null);
    Input input = Input.of("part-00000.avro", file(spark, rows));

    assertThat(AvroFiles.read(input)).isEqualTo(frames);
    assertThat(input.warnings().list()).singleElement().asString().contains("is null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "bits"            | "octets"                             | the field bits is missing
          ["bytes", "null"] | "double"                             | the field bits is double, not bytes
          "tenant", "type": ["string" | "next", "type": ["topLevelRecord" | holds itself
          """)
  void aSchemaThatDoesNotFitIsRefusedWithItsFault(String part, String other, String fault)
      throws IOException {
    byte[] file = file(new Schema.Parser().parse(SPARK.replace(part, other)), List.of());

    assertThatThrownBy(() -> AvroFiles.open(Input.of("file", file)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void consumersOfTheFirstReleaseKnowEveryChunkWithoutWidebandModes() throws IOException {
    DeadLetter stored = Messages.DEAD_LETTERS.decode(StoredRecordsTest.fixture("dead-letter.bin"));
    byte[] released = stored.getPayload().array();
    FrameChunk wide = Chunker.split("call", RandomFrames.of(1, Codec.AMR_WB, 3), 10).get(0);

    assertThat(Messages.encodeForOldest(Messages.CHUNKS.decode(released))).isEqualTo(released);
    assertThat(Messages.encodeForOldest(wide)).isEqualTo(wide.toByteBuffer().array());
    assertThat(FrameChunk.createDecoder(Messages.CHUNKS.schemaStore()).decode(released))
        .isEqualTo(Messages.CHUNKS.decode(released));
  }

  @Test
  void ourEncodingIsAvrosForEveryCodec() throws IOException {
    List<FrameChunk> all = Chunker.split("día", RandomFrames.ofEveryCodec(3, 9), 9);
    all.add(new Chunker("", 1, 1L << 47).finish());
    all.get(0).setEventTime(Instant.ofEpochMilli(-1));
    for (FrameChunk chunk : all) {
      byte[] message = Messages.CHUNKS.encode(chunk);

      assertThat(message).isEqualTo(chunk.toByteBuffer().array());
      assertThat(Messages.CHUNKS.decode(message)).isEqualTo(chunk);
    }
  }

  @Test
  void anEndMarkWithoutFramesSurvivesAsParameters() throws IOException {
    chunks.get(2).setEndOfStream(false);
    FrameChunk mark = new Chunker("call", 1, frames.size()).finish();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ChunkWriter writer = ChunkWriter.ofParameters(bytes);
    for (FrameChunk chunk : Arrays.asList(chunks.get(0), chunks.get(1), chunks.get(2), mark)) {
      writer.write(chunk);
    }
    writer.finish();
    Input input = Input.of("file", bytes.toByteArray());

    assertThat(AvroFiles.read(input)).isEqualTo(frames);
    assertThat(input.warnings().list()).isEmpty();
  }

  private GenericRecord row(FrameChunk chunk) {
    Schema item = spark.getField("frames").schema().getTypes().get(0).getElementType();
    List<GenericRecord> items = new ArrayList<>();
    for (CodedFrame frame : chunk.getFrames()) {
      GenericRecord record = new GenericData.Record(item.getTypes().get(0));
      record.put("kind", frame.getKind().name());
      record.put("mode", frame.getMode().name());
      record.put("bits", frame.getBits());
      items.add(record);
    }
    GenericRecord row = new GenericData.Record(spark);
    row.put("tenant", "north");
    row.put("streamId", chunk.getStreamId());
    row.put("position", chunk.getPosition());
    row.put("codec", chunk.getCodec());
    row.put("frames", items);
    Instant time = chunk.getEventTime();
    row.put("eventTime", time == null ? null : time.toEpochMilli() * 1000);
    row.put("endofstream", chunk.getEndOfStream());
    return row;
  }

  private static byte[] file(Schema schema, List<GenericRecord> rows) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var writer = new DataFileWriter<GenericRecord>(new GenericDatumWriter<>(schema))) {
      writer.create(schema, bytes);
      for (GenericRecord row : rows) {
        writer.append(row);
      }
    }
    return bytes.toByteArray();
  }
}
