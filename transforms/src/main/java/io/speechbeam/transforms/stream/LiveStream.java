package io.speechbeam.transforms.stream;

import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import java.util.function.Consumer;
import org.apache.beam.sdk.state.BagState;
import org.jspecify.annotations.Nullable;

/**
 * One stream during one event: a chunk, a look at the clock, or the end of the input. It is made
 * from the stored state, and {@link #close} gives the state to store. Needs no runner.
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

  private final Progress progress;
  private final Limits limits;
  private final StreamOutput output;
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
    this.output = new StreamOutput(progress, chain, chunks, deadLetters);
    this.buffer = new ReorderBuffer(held, progress, output);
    if (stored == null) {
      StreamMetrics.STARTED.inc();
    }
  }

  /** Takes a valid chunk of an unbounded input. */
  void accept(FrameChunk chunk, long now, long timestamp) {
    progress.quietSince = now;
    progress.latestTimestamp = Math.max(progress.latestTimestamp, timestamp);
    takeOrHold(chunk, now);
    buffer.releaseReady(limits.bufferFrames);
  }

  /**
   * Takes a valid chunk with no limit. For a bounded input this is all there is to do: what is held
   * is read once, by {@link #flush}.
   */
  void takeOrHold(FrameChunk chunk, long now) {
    if (output.isEarly(chunk.getPosition())) {
      buffer.add(chunk, now);
    } else {
      output.take(chunk);
    }
  }

  /** Passes on all that is held, because nothing more can come. */
  void flush() {
    buffer.releaseArrivedBy(Long.MAX_VALUE);
  }

  /** Conceals the gaps whose wait is over, or all in an idle stream, at a planned check. */
  void checkGaps(long planned, long now) {
    noteStall(planned, now, Math.min(limits.gapWait, limits.idleTimeout));
    if (now >= deadline(progress.quietSince, limits.idleTimeout)) {
      flush();
    } else if (now >= deadline(progress.oldestArrival, limits.gapWait)) {
      buffer.releaseArrivedBy(now - limits.gapWait);
    }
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
    return Math.min(
        nextCheck(now, progress.oldestArrival, limits.gapWait),
        nextCheck(now, progress.quietSince, limits.idleTimeout));
  }

  long nextIdleCheck(long now) {
    return nextCheck(now, isWaiting() ? now : progress.quietSince, quietLimit());
  }

  boolean isWaiting() {
    return !buffer.isEmpty();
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
    long interval = Math.max(STALL_MILLIS / 2, wait / CHECKS_PER_WAIT);
    return Math.max(now, Math.min(deadline(since, wait), now + interval));
  }
}
