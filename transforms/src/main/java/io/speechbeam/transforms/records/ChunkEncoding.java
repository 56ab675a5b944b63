package io.speechbeam.transforms.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.schemas.CodedFrame;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.schemas.FrameKind;
import io.speechbeam.schemas.FrameMode;
import io.speechbeam.transforms.records.internal.BoundedDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.io.BinaryData;

/**
 * Avro's binary encoding of a chunk, field by field. A live job encodes and decodes every chunk
 * twice, and Avro's general reader and writer would take longer over that than the codec does.
 *
 * <p>Releases have only appended symbols to the enums, so this reads the chunks of them all.
 */
final class ChunkEncoding {
  private static final FrameKind[] KINDS = FrameKind.values();
  private static final FrameMode[] MODES = FrameMode.values();

  /** The most bytes that a chunk takes beside its texts and frames, and a frame beside its bits. */
  private static final int CHUNK_OVERHEAD = 48;

  private static final int FRAME_OVERHEAD = 13;

  private final byte[] bytes;
  private int size;

  private ChunkEncoding(byte[] header, int capacity) {
    bytes = Arrays.copyOf(header, header.length + capacity);
    size = header.length;
  }

  /** Returns a header followed by a chunk. */
  static byte[] encode(byte[] header, FrameChunk chunk) {
    ByteBuffer id = ByteBuffer.wrap(chunk.getStreamId().getBytes(UTF_8));
    ByteBuffer codec = ByteBuffer.wrap(chunk.getCodec().getBytes(UTF_8));
    List<CodedFrame> frames = chunk.getFrames();
    int capacity = CHUNK_OVERHEAD + id.remaining() + codec.remaining();
    for (CodedFrame frame : frames) {
      capacity += FRAME_OVERHEAD + frame.getBits().remaining();
    }
    ChunkEncoding out = new ChunkEncoding(header, capacity);
    out.number(chunk.getVersion());
    out.sized(id);
    out.number(chunk.getPosition());
    out.sized(codec);
    if (!frames.isEmpty()) {
      out.number(frames.size());
      frames.forEach(out::frame);
    }
    out.number(0);
    if (out.isPresent(chunk.getEventTime() != null)) {
      out.number(chunk.getEventTime().toEpochMilli());
    }
    out.size += BinaryData.encodeBoolean(chunk.getEndOfStream(), out.bytes, out.size);
    return Arrays.copyOf(out.bytes, out.size);
  }

  static FrameChunk decode(BoundedDecoder in) throws IOException {
    int version = in.readInt();
    String streamId = in.readString();
    long position = in.readLong();
    String codec = in.readString();
    List<CodedFrame> frames = new ArrayList<>();
    for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
      for (long i = 0; i < count; i++) {
        FrameKind kind = KINDS[in.readEnum()];
        FrameMode mode = isPresent(in) ? MODES[in.readEnum()] : null;
        frames.add(new CodedFrame(kind, mode, in.readInt(), in.readBytes(null)));
      }
    }
    Instant time = isPresent(in) ? Instant.ofEpochMilli(in.readLong()) : null;
    return new FrameChunk(version, streamId, position, codec, frames, time, in.readBoolean());
  }

  /** Reads the branch of a union of null and a value. */
  private static boolean isPresent(BoundedDecoder in) throws IOException {
    int branch = in.readIndex();
    if (branch != 0 && branch != 1) {
      throw new IOException("no such branch");
    }
    return branch == 1;
  }

  private boolean isPresent(boolean present) {
    number(present ? 1 : 0);
    return present;
  }

  @SuppressWarnings("EnumOrdinal") // Avro stores a symbol's place in the schema.
  private void frame(CodedFrame frame) {
    number(frame.getKind().ordinal());
    if (isPresent(frame.getMode() != null)) {
      number(frame.getMode().ordinal());
    }
    number(frame.getFlags());
    sized(frame.getBits());
  }

  private void number(long value) {
    size += BinaryData.encodeLong(value, bytes, size);
  }

  private void sized(ByteBuffer value) {
    number(value.remaining());
    value.get(value.position(), bytes, size, value.remaining());
    size += value.remaining();
  }
}
