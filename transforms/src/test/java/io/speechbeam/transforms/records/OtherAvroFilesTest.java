package io.speechbeam.transforms.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.specific.SpecificDatumWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other programs wrote, or that were damaged. */
class OtherAvroFilesTest {
  private static final List<Frame> FRAMES =
      Signals.encode(Signals.speech(1, 400), Codec.ULAW, EncoderSettings.defaults());
  private static final List<FrameChunk> CHUNKS = Chunker.split("call", FRAMES, 10);

  private final List<Integer> blockStarts = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"null", "deflate", "snappy", "bzip2", "xz", "zstandard"})
  void everyUsualCompressionIsRead(String codec) throws IOException {
    Input input = Input.of("file", write(codec, FrameChunk.getClassSchema(), CHUNKS));

    assertThat(AvroFiles.read(input)).isEqualTo(FRAMES);
    assertThat(input.warnings().list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"deflate", "xz", "zstandard"})
  void aBlockThatExpandsPastTheLimitIsRefused(String codec) throws IOException {
    FrameChunk huge = FrameChunk.newBuilder(CHUNKS.get(0)).build();
    huge.getFrames().get(0).setBits(ByteBuffer.allocate(AvroBlocks.MAX_BLOCK_BYTES));
    byte[] file = write(codec, FrameChunk.getClassSchema(), List.of(huge));

    assertThatThrownBy(() -> AvroFiles.open(Input.of("file", file)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("expands to over 16 MiB");
  }

  @Test
  void anotherCompressionIsRefusedByName() throws IOException {
    String header = new String(write("bzip2", FrameChunk.getClassSchema(), List.of()), ISO_8859_1);
    byte[] file = header.replace("\nbzip2", "\014brotli").getBytes(ISO_8859_1);

    assertThatThrownBy(() -> AvroFiles.open(Input.of("file", file)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("compressed with 'brotli'");
  }

  @Test
  void aSchemaWithOtherFieldsIsResolved() throws IOException {
    Schema own = FrameChunk.getClassSchema();
    Schema other =
        SchemaBuilder.record(own.getFullName())
            .fields()
            .requiredString("tenant")
            .requiredString("codec")
            .requiredString("streamId")
            .requiredInt("position")
            .name("frames")
            .type(own.getField("frames").schema())
            .noDefault()
            .endRecord();
    Object record =
        new GenericRecordBuilder(other)
            .set("tenant", "north")
            .set("codec", "ulaw")
            .set("streamId", "call")
            .set("position", 0)
            .set("frames", CHUNKS.get(0).getFrames())
            .build();

    assertThat(AvroFiles.read(Input.of("file", write("null", other, List.of(record)))))
        .isEqualTo(FRAMES.subList(0, 10));
  }

  @Test
  void foreignAvroIsRefusedByItsSchemasName() throws IOException {
    Schema schema = SchemaBuilder.record("shop.Order").fields().optionalInt("id").endRecord();
    byte[] file = write("null", schema, List.of(new GenericData.Record(schema)));

    assertThatThrownBy(() -> AvroFiles.open(Input.of("orders.avro", file)))
        .isInstanceOf(FormatException.class)
        .hasMessage(
            "orders.avro: an Avro file of 'shop.Order' records, not of Speechbeam's frames");
  }

  @Test
  void aTruncatedFileGivesItsWholeRecordsAndADamageWarning() throws IOException {
    byte[] whole = write("null", FrameChunk.getClassSchema(), CHUNKS);
    byte[] cut = Arrays.copyOf(whole, blockStarts.get(2) + 4000);
    Input input = Input.of("file", cut);

    assertThat(AvroFiles.read(input)).isEqualTo(FRAMES.subList(0, 220));
    assertThat(input.warnings().list().get(0))
        .isEqualTo("at byte " + blockStarts.get(2) + ": the file is truncated inside a block");
    ReadOptions strict = ReadOptions.defaults().withStrict(true);
    assertThatThrownBy(() -> AvroFormats.withBuiltIn().open(Input.of("file", cut), strict))
        .isInstanceOf(FormatException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "deflate", "snappy"})
  void aCorruptBlockBecomesLostFramesAndTheRestIsRead(String codec) throws IOException {
    for (int offset : new int[] {0, 1, 5}) {
      byte[] file = write(codec, FrameChunk.getClassSchema(), CHUNKS);
      int from = blockStarts.get(1) + offset;
      Arrays.fill(file, from, from + 600, (byte) 0xFF);
      Input input = Input.of("file", file);

      List<Frame> read = AvroFiles.read(input);

      assertThat(read.subList(0, 100)).isEqualTo(FRAMES.subList(0, 100));
      assertThat(read.subList(100, 200)).allMatch(frame -> frame.type() == FrameType.LOST);
      assertThat(read.subList(200, read.size())).isEqualTo(FRAMES.subList(200, 400));
      assertThat(input.warnings().list().get(0))
          .startsWith("at byte " + blockStarts.get(1) + ": a block is corrupt");
    }
  }

  /** Writes with Avro's own writer, ten records to a block. */
  private byte[] write(String codec, Schema schema, List<?> records) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    blockStarts.clear();
    try (DataFileWriter<Object> writer = new DataFileWriter<>(new SpecificDatumWriter<>(schema))) {
      CodecFactory blocks =
          codec.equals("xz") ? CodecFactory.xzCodec(0) : CodecFactory.fromString(codec);
      writer.setCodec(blocks).create(schema, bytes);
      for (int i = 0; i < records.size(); i++) {
        if (i % 10 == 0) {
          blockStarts.add((int) writer.sync());
        }
        writer.append(records.get(i));
      }
    }
    return bytes.toByteArray();
  }
}
