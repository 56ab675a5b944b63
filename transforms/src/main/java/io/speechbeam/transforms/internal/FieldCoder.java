package io.speechbeam.transforms.internal;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.InvalidAvroMagicException;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.reflect.ReflectData;
import org.apache.avro.reflect.ReflectDatumReader;
import org.apache.avro.reflect.ReflectDatumWriter;
import org.apache.beam.sdk.coders.CustomCoder;
import org.apache.beam.sdk.util.CoderUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes a class's fields as an Avro record, between a pipeline's steps and in files. The class
 * needs a constructor without arguments, and Avro's {@code Nullable} on fields that may be null.
 *
 * <p>Beam's {@code AvroCoder} would carry the schema into every operator and parse it there, which
 * a short job feels.
 */
public final class FieldCoder<T> extends CustomCoder<T> {
  private static final long serialVersionUID = 1;

  /**
   * Avro would find a class's fields for each record anew, under a lock and by comparing schemas.
   */
  private static final ReflectData FIELDS =
      new ReflectData(FieldCoder.class.getClassLoader()) {
        private final Map<Class<?>, Object> accessors = new ConcurrentHashMap<>();

        @Override
        protected Object getRecordState(Object record, Schema schema) {
          return accessors.computeIfAbsent(
              record.getClass(), unused -> super.getRecordState(record, schema));
        }
      };

  private final Class<T> type;
  private transient @Nullable ReflectDatumWriter<T> writer;
  private transient @Nullable ReflectDatumReader<T> reader;

  /** Makes the coder of a class. */
  public FieldCoder(Class<T> type) {
    this.type = type;
  }

  @Override
  public void encode(T value, OutputStream stream) throws IOException {
    writer().write(value, EncoderFactory.get().directBinaryEncoder(stream, null));
  }

  @Override
  public T decode(InputStream stream) throws IOException {
    ReflectDatumReader<T> known = reader;
    if (known == null) {
      known = newReader();
      reader = known;
    }
    return known.read(null, DecoderFactory.get().directBinaryDecoder(stream, null));
  }

  /** Returns a copy to change, since a step must leave its input as it is. */
  public T copy(T value) {
    try {
      return CoderUtils.clone(this, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes records as an Avro file, whole or not at all. */
  public void writeFile(String location, String workFolder, Iterable<T> records)
      throws IOException {
    try (StagedFile file = Storage.of(location).stage(workFolder)) {
      try (DataFileWriter<T> avro = new DataFileWriter<>(writer())) {
        avro.setCodec(CodecFactory.deflateCodec(1)).create(schema(), file.output());
        for (T record : records) {
          avro.append(record);
        }
      }
      file.publish(location, true);
    } catch (IOException e) {
      throw Faults.unwritable(location, e);
    }
  }

  /** Reads an Avro file that this or an earlier form of the class wrote. */
  public List<T> readFile(String location) throws IOException {
    List<T> records = new ArrayList<>();
    try (Input input = Storage.input(location);
        DataFileStream<T> avro = new DataFileStream<>(input.asStream(), newReader())) {
      avro.forEach(records::add);
    } catch (AvroRuntimeException | InvalidAvroMagicException | EOFException e) {
      throw new FormatException(
          location, "damaged, or written by a later release: " + e.getMessage());
    }
    return records;
  }

  private ReflectDatumReader<T> newReader() {
    return new ReflectDatumReader<>(schema(), schema(), FIELDS) {
      /** Avro would ask the class loader for each list's class. */
      @Override
      protected Object newArray(Object old, int size, Schema schema) {
        return new ArrayList<>(size);
      }
    };
  }

  private ReflectDatumWriter<T> writer() {
    ReflectDatumWriter<T> known = writer;
    if (known == null) {
      known = new ReflectDatumWriter<>(schema(), FIELDS);
      writer = known;
    }
    return known;
  }

  private Schema schema() {
    return FIELDS.getSchema(type);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldCoder<?> coder && coder.type == type;
  }

  @Override
  public int hashCode() {
    return type.getName().hashCode();
  }
}
