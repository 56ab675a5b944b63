package io.speechbeam.transforms.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.records.internal.BoundedDecoder;
import io.speechbeam.transforms.records.internal.BoundedDecoder.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The header and the blocks of an Avro object container file. Avro's own reader takes a truncated
 * file for a complete one and allocates whatever a damaged length asks for; this one reports the
 * damage and goes on at the next sync marker.
 */
final class AvroBlocks {
  /** The limit for a block, both as stored and decompressed. */
  static final int MAX_BLOCK_BYTES = 16 << 20;

  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final int SYNC_BYTES = 16;
  private static final long INVALID = Long.MIN_VALUE;

  /** What follows a block's bytes. */
  enum Ending {
    MARKER,
    OTHER_BYTES,
    END_OF_FILE
  }

  /** A block's decompressed bytes, as far as they could be read. */
  static final class Block {
    final long offset;
    private final long count;
    private final byte[] data;
    private final Ending ending;

    private Block(long offset, long count, byte[] data, Ending ending) {
      this.offset = offset;
      this.count = count;
      this.data = data;
      this.ending = ending;
    }
  }

  private final Input input;
  private final Schema schema;
  private final BlockCompression compression;
  private final byte[] sync;

  AvroBlocks(Input input) throws IOException {
    this.input = input;
    input.makeSeekable();
    if (!AvroFormat.hasMagic(bytes(4))) {
      throw input.refusal("not an Avro file: it does not start with 'Obj'");
    }
    Map<String, String> metadata = readMetadata();
    sync = bytes(SYNC_BYTES);
    if (sync.length < SYNC_BYTES) {
      throw damagedHeader();
    }
    try {
      schema =
          new Schema.Parser(NameValidator.NO_VALIDATION)
              .setValidateDefaults(false)
              .parse(metadata.getOrDefault("avro.schema", ""));
    } catch (RuntimeException | StackOverflowError e) {
      throw input.refusal("the schema in the Avro header is missing or damaged");
    }
    compression = BlockCompression.named(metadata.getOrDefault("avro.codec", "null"), input);
  }

  Schema schema() {
    return schema;
  }

  /** Returns the next block, or null. Take its {@link #records} before the one after it. */
  @Nullable Block next() throws IOException {
    while (input.peek(1).length > 0) {
      long offset = input.position();
      long count = readLong();
      long size = readLong();
      if (count >= 0 && size >= 0 && size <= MAX_BLOCK_BYTES) {
        byte[] stored = bytes((int) size);
        byte[] marker = bytes(SYNC_BYTES);
        Ending ending = Arrays.equals(marker, sync) ? Ending.MARKER : Ending.OTHER_BYTES;
        return new Block(
            offset,
            count,
            compression.expand(stored),
            marker.length < SYNC_BYTES ? Ending.END_OF_FILE : ending);
      }
      boolean more = skipToMarker(offset);
      String cause = size > MAX_BLOCK_BYTES ? "is corrupt or over 16 MiB" : "is corrupt";
      reportSkipped(offset, more ? "a block " + cause : "the last block is cut off or " + cause);
    }
    return null;
  }

  /** Returns those of a block's records that can be trusted, and reports any damage. */
  <T> List<T> records(Block block, Reading<T> reading) throws IOException {
    List<T> records = new ArrayList<>();
    BoundedDecoder decoder = new BoundedDecoder(block.data, 0);
    String unfit = null;
    boolean whole = true;
    for (long i = 0; i < block.count && whole; i++) {
      try {
        records.add(decoder.read(reading));
      } catch (MalformedRecordException e) {
        whole = !decoder.hasFailed();
        unfit = e.getMessage();
      }
    }
    whole &= decoder.remaining() == 0;
    if (whole && unfit != null) {
      input.warnings().damage(block.offset, "skipped a record: " + unfit);
    }
    return settle(block, whole) ? records : List.of();
  }

  /**
   * Reports any damage to a block, and moves to the next.
   *
   * @param whole whether its bytes were exactly its records
   * @return whether the records that could be decoded can be trusted
   */
  private boolean settle(Block block, boolean whole) throws IOException {
    if (whole) {
      if (block.ending != Ending.MARKER) {
        input.warnings().damage(block.offset, "the marker after a block is damaged or cut off");
      }
      return true;
    }
    boolean more = block.ending == Ending.MARKER || skipToMarker(block.offset);
    if (!more && block.ending == Ending.END_OF_FILE) {
      input.warnings().damage(block.offset, "the file is truncated inside a block");
      return true;
    }
    reportSkipped(block.offset, "a block is corrupt or expands to over 16 MiB");
    return false;
  }

  private void reportSkipped(long offset, String what) throws IOException {
    input.warnings().damage(offset, what + "; skipped " + (input.position() - offset) + " bytes");
  }

  /** Moves past the first sync marker from an offset on, or else to the end and returns false. */
  private boolean skipToMarker(long from) throws IOException {
    input.seek(from);
    while (true) {
      byte[] window = input.peek(Input.MAX_PEEK);
      for (int i = 0; i + SYNC_BYTES <= window.length; i++) {
        if (window[i] == sync[0] && Arrays.equals(window, i, i + SYNC_BYTES, sync, 0, SYNC_BYTES)) {
          input.skip(i + SYNC_BYTES);
          return true;
        }
      }
      if (window.length < Input.MAX_PEEK) {
        input.skip(window.length);
        return false;
      }
      input.skip(window.length - SYNC_BYTES + 1);
    }
  }

  private Map<String, String> readMetadata() throws IOException {
    Map<String, String> metadata = new HashMap<>();
    for (long count = readLong(); count != 0; count = readLong()) {
      // A negative count is followed by the entries' size in bytes.
      if (count == INVALID || (count < 0 && readLong() < 0)) {
        throw damagedHeader();
      }
      for (long i = Math.abs(count); i > 0; i--) {
        metadata.put(readHeaderText(), readHeaderText());
      }
    }
    return metadata;
  }

  private String readHeaderText() throws IOException {
    long length = readLong();
    if (length < 0 || length > MAX_HEADER_BYTES - input.position()) {
      throw damagedHeader();
    }
    return new String(bytes((int) length), UTF_8);
  }

  private IOException damagedHeader() {
    return input.refusal("the Avro header is truncated or damaged");
  }

  private long readLong() throws IOException {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int part = input.read();
      if (part < 0) {
        break;
      }
      zigzag |= (long) (part & 0x7F) << shift;
      if (part < 0x80) {
        return zigzag >>> 1 ^ -(zigzag & 1);
      }
    }
    return INVALID;
  }

  /** Returns that many bytes, or fewer at the end. */
  private byte[] bytes(int count) throws IOException {
    return input.asStream().readNBytes(count);
  }
}
