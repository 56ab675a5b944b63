package io.speechbeam.transforms.stream;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that the storage does not give. Each is reported once, if its fault lasts. */
final class FolderFaults {
  static final long PATIENCE_MILLIS = 30_000;

  private static final long REPORTED = Long.MAX_VALUE;

  private final Map<String, Long> since = new HashMap<>();
  private final Set<String> inThisRound = new HashSet<>();
  private final Deque<FolderItem> reports = new ArrayDeque<>();

  /** Starts a listing. A fault that did not come up since the last one is over. */
  void startRound() {
    since.keySet().retainAll(inThisRound);
    inThisRound.clear();
  }

  void note(String location, String fault, long now) {
    if (hasLasted(location, now)) {
      reports.add(new FolderItem(Rejection.UNREADABLE, location, fault));
    }
  }

  /** Notes a fault without reporting it, and returns true once, when it is time to. */
  boolean hasLasted(String location, long now) {
    inThisRound.add(location);
    boolean due = now - since.computeIfAbsent(location, unused -> now) >= PATIENCE_MILLIS;
    if (due) {
      since.put(location, REPORTED);
    }
    return due;
  }

  /** Returns whether every fault of this listing has been waited for, and its report is out. */
  boolean areAllTold() {
    return reports.isEmpty()
        && inThisRound.stream().allMatch(location -> since.getOrDefault(location, 0L) == REPORTED);
  }

  @Nullable FolderItem nextReport() {
    return reports.poll();
  }
}
