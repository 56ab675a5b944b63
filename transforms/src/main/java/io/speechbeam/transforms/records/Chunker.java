package io.speechbeam.transforms.records;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.schemas.CodedFrame;
import io.speechbeam.schemas.FrameChunk;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one stream's frames into chunks. A chunk ends when it is full or the codec changes, and is
 * given out with the frame that follows it, so that the last one can carry the end mark.
 */
public final class Chunker {
  private final String streamId;
  private final int framesPerChunk;
  private List<CodedFrame> frames = new ArrayList<>();
  private long position;
  private Codec codec = Codec.PCM;

  /** Starts a stream at position 0. */
  public Chunker(String streamId, int framesPerChunk) {
    this(streamId, framesPerChunk, 0);
  }

  /** Continues a stream, with {@code position} as the number of the next frame. */
  public Chunker(String streamId, int framesPerChunk, long position) {
    if (framesPerChunk < 1 || framesPerChunk > Chunks.MAX_FRAMES) {
      throw new IllegalArgumentException(
          "a chunk holds 1 to " + Chunks.MAX_FRAMES + " frames, not " + framesPerChunk);
    }
    this.streamId = streamId;
    this.framesPerChunk = framesPerChunk;
    this.position = position;
  }

  /** Returns a whole stream as chunks, the last with the end mark. */
  public static List<FrameChunk> split(String streamId, List<Frame> frames, int framesPerChunk) {
    Chunker chunker = new Chunker(streamId, framesPerChunk);
    List<FrameChunk> chunks = new ArrayList<>();
    for (Frame frame : frames) {
      FrameChunk full = chunker.add(frame);
      if (full != null) {
        chunks.add(full);
      }
    }
    chunks.add(chunker.finish());
    return chunks;
  }

  /** Takes the next frame, and returns the chunk before it if that is now complete. */
  public @Nullable FrameChunk add(Frame frame) {
    FrameChunk full = frames.size() == framesPerChunk || frame.codec() != codec ? flush() : null;
    codec = frame.codec();
    frames.add(Chunks.coded(frame));
    return full;
  }

  /** Returns the frames not yet given out, if there are any, as a chunk without the end mark. */
  public @Nullable FrameChunk flush() {
    return frames.isEmpty() ? null : cut(false);
  }

  /** Returns the last chunk, which has the end mark and may have no frames. */
  public FrameChunk finish() {
    return cut(true);
  }

  private FrameChunk cut(boolean last) {
    FrameChunk chunk =
        new FrameChunk(
            Fields.VERSION, streamId, position, codec.id(), frames, (Instant) null, last);
    position += frames.size();
    frames = new ArrayList<>();
    return chunk;
  }
}
