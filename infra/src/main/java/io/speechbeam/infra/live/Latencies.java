package io.speechbeam.infra.live;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** The delays of the chunks of one period, to the millisecond. Thread-safe. */
final class Latencies {
  /** A longer delay, and a chunk that has not come back, count as this. */
  static final int MAX_MILLIS = 60_000;

  private final AtomicLongArray counts = new AtomicLongArray(MAX_MILLIS + 1);
  private final AtomicLong sent = new AtomicLong();
  private final AtomicLong received = new AtomicLong();

  void addSent() {
    sent.incrementAndGet();
  }

  void addReceived(long millis) {
    counts.incrementAndGet((int) Math.min(Math.max(0, millis), MAX_MILLIS));
    received.incrementAndGet();
  }

  void add(Latencies other) {
    sent.addAndGet(other.sent.get());
    received.addAndGet(other.received.get());
    for (int millis = 0; millis <= MAX_MILLIS; millis++) {
      counts.addAndGet(millis, other.counts.get(millis));
    }
  }

  long sent() {
    return sent.get();
  }

  long outstanding() {
    return sent.get() - received.get();
  }

  /** Returns the delay within which this share of all chunks sent came back. */
  int percentile(double share) {
    long wanted = (long) Math.ceil(share * sent.get());
    for (int millis = 0; millis < MAX_MILLIS; millis++) {
      wanted -= counts.get(millis);
      if (wanted <= 0) {
        return millis;
      }
    }
    return MAX_MILLIS;
  }
}
