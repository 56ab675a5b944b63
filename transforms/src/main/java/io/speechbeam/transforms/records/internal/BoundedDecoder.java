package io.speechbeam.transforms.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.transforms.records.MalformedRecordException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.avro.io.Decoder;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Decodes Avro's binary encoding from memory, and believes no length or count that exceeds the
 * bytes left. Avro's own decoder allocates first, so one damaged record could exhaust the heap.
 */
public final class BoundedDecoder extends Decoder {
  /** How to decode one kind of record. */
  @FunctionalInterface
  public interface Reading<T> {
    /** Returns the next record. */
    T from(BoundedDecoder decoder) throws IOException;
  }

  private final ByteBuffer bytes;

  /** Items of a type that takes no bytes, such as null, would otherwise have no limit. */
  private long itemsLeft;

  private boolean failed;

  /** Starts at an offset of the bytes. */
  public BoundedDecoder(byte[] source, int offset) {
    bytes = ByteBuffer.wrap(source).position(offset).order(ByteOrder.LITTLE_ENDIAN);
    itemsLeft = source.length;
  }

  /**
   * Returns the next record.
   *
   * @throws MalformedRecordException if the bytes are not one, or it lacks a value
   */
  public <T> T read(Reading<T> reading) {
    try {
      return reading.from(this);
    } catch (MalformedRecordException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      failed = true;
      // Avro reports an impossible union branch or enum symbol with assorted unchecked exceptions.
      throw new MalformedRecordException("the record's bytes are truncated or corrupt");
    }
  }

  /** Returns whether the bytes have been found corrupt, so that no later record can be read. */
  public boolean hasFailed() {
    return failed;
  }

  /** Returns the number of bytes not yet read. */
  public int remaining() {
    return bytes.remaining();
  }

  @Override
  public void readNull() {}

  @Override
  public boolean readBoolean() {
    return bytes.get() != 0;
  }

  @Override
  public int readInt() throws IOException {
    return Math.toIntExact(readLong());
  }

  @Override
  public long readLong() throws IOException {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte part = bytes.get();
      zigzag |= (long) (part & 0x7F) << shift;
      if (part >= 0) {
        return zigzag >>> 1 ^ -(zigzag & 1);
      }
    }
    throw new IOException("a number is too long");
  }

  @Override
  public float readFloat() {
    return bytes.getFloat();
  }

  @Override
  public double readDouble() {
    return bytes.getDouble();
  }

  @Override
  public Utf8 readString(@Nullable Utf8 old) throws IOException {
    return new Utf8(readSized());
  }

  @Override
  public String readString() throws IOException {
    return new String(readSized(), UTF_8);
  }

  @Override
  public void skipString() throws IOException {
    skipBytes();
  }

  @Override
  public ByteBuffer readBytes(@Nullable ByteBuffer old) throws IOException {
    return ByteBuffer.wrap(readSized());
  }

  @Override
  public void skipBytes() throws IOException {
    skipFixed(bounded(readLong()));
  }

  @Override
  public void readFixed(byte[] target, int start, int length) {
    bytes.get(target, start, length);
  }

  @Override
  public void skipFixed(int length) {
    bytes.position(bytes.position() + length);
  }

  @Override
  public int readEnum() throws IOException {
    return readInt();
  }

  @Override
  public long readArrayStart() throws IOException {
    return readCount();
  }

  @Override
  public long arrayNext() throws IOException {
    return readCount();
  }

  @Override
  public long skipArray() throws IOException {
    return readCount();
  }

  @Override
  public long readMapStart() throws IOException {
    return readCount();
  }

  @Override
  public long mapNext() throws IOException {
    return readCount();
  }

  @Override
  public long skipMap() throws IOException {
    return readCount();
  }

  @Override
  public int readIndex() throws IOException {
    return readInt();
  }

  private byte[] readSized() throws IOException {
    byte[] value = new byte[bounded(readLong())];
    bytes.get(value);
    return value;
  }

  private int readCount() throws IOException {
    long count = readLong();
    if (count < 0) {
      bounded(readLong()); // The size of the items in bytes.
    }
    int items = bounded(Math.abs(count));
    itemsLeft -= items;
    if (itemsLeft < 0) {
      throw new EOFException();
    }
    return items;
  }

  private int bounded(long length) throws EOFException {
    if (length < 0 || length > bytes.remaining()) {
      throw new EOFException();
    }
    return (int) length;
  }
}
