package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Puts a stream's packets in sending order, drops duplicates and counts what is missing. */
final class Sequencer {
  /** How many packets may overtake one: 80 s of speech. */
  private static final int WINDOW = 4096;

  private static final int WINDOW_BYTES = 4 << 20;
  private static final int SEQUENCE_NUMBERS = 1 << 16;

  /** Added to the order where a sender numbers its packets anew; no real step is as large. */
  private static final int RESTART = 2 * SEQUENCE_NUMBERS;

  /** A step this small is reordering or loss whatever the timestamps say. */
  private static final int NEAR = 16;

  private static final int SHORTEST_PACKET = Codec.SAMPLE_RATE / 200;
  private static final int LONGEST_DELAY = 3600 * Codec.SAMPLE_RATE;

  /** Gives packets as they were captured, then null. */
  interface Source {
    @Nullable RtpPacket next() throws IOException;
  }

  private final Source source;
  private final PriorityQueue<RtpPacket> waiting =
      new PriorityQueue<>(
          Comparator.<RtpPacket>comparingLong(packet -> packet.order)
              .thenComparingLong(packet -> packet.arrival.offset()));

  /** By the low bits of a sequence number: the {@link #identity} of the last packet with them. */
  private final long[] seen;

  /** The order of that packet. */
  private final long[] orders;

  private @Nullable RtpPacket newest;
  private @Nullable RtpPacket given;
  private long waitingBytes;
  private long duplicates;

  Sequencer(Source source, long packets) {
    this.source = source;
    this.seen = new long[(int) Math.min(SEQUENCE_NUMBERS, Long.highestOneBit(packets) * 8)];
    this.orders = new long[seen.length];
  }

  /** Returns the next packet, or null at the end. */
  @Nullable RtpPacket next() throws IOException {
    while (waiting.size() < WINDOW && waitingBytes < WINDOW_BYTES) {
      RtpPacket captured = source.next();
      if (captured == null) {
        break;
      }
      admit(captured);
    }
    RtpPacket packet = waiting.poll();
    if (packet != null) {
      waitingBytes -= packet.payload.length;
      packet.missingBefore = given == null ? 0 : missingBetween(given, packet);
      given = packet;
    }
    return packet;
  }

  long duplicates() {
    return duplicates;
  }

  private void admit(RtpPacket packet) {
    int slot = packet.sequence & (seen.length - 1);
    long identity = identity(packet);
    packet.order = RESTART;
    if (newest != null) {
      int step = (short) (packet.sequence - newest.sequence);
      packet.order = newest.order + step;
      boolean taken = orders[slot] == packet.order;
      // A sender that has started again may send the same silence under the same numbers.
      if (seen[slot] == identity && (taken || step < 0 || step > NEAR)) {
        duplicates++;
        return;
      }
      int age = newest.timestamp - packet.timestamp;
      boolean overtaken = step >= -NEAR || (age > 0 && age < LONGEST_DELAY);
      boolean tooLate = given != null && packet.order < given.order;
      if (step <= 0 && (taken || !overtaken || tooLate)) {
        packet.order = newest.order + RESTART;
      }
    }
    if (newest == null || packet.order > newest.order) {
      newest = packet;
    }
    seen[slot] = identity;
    orders[slot] = packet.order;
    waiting.add(packet);
    waitingBytes += packet.payload.length;
  }

  /** A step in the numbers is loss only if there was time to send so many packets. */
  private static int missingBetween(RtpPacket before, RtpPacket after) {
    long missing = Math.max(0, after.order - before.order - 1);
    long time = after.timestamp - (long) before.timestamp;
    boolean possible = missing <= NEAR || (int) time >= missing * SHORTEST_PACKET;
    return missing < SEQUENCE_NUMBERS && possible ? (int) missing : 0;
  }

  /** Never 0. */
  private static long identity(RtpPacket packet) {
    int content = 31 * Arrays.hashCode(packet.payload) + packet.timestamp;
    long kind = 0x100 | packet.type;
    return kind << 48 | (long) packet.sequence << 32 | Integer.toUnsignedLong(content);
  }
}
