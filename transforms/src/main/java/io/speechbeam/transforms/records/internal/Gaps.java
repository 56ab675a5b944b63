package io.speechbeam.transforms.records.internal;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;

/** What stands in for missing frames. Files and live streams follow this one rule. */
public final class Gaps {
  /** The most lost frames put into one gap: five minutes. The rest of it is left out. */
  public static final int MAX_FILLED = 15_000;

  /** A stream whose first frame comes later than this, ten seconds, was joined in progress. */
  public static final int MAX_LEADING = 500;

  private Gaps() {}

  /** Returns how many lost frames to put between a stream's frames before two positions. */
  public static int filled(long from, long to) {
    return from == 0 && to > MAX_LEADING ? 0 : (int) Math.min(to - from, MAX_FILLED);
  }

  /** Makes {@code lost} a lost frame of another's codec and mode, and returns it. */
  public static Frame lostLike(Frame other, Frame lost) {
    return other.codec() == Codec.AMR_WB
        ? lost.set(FrameType.LOST, other.wideMode(), 0)
        : lost.set(other.codec(), FrameType.LOST, other.mode(), 0);
  }

  /** Fills in and returns the lost frame for a gap that has no frame before it. */
  public static Frame lostBefore(FrameChunk chunk, Frame frame) {
    return chunk.getFrames().isEmpty()
        ? frame.set(Chunks.codec(chunk), FrameType.LOST)
        : lostLike(Chunks.read(chunk, 0, frame), frame);
  }
}
