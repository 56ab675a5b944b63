package io.speechbeam.transforms.records;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.schemas.FrameParameters;
import io.speechbeam.transforms.records.internal.BoundedDecoder.Reading;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.apache.avro.Schema;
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
  private final Reading<? extends SpecificRecord> records;
  private final Deque<FrameChunk> ready = new ArrayDeque<>();
  private long blockOffset;

  private ChunkReader(Input input, AvroBlocks blocks, Reading<? extends SpecificRecord> records) {
    this.input = input;
    this.blocks = blocks;
    this.records = records;
  }

  /**
   * Reads the header of the file.
   *
   * @throws FormatException if it is not Avro, or its records lack the fields of ours
   */
  public static ChunkReader open(Input input) throws IOException {
    AvroBlocks blocks = new AvroBlocks(input);
    return new ChunkReader(input, blocks, reading(input, blocks.schema()));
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

  /**
   * Returns where the block of the last chunk starts in the file.
   *
   * @deprecated plumbing of the first batch job; read a file from its start
   */
  @Deprecated
  public long blockOffset() {
    return blockOffset;
  }

  /**
   * Goes on from the first chunk of the block at a {@link #blockOffset}.
   *
   * @deprecated plumbing of the first batch job; read a file from its start
   */
  @Deprecated
  public void seek(long offset) throws IOException {
    ready.clear();
    input.seek(offset);
  }

  private static Reading<? extends SpecificRecord> reading(Input input, Schema stored)
      throws FormatException {
    String name = Fields.shortened(stored.getFullName());
    if (!ForeignSchema.hasField(stored, "streamId") || !ForeignSchema.hasField(stored, "codec")) {
      throw input.refusal("an Avro file of '" + name + "' records, not of Speechbeam's frames");
    }
    try {
      return ForeignSchema.hasField(stored, "kind")
          ? new ForeignSchema<>(stored, FrameParameters.getClassSchema(), FrameParameters.class)
          : Messages.CHUNKS.readingOf(stored);
    } catch (MalformedRecordException e) {
      throw input.refusal("the schema '" + name + "' does not fit ours: " + e.getMessage());
    }
  }

  private void take(AvroBlocks.Block block) throws IOException {
    for (SpecificRecord record : blocks.records(block, records)) {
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
