package io.speechbeam.codec.internal.format.rtp.flows;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Puts a stream's packets in sending order, drops duplicates and counts what is missing. */
public final class Sequencer {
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

  /** Under one sequence number, timestamps undo reordering of up to half a second. */
  private static final int LONGEST_TIE = Codec.SAMPLE_RATE / 2;

  /** How many of the packets captured next are consulted to tell a renumbering from a delay. */
  private static final int CONSULTED = 256;

  /** So many packets nearly in a row, with numbers close together, are no coincidence. */
  private static final int RUN = 16;

  private static final Comparator<RtpPacket> SENDING_ORDER =
      Comparator.<RtpPacket>comparingLong(packet -> packet.order)
          .thenComparingLong(packet -> packet.tieBreak)
          .thenComparingLong(packet -> packet.arrival.offset());

  /** Gives packets as they were captured, then null. */
  interface Source {
    @Nullable RtpPacket next() throws IOException;
  }

  private final Source source;
  private final boolean numbered;
  private final Deque<RtpPacket> upcoming = new ArrayDeque<>();
  private final PriorityQueue<RtpPacket> waiting = new PriorityQueue<>(SENDING_ORDER);

  /** By the low bits of a sequence number: the {@link #identity} of the last packet with them. */
  private final long[] seen;

  /** The order of that packet. */
  private final long[] orders;

  private @Nullable RtpPacket newest;

  /** The newest packet before the last leap of the numbers; stragglers still belong after it. */
  private @Nullable RtpPacket beforeLeap;

  private @Nullable RtpPacket given;
  private long waitingBytes;
  private long duplicates;

  /** Unless the packets are {@code numbered} in some way, equal ones are not duplicates. */
  Sequencer(Source source, long packets, boolean numbered) {
    this.source = source;
    this.numbered = numbered;
    this.seen = new long[(int) Math.min(SEQUENCE_NUMBERS, Long.highestOneBit(packets) * 8)];
    this.orders = new long[seen.length];
  }

  /** Returns the next packet, or null at the end. */
  public @Nullable RtpPacket next() throws IOException {
    while (waiting.size() < WINDOW && waitingBytes < WINDOW_BYTES) {
      RtpPacket captured = upcoming.isEmpty() ? source.next() : upcoming.removeFirst();
      if (captured == null) {
        break;
      }
      admit(captured);
    }
    RtpPacket packet = waiting.poll();
    if (packet != null) {
      waitingBytes -= packet.payload.length;
      packet.missingBefore = given == null ? 0 : missingBetween(given, packet);
      packet.index = given == null ? 0 : given.index + 1;
      given = packet;
    }
    return packet;
  }

  /** Returns how many packets so far were captured more than once. */
  public long duplicates() {
    return duplicates;
  }

  private void admit(RtpPacket packet) throws IOException {
    int slot = packet.sequence & (seen.length - 1);
    long identity = identity(packet);
    packet.order = RESTART;
    if (newest != null) {
      RtpPacket anchor = isStraggler(packet, newest) && beforeLeap != null ? beforeLeap : newest;
      int step = step(anchor, packet);
      packet.order = anchor.order + step;
      boolean taken = orders[slot] == packet.order;
      // A sender that has started again may send the same silence under the same numbers.
      if (numbered && seen[slot] == identity && (taken || step < 0 || step > NEAR)) {
        duplicates++;
        return;
      }
      if (step == 0) {
        packet.tieBreak = anchor.tieBreak + (packet.timestamp - anchor.timestamp);
      }
      if (step <= 0 && startsAnew(packet, anchor, taken)) {
        packet.order = newest.order + RESTART;
      }
      if (packet.order > newest.order + NEAR) {
        beforeLeap = newest;
      }
    }
    if (newest == null || SENDING_ORDER.compare(packet, newest) > 0) {
      newest = packet;
    }
    seen[slot] = identity;
    orders[slot] = packet.order;
    waiting.add(packet);
    waitingBytes += packet.payload.length;
  }

  /** Returns whether a packet was sent before the last leap, and overtaken by those after it. */
  private boolean isStraggler(RtpPacket packet, RtpPacket newest) {
    return beforeLeap != null
        && Math.abs(step(newest, packet)) > NEAR
        && Math.abs(step(beforeLeap, packet)) <= NEAR
        && Math.abs((long) (packet.timestamp - beforeLeap.timestamp)) <= Codec.SAMPLE_RATE
        && Math.abs(packet.arrival.micros() - beforeLeap.arrival.micros()) <= Arrival.SECOND / 2;
  }

  /** Returns whether a packet whose number is not after the anchor's begins a new numbering. */
  private boolean startsAnew(RtpPacket packet, RtpPacket anchor, boolean taken) throws IOException {
    if (given != null && SENDING_ORDER.compare(packet, given) < 0) {
      return true; // Its place has passed.
    }
    int step = step(anchor, packet);
    int age = anchor.timestamp - packet.timestamp;
    if (step == 0) {
      return age > LONGEST_TIE;
    }
    if (taken || step >= -NEAR) {
      return taken;
    }
    // Where files were joined in the wrong order, the capture's clock goes back too.
    boolean suspect = age == 0 || packet.arrival.micros() > anchor.arrival.micros();
    return age < 0 || age >= LONGEST_DELAY || (suspect && takesOver(packet, anchor));
  }

  /** Returns whether the next packets go on from this one, and none from the anchor. */
  private boolean takesOver(RtpPacket packet, RtpPacket anchor) throws IOException {
    while (upcoming.size() < CONSULTED) {
      RtpPacket captured = source.next();
      if (captured == null) {
        break;
      }
      upcoming.addLast(captured);
    }
    int run = 0;
    Iterator<RtpPacket> next = upcoming.iterator();
    for (int i = 0; i < RUN + RUN / 2 && next.hasNext() && run < RUN; i++) {
      run += Math.abs(step(packet, next.next())) <= 2 * NEAR ? 1 : 0;
    }
    return run == RUN && upcoming.stream().noneMatch(later -> resumes(anchor, later));
  }

  private static boolean resumes(RtpPacket anchor, RtpPacket later) {
    int time = later.timestamp - anchor.timestamp;
    boolean straggles = later.arrival.micros() - anchor.arrival.micros() < Arrival.SECOND / 5;
    int step = step(anchor, later);
    return step > 0 && step <= NEAR && time >= 0 && time <= Codec.SAMPLE_RATE && !straggles;
  }

  private static int step(RtpPacket from, RtpPacket to) {
    return (short) (to.sequence - from.sequence);
  }

  /** A step in the numbers is loss only if there was time to send so many packets. */
  private static int missingBetween(RtpPacket before, RtpPacket after) {
    long missing = Math.max(0, after.order - before.order - 1);
    long time = after.timestamp - (long) before.timestamp;
    if (time == 0) {
      long micros = after.arrival.micros() - before.arrival.micros();
      time = micros / (Arrival.SECOND / Codec.SAMPLE_RATE);
    }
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
