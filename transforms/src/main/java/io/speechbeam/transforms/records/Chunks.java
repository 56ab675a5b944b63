package io.speechbeam.transforms.records;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.schemas.CodedFrame;
import io.speechbeam.schemas.FrameChunk;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the frames of chunk records. {@link Chunker} is the way there. */
public final class Chunks {
  /** The most frames in one chunk: five minutes. */
  public static final int MAX_FRAMES = 15_000;

  /** The duration of a frame. */
  public static final int FRAME_MILLIS = 20;

  private Chunks() {}

  /**
   * Checks that every frame of a chunk can be read.
   *
   * @throws MalformedRecordException if not
   */
  public static void check(FrameChunk chunk) {
    checkHead(chunk);
    Frame frame = new Frame();
    for (int i = 0; i < chunk.getFrames().size(); i++) {
      read(chunk, i, frame);
    }
  }

  /**
   * Returns a chunk's frames.
   *
   * @throws MalformedRecordException if it is not a valid chunk
   */
  public static List<Frame> frames(FrameChunk chunk) {
    checkHead(chunk);
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < chunk.getFrames().size(); i++) {
      frames.add(read(chunk, i, new Frame()));
    }
    return frames;
  }

  /**
   * Fills {@code frame} with the chunk's frame at {@code index}, and returns it.
   *
   * @throws MalformedRecordException if that is not a valid frame
   */
  public static Frame read(FrameChunk chunk, int index, Frame frame) {
    Codec codec = codec(chunk);
    CodedFrame coded = chunk.getFrames().get(index);
    try {
      ByteBuffer bits = coded.getBits();
      byte[] bytes = new byte[bits.remaining()];
      bits.get(bits.position(), bytes);
      Fields.start(frame, codec, coded.getKind(), coded.getMode(), bytes.length > 0);
      frame.readBits(bytes, 0, bytes.length);
    } catch (IllegalArgumentException e) {
      throw new MalformedRecordException(
          "frame " + (chunk.getPosition() + index) + ": " + e.getMessage());
    }
    frame.setFlags(coded.getFlags());
    return frame;
  }

  /**
   * Returns a chunk's codec.
   *
   * @throws MalformedRecordException if this release does not know it
   */
  public static Codec codec(FrameChunk chunk) {
    return Fields.codec(chunk.getCodec());
  }

  /** Returns the position after a chunk's last frame. */
  public static long end(FrameChunk chunk) {
    return chunk.getPosition() + chunk.getFrames().size();
  }

  /** Returns when the frame at a position of the stream was spoken, going by this chunk's time. */
  public static @Nullable Instant timeAt(FrameChunk chunk, long position) {
    Instant start = chunk.getEventTime();
    if (start == null) {
      return null;
    }
    // In whole milliseconds, so that a time at the edge of the range still can be stored.
    return Instant.ofEpochMilli(
        start.toEpochMilli() + (position - chunk.getPosition()) * FRAME_MILLIS);
  }

  static CodedFrame coded(Frame frame) {
    byte[] bits = new byte[(frame.bitCount() + 7) / 8];
    frame.writeBits(bits, 0);
    return new CodedFrame(
        Fields.kind(frame), Fields.mode(frame), frame.flags(), ByteBuffer.wrap(bits));
  }

  private static void checkHead(FrameChunk chunk) {
    Fields.checkPlace(chunk.getVersion(), chunk.getStreamId(), chunk.getPosition());
    codec(chunk);
    if (chunk.getFrames().size() > MAX_FRAMES) {
      throw new MalformedRecordException(
          "the chunk has " + chunk.getFrames().size() + " frames; the limit is " + MAX_FRAMES);
    }
  }
}
