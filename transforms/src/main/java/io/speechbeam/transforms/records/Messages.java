package io.speechbeam.transforms.records;

import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.internal.BoundedDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * Records as messages, such as Kafka values, in Avro's single-object encoding: the bytes C3 01, the
 * schema's 64-bit fingerprint, and the record. Thread-safe.
 */
public final class Messages<T> {
  /** Chunks. */
  public static final Messages<FrameChunk> CHUNKS = new Messages<>(FrameChunk.getClassSchema());

  /** Dead letters. */
  public static final Messages<DeadLetter> DEAD_LETTERS =
      new Messages<>(DeadLetter.getClassSchema());

  private static final int MARKER_BYTES = 2;
  private static final int HEADER_BYTES = MARKER_BYTES + Long.BYTES;

  private final String name;
  private final byte[] header;
  private final DatumWriter<T> writer;
  private final DatumReader<T> reader;

  private Messages(Schema schema) {
    name = schema.getName();
    header =
        ByteBuffer.allocate(HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xC3)
            .put((byte) 1)
            .putLong(SchemaNormalization.parsingFingerprint64(schema))
            .array();
    writer = new SpecificDatumWriter<>(schema);
    reader = new SpecificDatumReader<>(schema);
  }

  /** Returns a record's message. */
  public byte[] encode(T record) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
    bytes.writeBytes(header);
    try {
      var encoder = EncoderFactory.get().binaryEncoder(bytes, null);
      writer.write(record, encoder);
      encoder.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns whether a message says that it is such a record. */
  public boolean isOfSchema(byte[] message) {
    return message.length >= HEADER_BYTES
        && Arrays.equals(message, 0, HEADER_BYTES, header, 0, HEADER_BYTES);
  }

  /**
   * Returns a message's record. Whether a chunk's frames are valid is for {@link Chunks#check}.
   *
   * @throws MalformedRecordException if the message is anything else than one such record
   */
  public T decode(byte[] message) {
    if (message.length < HEADER_BYTES
        || !Arrays.equals(message, 0, MARKER_BYTES, header, 0, MARKER_BYTES)) {
      throw new MalformedRecordException(
          "not in Avro's single-object encoding, which starts with C3 01 and a fingerprint");
    }
    if (!isOfSchema(message)) {
      throw new MalformedRecordException(
          "the fingerprint is not that of a " + name + " schema that this release knows");
    }
    BoundedDecoder decoder = new BoundedDecoder(message, HEADER_BYTES);
    T record = decoder.read(reader);
    if (decoder.remaining() > 0) {
      throw new MalformedRecordException(decoder.remaining() + " bytes follow the record");
    }
    return record;
  }
}
