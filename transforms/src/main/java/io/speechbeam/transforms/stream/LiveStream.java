package io.speechbeam.transforms.stream;

import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.stream.ReorderBuffer.Sweep;
import java.util.function.Consumer;
import org.apache.beam.sdk.state.BagState;
import org.jspecify.annotations.Nullable;

/**
 * One stream during one event: a chunk, a look at the clock, or the end of the input. It is made
 * from the stored state, and {@link #close} gives the state to store. Needs no runner.
 *
 * <p>A gap is given up when a believed chunk has waited behind it, and the stream has not advanced
 * in order, for the whole wait. {@link Probation} says which chunks are believed.
 *
 * <p>Waits run on the clock, which also runs while the job is down; a restored job would find them
 * all over before it has read its backlog. So each wait is checked four times, and a check that
 * comes far too late starts it anew.
 */
final class LiveStream {
  private static final int CHECKS_PER_WAIT = 4;

  /** A check that is later than this, and later than the next was to be, shows a stall. */
  private static final long STALL_MILLIS = 1_000;

  /** The time that the source gets to deliver again after a stall. */
  private static final long RECOVERY_MILLIS = 10_000;

  /**
   * While chunks come in order, the gap before those that wait is closing, and they may be more.
   */
  private static final int LIMIT_WHILE_ADVANCING = 10;

  /** The longest that a stream stands at a doubtful chunk, however long it would wait at a gap. */
  private static final long MAX_DOUBT_MILLIS = 2_000;

  private final Progress progress;
  private final Limits limits;
  private final LiveOutput output;
  private final ReorderBuffer buffer;
  private boolean forgotten;

  LiveStream(
      byte @Nullable [] stored,
      BagState<byte[]> held,
      Chain chain,
      Limits limits,
      Consumer<FrameChunk> chunks,
      Consumer<DeadLetter> deadLetters) {
    this.progress = stored == null ? new Progress() : Progress.fromBytes(stored);
    this.limits = limits;
    this.output = new LiveOutput(progress, chain, chunks, deadLetters);
    this.buffer = new ReorderBuffer(held, progress, output);
    if (stored == null) {
      StreamMetrics.STARTED.inc();
    }
  }

  /** Takes a valid chunk of an unbounded input. */
  void accept(FrameChunk chunk, long now, long timestamp) {
    progress.quietSince = now;
    progress.latestTimestamp = Math.max(progress.latestTimestamp, timestamp);
    long before = progress.next;
    if (progress.written == 0 && !isWaiting()) {
      progress.movedAt = now;
    }
    takeOrHold(chunk, now);
    boolean advanced = progress.next > before;
    if (advanced) {
      progress.advancedAt = now;
      progress.advancedTo = progress.next;
    }
    long ceiling = (long) LIMIT_WHILE_ADVANCING * limits.bufferFrames;
    boolean advancing =
        progress.advancedAt >= progress.oldestArrival
            && now < deadline(progress.advancedAt, limits.gapWait);
    long limit = advancing ? ceiling : limits.bufferFrames;
    if (buffer.hasReached() || progress.heldFrames > limit) {
      try (Sweep sweep = buffer.sweep(advanced ? chunk : null)) {
        sweep.keepLimit(limit);
        sweep.limitProbation(ceiling);
      }
    }
    noteMove(before, now);
  }

  /**
   * Takes a valid chunk with no limit. For a bounded input this is all there is to do: what is held
   * is read once, by {@link #finishBounded}.
   */
  void takeOrHold(FrameChunk chunk, long now) {
    if (output.isEarly(chunk.getPosition())) {
      buffer.add(chunk, now);
    } else {
      output.take(chunk);
    }
  }

  /** Passes on all that is held. The order of a bounded input says nothing about any chunk. */
  void finishBounded() {
    try (Sweep sweep = buffer.sweep(null)) {
      sweep.passAll();
    }
  }

  /** Passes on what can be believed and rejects the rest, because nothing more can come. */
  void flush() {
    try (Sweep sweep = buffer.sweep(null)) {
      sweep.passArrivedBy(Long.MAX_VALUE, Probation.FOR_EVER);
      sweep.rejectAll();
    }
  }

  /** Conceals the gaps whose wait is over, or all in an idle stream, at a planned check. */
  void checkGaps(long planned, long now) {
    noteStall(planned, now, Math.min(limits.gapWait, limits.idleTimeout));
    if (now >= deadline(progress.quietSince, limits.idleTimeout)) {
      flush();
      return;
    }
    long before = progress.next;
    boolean doubtIsOver = hasDoubtfulChunk() && now >= deadline(progress.movedAt, doubtWait());
    if (doubtIsOver || now >= deadline(progress.oldestArrival, limits.gapWait)) {
      try (Sweep sweep = buffer.sweep(null)) {
        sweep.passReached(doubtIsOver);
        sweep.rejectLoners(now - limits.gapWait);
        if (now >= deadline(progress.advancedAt, limits.gapWait)) {
          sweep.passArrivedBy(now - limits.gapWait, now - deadline(progress.movedAt, 0));
        }
      }
    }
    noteMove(before, now);
  }

  /** Frees the codecs of an idle stream, or forgets a dormant one whose retention is over. */
  void checkIdle(long planned, long now) {
    noteStall(planned, now, quietLimit());
    if (isWaiting() || now < deadline(progress.quietSince, quietLimit())) {
      return;
    }
    if (progress.dormant) {
      forgotten = true;
      StreamMetrics.FORGOTTEN.inc();
    } else {
      progress.freeCodecs();
      progress.quietSince = now;
      StreamMetrics.IDLED.inc();
    }
  }

  long nextGapCheck(long now) {
    long since = Math.max(progress.oldestArrival, progress.advancedAt);
    // Past its wait a chunk is on probation, which has no deadline.
    boolean overdue = now >= deadline(since, limits.gapWait);
    long check =
        Math.min(
            overdue ? now + interval(limits.gapWait) : nextCheck(now, since, limits.gapWait),
            nextCheck(now, progress.quietSince, limits.idleTimeout));
    return hasDoubtfulChunk()
        ? Math.min(check, nextCheck(now, progress.movedAt, doubtWait()))
        : check;
  }

  long nextIdleCheck(long now) {
    return nextCheck(now, isWaiting() ? now : progress.quietSince, quietLimit());
  }

  boolean isWaiting() {
    return !buffer.isEmpty();
  }

  /** Returns whether the stream stands at a chunk that is used only if no other comes for it. */
  boolean hasDoubtfulChunk() {
    return buffer.hasReached();
  }

  boolean isDormant() {
    return progress.dormant;
  }

  long latestTimestamp() {
    return progress.latestTimestamp;
  }

  /** Returns the state to store, or null if there is none any more. */
  byte @Nullable [] close() {
    output.close();
    return forgotten ? null : progress.toBytes();
  }

  private void noteMove(long before, long now) {
    if (progress.next > before) {
      progress.movedAt = now;
    }
  }

  private long doubtWait() {
    return Math.min(limits.gapWait, MAX_DOUBT_MILLIS);
  }

  private void noteStall(long planned, long now, long wait) {
    if (now - planned > Math.max(STALL_MILLIS, wait / CHECKS_PER_WAIT)) {
      progress.stalledUntil = now + RECOVERY_MILLIS;
    }
  }

  private long deadline(long since, long wait) {
    return Math.max(since, progress.stalledUntil) + wait;
  }

  private long quietLimit() {
    return progress.dormant ? limits.retention : limits.idleTimeout;
  }

  private long nextCheck(long now, long since, long wait) {
    return Math.max(now, Math.min(deadline(since, wait), now + interval(wait)));
  }

  private static long interval(long wait) {
    return Math.max(STALL_MILLIS / 2, wait / CHECKS_PER_WAIT);
  }
}
