package io.speechbeam.codec.internal.format.rtp.packets;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/** One direction of a TCP connection. Puts its segments in order, each byte once. */
final class TcpStream {
  /** A missing segment is waited for until so many bytes, or so much time, have come after it. */
  private static final int MAX_EARLY_BYTES = 256 << 10;

  private static final long MAX_WAIT = 30 * Arrival.SECOND;

  /** A sequence number this far from the expected one belongs to another connection. */
  private static final int MAX_DISTANCE = 1 << 24;

  private static final int OVERHEAD = 256;

  private record Segment(Bytes data, Arrival arrival) {}

  private final Deframer deframer;
  private final TreeMap<Long, Segment> early = new TreeMap<>();
  private int earlyBytes;

  /** The sequence number of the next byte, counted on past 32 bits. */
  private long position;

  TcpStream(Deframer deframer, int firstSequence) {
    this.deframer = deframer;
    this.position = firstSequence;
  }

  /** Returns about how many bytes of memory it takes. */
  int cost() {
    return OVERHEAD + earlyBytes + deframer.cost();
  }

  boolean isNear(int sequence) {
    return Math.abs((long) (sequence - (int) position)) < MAX_DISTANCE;
  }

  void add(int sequence, Bytes data, Arrival arrival) throws IOException {
    long start = position + (sequence - (int) position);
    if (start <= position || !deframer.isInterested()) {
      pass(start, new Segment(data, arrival));
    } else if (!early.containsKey(start)) {
      early.put(start, new Segment(Bytes.of(data.copy()), arrival));
      earlyBytes += OVERHEAD + data.length();
    }
    while (!early.isEmpty() && isDue(early.firstEntry(), arrival)) {
      passFirstEarly();
    }
  }

  /** Hands on all that is held, as no more will come. */
  void finish() throws IOException {
    while (!early.isEmpty()) {
      passFirstEarly();
    }
    deframer.breakOff();
  }

  private boolean isDue(Map.Entry<Long, Segment> first, Arrival now) {
    return first.getKey() <= position
        || earlyBytes > MAX_EARLY_BYTES
        || now.micros() - first.getValue().arrival.micros() > MAX_WAIT;
  }

  private void passFirstEarly() throws IOException {
    Map.Entry<Long, Segment> first = early.pollFirstEntry();
    earlyBytes -= OVERHEAD + first.getValue().data.length();
    pass(first.getKey(), first.getValue());
  }

  private void pass(long start, Segment segment) throws IOException {
    if (start > position) {
      deframer.breakOff();
      position = start;
    }
    Bytes fresh = segment.data.from((int) (position - start));
    position += fresh.length();
    if (fresh.length() > 0) {
      deframer.add(fresh, segment.arrival);
    }
  }
}
