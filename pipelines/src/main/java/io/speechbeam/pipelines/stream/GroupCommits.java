package io.speechbeam.pipelines.stream;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Says which offsets may be committed to a consumer group. A job that starts anew starts from them,
 * so every record before them must be in the sink, and not only in a checkpoint.
 *
 * <p>When a checkpoint completes, its records may still wait behind a gap or in an open window. Its
 * offsets are therefore held back until another completes that began when those waits were over.
 */
final class GroupCommits {
  private record Completed(long time, Map<Integer, Long> offsets) {}

  private final long holdMillis;
  private final Deque<Completed> held = new ArrayDeque<>();
  private @Nullable Map<Integer, Long> safe;

  GroupCommits(long holdMillis) {
    this.holdMillis = holdMillis;
  }

  synchronized void completed(Map<Integer, Long> offsets, long began, long now) {
    while (!held.isEmpty() && held.element().time + holdMillis <= began) {
      safe = held.remove().offsets;
    }
    if (held.isEmpty() || !held.getLast().offsets.equals(offsets)) {
      held.add(new Completed(now, offsets));
    }
  }

  /** Returns the offsets that have become safe since the last call, if any have. */
  synchronized @Nullable Map<Integer, Long> takeSafe() {
    Map<Integer, Long> offsets = safe;
    safe = null;
    return offsets;
  }
}
