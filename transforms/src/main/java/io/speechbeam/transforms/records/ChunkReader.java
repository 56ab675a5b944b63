package io.speechbeam.transforms.records;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.schemas.FrameParameters;
import io.speechbeam.transforms.records.internal.BoundedDecoder;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.apache.avro.io.DatumReader;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Scans a file of either Avro format for its chunks, as they are stored, a block at a time.
 * Parameter records that follow each other in a stream come joined into chunks.
 *
 * <p>Every chunk given out is valid. A corrupt block or a malformed record is skipped and goes to
 * the input's warnings as damage; the whole records of a truncated last block are kept.
 */
public final class ChunkReader {
  private final Input input;
  private final AvroBlocks blocks;
  private final DatumReader<SpecificRecord> records;
  private final Deque<FrameChunk> ready = new ArrayDeque<>();
  private long blockOffset;

  private ChunkReader(Input input, AvroBlocks blocks, Schema expected) {
    this.input = input;
    this.blocks = blocks;
    this.records = new SpecificDatumReader<>(blocks.schema(), expected);
  }

  /**
   * Reads the header of the file.
   *
   * @throws FormatException if it is not Avro, or its records are of another schema
   */
  public static ChunkReader open(Input input) throws IOException {
    AvroBlocks blocks = new AvroBlocks(input);
    return new ChunkReader(input, blocks, expectedSchema(input, blocks.schema()));
  }

  /** Returns the next chunk, or null at the end. */
  public @Nullable FrameChunk next() throws IOException {
    while (ready.isEmpty()) {
      AvroBlocks.Block block = blocks.next();
      if (block == null) {
        return null;
      }
      blockOffset = block.offset;
      take(block);
    }
    return ready.remove();
  }

  /** Returns where the block of the last chunk starts in the file. */
  public long blockOffset() {
    return blockOffset;
  }

  /** Goes on from the first chunk of the block at a {@link #blockOffset}. */
  public void seek(long offset) throws IOException {
    ready.clear();
    input.seek(offset);
  }

  private static Schema expectedSchema(Input input, Schema stored) throws FormatException {
    String name = stored.getFullName();
    Schema expected = FrameChunk.getClassSchema();
    if (!name.equals(expected.getFullName())) {
      expected = FrameParameters.getClassSchema();
    }
    if (!name.equals(expected.getFullName())) {
      throw input.refusal(
          "an Avro file of '" + Fields.shortened(name) + "' records, not of Speechbeam's frames");
    }
    List<Incompatibility> faults =
        SchemaCompatibility.checkReaderWriterCompatibility(expected, stored)
            .getResult()
            .getIncompatibilities();
    if (!faults.isEmpty()) {
      Incompatibility fault = faults.get(0);
      throw input.refusal(
          "its %s schema does not fit this release's: %s (%s)"
              .formatted(expected.getName(), fault.getType(), fault.getMessage()));
    }
    return expected;
  }

  private void take(AvroBlocks.Block block) throws IOException {
    List<SpecificRecord> decoded = new ArrayList<>();
    boolean whole = decode(block, decoded);
    if (!blocks.settle(block, whole)) {
      return;
    }
    for (SpecificRecord record : decoded) {
      try {
        if (record instanceof FrameChunk chunk) {
          Chunks.check(chunk);
          ready.add(chunk);
        } else {
          join(ParameterRecords.toChunk((FrameParameters) record));
        }
      } catch (MalformedRecordException e) {
        String id =
            record instanceof FrameChunk chunk
                ? chunk.getStreamId()
                : ((FrameParameters) record).getStreamId();
        String what = "skipped a record of stream '" + Fields.shortened(id) + "': ";
        input.warnings().damage(block.offset, what + e.getMessage());
      }
    }
  }

  /** Returns whether the block's bytes are exactly as many records as it claims. */
  private boolean decode(AvroBlocks.Block block, List<SpecificRecord> decoded) {
    BoundedDecoder decoder = new BoundedDecoder(block.data, 0);
    try {
      while (decoded.size() < block.count) {
        decoded.add(decoder.read(records));
      }
      return decoder.remaining() == 0;
    } catch (MalformedRecordException e) {
      return false;
    }
  }

  private void join(FrameChunk single) {
    FrameChunk last = ready.peekLast();
    if (last != null
        && !last.getEndOfStream()
        && last.getFrames().size() < Chunks.MAX_FRAMES
        && Chunks.end(last) == single.getPosition()
        && last.getStreamId().equals(single.getStreamId())
        && last.getCodec().equals(single.getCodec())
        && Objects.equals(Chunks.timeAt(last, single.getPosition()), single.getEventTime())) {
      last.getFrames().addAll(single.getFrames());
      last.setEndOfStream(single.getEndOfStream());
    } else {
      ready.add(single);
    }
  }
}
