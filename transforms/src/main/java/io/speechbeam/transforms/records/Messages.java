package io.speechbeam.transforms.records;

import io.speechbeam.schemas.CodedFrame;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.EarlierSchemas;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.schemas.FrameMode;
import io.speechbeam.transforms.records.internal.BoundedDecoder;
import io.speechbeam.transforms.records.internal.BoundedDecoder.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.SchemaStore;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * Records as messages, such as Kafka values, in Avro's single-object encoding: the bytes C3 01, the
 * schema's 64-bit fingerprint, and the record. Thread-safe.
 *
 * <p>The messages of every release can be decoded, and {@linkplain #withSchemas those of other
 * producers} once their schemas are known.
 */
public final class Messages<T> {
  private static final short MARKER = 0x01C3;
  private static final int HEADER_BYTES = Short.BYTES + Long.BYTES;

  private static final byte[] FIRST_CHUNK_HEADER = header(EarlierSchemas.FIRST_CHUNK);

  /** Chunks. */
  public static final Messages<FrameChunk> CHUNKS =
      new Messages<>(
          FrameChunk.class,
          List.of(FrameChunk.getClassSchema(), EarlierSchemas.FIRST_CHUNK),
          ChunkEncoding::encode,
          ChunkEncoding::decode);

  /** Dead letters. */
  public static final Messages<DeadLetter> DEAD_LETTERS = ofDeadLetters();

  private final Class<T> type;
  private final BiFunction<byte[], T, byte[]> writing;
  private final byte[] header;

  /** Today's schema, then every other that is known. */
  private final List<Schema> schemas;

  private final SchemaStore.Cache store = new SchemaStore.Cache();
  private final Map<Long, Reading<T>> readings = new ConcurrentHashMap<>();

  private Messages(
      Class<T> type, List<Schema> own, BiFunction<byte[], T, byte[]> writing, Reading<T> reading) {
    this(type, own, writing);
    own.forEach(schema -> readings.put(SchemaNormalization.parsingFingerprint64(schema), reading));
  }

  private Messages(Class<T> type, List<Schema> schemas, BiFunction<byte[], T, byte[]> writing) {
    this.type = type;
    this.schemas = schemas;
    this.writing = writing;
    this.header = header(schemas.get(0));
    schemas.forEach(store::addSchema);
  }

  /**
   * Returns these messages with more writers' schemas known. Their records are read by the names of
   * their fields, whatever else they hold and whatever they are called.
   *
   * @throws MalformedRecordException if a schema lacks a field that the record needs
   */
  public Messages<T> withSchemas(Collection<Schema> writers) {
    List<Schema> all = new ArrayList<>(schemas);
    all.addAll(writers);
    Messages<T> more = new Messages<>(type, all, writing);
    more.readings.putAll(readings);
    for (Schema writer : writers) {
      more.readings.put(SchemaNormalization.parsingFingerprint64(writer), readingOf(writer));
    }
    return more;
  }

  /**
   * Returns the known schemas, for Avro's own decoders such as {@code FrameChunk.createDecoder}.
   */
  public SchemaStore schemaStore() {
    return store;
  }

  /** Returns a record's message, with the fingerprint of this release's schema. */
  public byte[] encode(T record) {
    return writing.apply(header, record);
  }

  /**
   * Returns a chunk's message with the fingerprint of the oldest schema that can hold it, so that
   * consumers which know only an earlier release go on working. That is the first release's, unless
   * the chunk has AMR-WB's modes.
   */
  public static byte[] encodeForOldest(FrameChunk chunk) {
    for (CodedFrame frame : chunk.getFrames()) {
      if (frame.getMode() != null && frame.getMode().compareTo(FrameMode.MR122) > 0) {
        return CHUNKS.encode(chunk);
      }
    }
    return ChunkEncoding.encode(FIRST_CHUNK_HEADER, chunk);
  }

  /** Returns whether a message says that it is such a record. */
  public boolean isOfSchema(byte[] message) {
    return hasHeader(message) && store.findByFingerprint(fingerprint(message)) != null;
  }

  /**
   * Returns a message's record. Whether a chunk's frames are valid is for {@link Chunks#check}.
   *
   * @throws MalformedRecordException if the message is anything else than one such record
   */
  public T decode(byte[] message) {
    if (!hasHeader(message)) {
      throw new MalformedRecordException(
          "not in Avro's single-object encoding, which starts with C3 01 and a fingerprint");
    }
    Reading<T> reading = readings.get(fingerprint(message));
    if (reading == null) {
      throw new MalformedRecordException(
          "the fingerprint %016x is not that of a known %s schema; name its producer's with --schema"
              .formatted(fingerprint(message), type.getSimpleName()));
    }
    BoundedDecoder decoder = new BoundedDecoder(message, HEADER_BYTES);
    T record = decoder.read(reading);
    if (decoder.remaining() > 0) {
      throw new MalformedRecordException(decoder.remaining() + " bytes follow the record");
    }
    return record;
  }

  /**
   * Returns how to read records of a writer's schema.
   *
   * @throws MalformedRecordException if they cannot be taken for these
   */
  Reading<T> readingOf(Schema written) {
    Reading<T> known = readings.get(SchemaNormalization.parsingFingerprint64(written));
    return known != null ? known : new ForeignSchema<>(written, schemas.get(0), type);
  }

  private static Messages<DeadLetter> ofDeadLetters() {
    Schema schema = DeadLetter.getClassSchema();
    DatumWriter<DeadLetter> writer = new SpecificDatumWriter<>(schema);
    DatumReader<DeadLetter> reader = new SpecificDatumReader<>(schema);
    return new Messages<>(
        DeadLetter.class,
        List.of(schema),
        (header, letter) -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          bytes.writeBytes(header);
          try {
            Encoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
            writer.write(letter, encoder);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return bytes.toByteArray();
        },
        decoder -> reader.read(null, decoder));
  }

  private static byte[] header(Schema schema) {
    long fingerprint = SchemaNormalization.parsingFingerprint64(schema);
    return littleEndian(new byte[HEADER_BYTES]).putShort(MARKER).putLong(fingerprint).array();
  }

  private static boolean hasHeader(byte[] message) {
    return message.length >= HEADER_BYTES && littleEndian(message).getShort(0) == MARKER;
  }

  private static long fingerprint(byte[] message) {
    return littleEndian(message).getLong(Short.BYTES);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
