package io.speechbeam.transforms.records.internal;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Joins one stream's valid chunks, given in order of position, into its frames. Duplicates and
 * overlaps are dropped, and {@link Gaps} are filled. Frames past an end mark are kept, with a note.
 */
public final class OrderedFrames implements FrameReader {
  private final ChunkSource chunks;
  private final Consumer<String> notes;
  private final Frame lost = new Frame();
  private final Frame repeated = new Frame();
  private final Frame earlier = new Frame();
  private @Nullable FrameChunk chunk;

  /** The position of the next frame to take from a chunk. */
  private long next;

  private int toFill;
  private long gaps;
  private long missing;
  private long firstGap;
  private long endMark = -1;
  private boolean conflictNoted;
  private boolean finished;

  /** Each note completes a sentence about the stream, such as "has no end mark". */
  public OrderedFrames(ChunkSource sorted, Consumer<String> notes) {
    this.chunks = sorted;
    this.notes = notes;
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    while (!finished) {
      if (toFill > 0) {
        toFill--;
        frame.copyFrom(lost);
        return true;
      }
      if (chunk != null && next < Chunks.end(chunk)) {
        Chunks.read(chunk, (int) (next++ - chunk.getPosition()), frame);
        Gaps.lostLike(frame, lost);
        return true;
      }
      advance();
    }
    return false;
  }

  /** Returns how many frames have been missing so far, not counting those before a late start. */
  public long missingFrames() {
    return missing;
  }

  /** Returns whether two chunks have had different frames at one position so far. */
  public boolean hasConflict() {
    return conflictNoted;
  }

  private void advance() throws IOException {
    FrameChunk following = chunks.next();
    if (following == null) {
      finish();
      return;
    }
    if (following.getEndOfStream() && (endMark < 0 || Chunks.end(following) < endMark)) {
      endMark = Chunks.end(following);
    }
    if (following.getPosition() > next) {
      openGap(following);
    } else if (chunk != null) {
      compareOverlap(chunk, following);
    }
    if (Chunks.end(following) > next) {
      chunk = following;
    }
  }

  private void openGap(FrameChunk following) {
    long length = following.getPosition() - next;
    toFill = Gaps.filled(next, following.getPosition());
    if (chunk == null) {
      Gaps.lostBefore(following, lost);
    }
    if (toFill == 0) {
      notes.accept("starts at frame " + length + "; nothing stands in for the frames before");
    } else {
      firstGap = gaps++ == 0 ? next : firstGap;
      missing += length;
      if (toFill < length) {
        notes.accept(
            "lacks %d frames from frame %d; only %d lost frames stand in for them"
                .formatted(length, next, toFill));
      }
    }
    next = following.getPosition();
  }

  /** Two recordings under one id would otherwise pass for duplicates. */
  private void compareOverlap(FrameChunk kept, FrameChunk other) {
    long from = Math.max(kept.getPosition(), other.getPosition());
    long to = Math.min(Chunks.end(kept), Chunks.end(other));
    for (long at = from; at < to && !conflictNoted; at++) {
      Chunks.read(kept, (int) (at - kept.getPosition()), earlier);
      if (!earlier.equals(Chunks.read(other, (int) (at - other.getPosition()), repeated))) {
        conflictNoted = true;
        notes.accept("has different frames at position " + at + "; the first is kept");
      }
    }
  }

  private void finish() {
    finished = true;
    if (gaps > 0) {
      notes.accept(
          "lacks %d %s in %d %s, from frame %d on; they count as lost"
              .formatted(
                  missing,
                  missing == 1 ? "frame" : "frames",
                  gaps,
                  gaps == 1 ? "gap" : "gaps",
                  firstGap));
    }
    if (endMark < 0) {
      notes.accept("has no end mark, and may go on after frame " + next);
    } else if (endMark < next) {
      notes.accept("goes on after its end mark at frame " + endMark);
    }
  }
}
