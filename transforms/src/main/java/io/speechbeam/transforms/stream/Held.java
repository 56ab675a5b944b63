package io.speechbeam.transforms.stream;

import io.speechbeam.codec.Frame;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.Messages;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A chunk that waits for earlier ones, as it is stored: the time of its arrival, its position,
 * where the stream then stood, and its message. Version 1 lacks the third.
 */
final class Held {
  /**
   * A chunk is far ahead when more than two seconds, and two of its like, are missing before it.
   */
  static final int NEAR_FRAMES = 100;

  private static final int STREAM_AT_OFFSET = 2 * Long.BYTES;

  final byte[] stored;
  final long arrival;
  final long position;
  final long end;
  final boolean endsStream;

  /** The position that the stream wanted next when this chunk came. */
  final long streamAt;

  private final int messageStart;

  Held(byte[] stored) {
    ByteBuffer fields = ByteBuffer.wrap(stored);
    // A message starts with C3, and a position with 00.
    boolean isVersion1 = stored[STREAM_AT_OFFSET] != 0;
    this.stored = stored;
    this.arrival = fields.getLong();
    this.position = fields.getLong();
    this.streamAt = isVersion1 ? position : fields.getLong();
    this.messageStart = fields.position();
    FrameChunk chunk = chunk();
    this.end = Chunks.end(chunk);
    this.endsStream = chunk.getEndOfStream();
  }

  static Held of(FrameChunk chunk, long arrival, long streamAt) {
    byte[] message = Messages.CHUNKS.encode(chunk);
    ByteBuffer stored = ByteBuffer.allocate(STREAM_AT_OFFSET + Long.BYTES + message.length);
    return new Held(
        stored
            .putLong(arrival)
            .putLong(chunk.getPosition())
            .putLong(streamAt)
            .put(message)
            .array());
  }

  FrameChunk chunk() {
    return Messages.CHUNKS.decode(Arrays.copyOfRange(stored, messageStart, stored.length));
  }

  /** Returns its share of the buffer limit, beside chunks that reach to a position. */
  long weight(long reach) {
    return Math.max(1, end - Math.max(reach, position));
  }

  boolean isFarFrom(long reach) {
    return position - reach > Math.max(NEAR_FRAMES, 2 * (end - position));
  }

  /** Returns whether it came far ahead of the stream, and so may have a wrong position. */
  boolean cameFar() {
    return isFarFrom(streamAt);
  }

  /** Returns whether another chunk has other frames at any of this one's positions. */
  boolean differsFrom(FrameChunk other) {
    long from = Math.max(position, other.getPosition());
    long to = Math.min(end, Chunks.end(other));
    if (from >= to) {
      return false;
    }
    FrameChunk own = chunk();
    Frame mine = new Frame();
    Frame theirs = new Frame();
    for (long at = from; at < to; at++) {
      Chunks.read(own, (int) (at - position), mine);
      if (!mine.equals(Chunks.read(other, (int) (at - other.getPosition()), theirs))) {
        return true;
      }
    }
    return false;
  }
}
