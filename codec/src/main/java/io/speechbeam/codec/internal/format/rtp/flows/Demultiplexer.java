package io.speechbeam.codec.internal.format.rtp.flows;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Spool;
import io.speechbeam.codec.internal.format.rtp.packets.Address;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import io.speechbeam.codec.internal.format.rtp.packets.Bytes;
import io.speechbeam.codec.internal.format.rtp.packets.Census;
import io.speechbeam.codec.internal.format.rtp.packets.Endpoint;
import io.speechbeam.codec.internal.format.rtp.packets.PacketSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Sorts datagrams into RTP streams. A quarter of all encrypted traffic has RTP's version bits, so a
 * stream is on probation until its packets show a sender's regularity.
 */
public final class Demultiplexer implements PacketSink {
  private static final int MAX_STREAMS = 100_000;
  private static final int MAX_BUFFERED_BYTES = 8 << 20;
  private static final int MAX_PROBATION_BYTES = 8 << 20;
  private static final int MAX_PROBATION_PACKETS = 16;
  private static final int PACKET_OVERHEAD = 384;
  private static final int MAX_PAYLOAD = 65_535;
  private static final int NEIGHBOURING = 16;
  private static final String NOT_RTP = "not RTP";

  // The time from one packet of speech to the next.
  private static final long SHORTEST_INTERVAL = Arrival.SECOND / 250;
  private static final long LONGEST_INTERVAL = Arrival.SECOND / 4;

  /** A step of the timestamps is a multiple of 5 ms at 8 kHz, and at most 120 ms at 48 kHz. */
  private static final int STEP_UNIT = 40;

  private static final int LONGEST_STEP = 5760;

  /** That of G.729, in bytes. */
  private static final int SHORTEST_FRAME = 10;

  private final Input input;
  private final Spool spool;
  private final Census census;
  private final SessionDirectory sessions = new SessionDirectory();
  private final Map<FlowKey, Flow> current = new HashMap<>();
  private final List<Flow> flows = new ArrayList<>();
  private final List<Flow> buffering = new ArrayList<>();
  private final Map<FlowKey, List<RtpPacket>> probation = new LinkedHashMap<>();
  private long bufferedBytes;
  private long probationBytes;

  /** Keeps payloads in the spool, and counts what is not RTP in the census. */
  public Demultiplexer(Input input, Spool spool, Census census) {
    this.input = input;
    this.spool = spool;
    this.census = census;
  }

  @Override
  public void signalling(Address from, Bytes text) {
    sessions.scan(from, text);
  }

  @Override
  public void datagram(Endpoint from, Endpoint to, Bytes body, boolean cut, Arrival arrival)
      throws IOException {
    RtpPacket packet = body.length() > MAX_PAYLOAD ? null : RtpPacket.parse(body, cut, arrival);
    if (packet == null) {
      census.addUnrelated(RtpPacket.isControl(body) ? "RTCP" : NOT_RTP);
      sessions.scan(from.address(), body);
      return;
    }
    FlowKey key = new FlowKey(from, to, body.word(8));
    if ((isService(from) || isService(to)) && !sessions.find(key, packet.type).exists()) {
      census.addUnrelated(NOT_RTP);
      return;
    }
    Flow flow = current.get(key);
    if (flow != null && !flow.isReplayedBy(packet)) {
      add(flow, packet);
    } else {
      current.remove(key);
      probe(key, packet);
    }
  }

  /** Returns the streams in the order of their first packets. */
  public List<Flow> finish() throws IOException {
    if (flows.isEmpty() && probation.size() == 1) {
      FlowKey only = probation.keySet().iterator().next();
      admit(only, release(only));
    }
    flush();
    for (Flow flow : flows) {
      flow.lookUpUndeclared(sessions);
    }
    flows.sort(Comparator.comparingLong(Flow::firstOffset));
    return flows;
  }

  private void probe(FlowKey key, RtpPacket packet) throws IOException {
    List<RtpPacket> held = release(key);
    boolean confirmed = false;
    for (RtpPacket earlier : held) {
      int distance = Math.abs((short) (packet.sequence - earlier.sequence));
      confirmed |= distance > 0 && distance <= NEIGHBOURING;
    }
    held.add(packet);
    if (confirmed || hasRegularTimestamps(held)) {
      admit(key, held);
      return;
    }
    if (held.size() > MAX_PROBATION_PACKETS) {
      // Such a sender is believed, whatever it does with its numbers.
      if (sessions.find(key, packet.type).exists() || hasPaceOfSpeech(held)) {
        admit(key, held);
        return;
      }
      held.remove(0);
    }
    probation.put(key, held);
    probationBytes += cost(held);
    Iterator<List<RtpPacket>> oldest = probation.values().iterator();
    while (probationBytes > MAX_PROBATION_BYTES) {
      probationBytes -= cost(oldest.next());
      oldest.remove();
    }
  }

  /** Returns whether the last packet's timestamp is two equal steps on from two earlier ones. */
  private static boolean hasRegularTimestamps(List<RtpPacket> packets) {
    int last = packets.get(packets.size() - 1).timestamp;
    for (RtpPacket middle : packets) {
      int step = last - middle.timestamp;
      if (step > 0 && step <= LONGEST_STEP && step % STEP_UNIT == 0) {
        for (RtpPacket first : packets) {
          if (middle.timestamp - first.timestamp == step) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Returns whether the packets have one type and one number, and came as often as speech. */
  private static boolean hasPaceOfSpeech(List<RtpPacket> packets) {
    RtpPacket first = packets.get(0);
    RtpPacket last = packets.get(packets.size() - 1);
    long interval = (last.arrival.micros() - first.arrival.micros()) / (packets.size() - 1);
    return interval >= SHORTEST_INTERVAL
        && interval <= LONGEST_INTERVAL
        && first.payload.length >= SHORTEST_FRAME
        && packets.stream().allMatch(p -> p.type == first.type && p.sequence == first.sequence);
  }

  private List<RtpPacket> release(FlowKey key) {
    List<RtpPacket> held = probation.remove(key);
    if (held == null) {
      return new ArrayList<>(2);
    }
    probationBytes -= cost(held);
    return held;
  }

  private void admit(FlowKey key, List<RtpPacket> packets) throws IOException {
    if (flows.size() == MAX_STREAMS) {
      throw input.refusal("more than " + MAX_STREAMS + " RTP streams; split the capture");
    }
    Flow flow = new Flow(key, packets.get(0), spool);
    flows.add(flow);
    current.put(key, flow);
    for (RtpPacket packet : packets) {
      add(flow, packet);
    }
  }

  private void add(Flow flow, RtpPacket packet) throws IOException {
    int before = flow.bufferSize();
    if (before == 0) {
      buffering.add(flow);
    }
    flow.add(packet, sessions);
    bufferedBytes += flow.bufferSize() - before;
    if (bufferedBytes > MAX_BUFFERED_BYTES) {
      flush();
    }
  }

  private void flush() throws IOException {
    for (Flow flow : buffering) {
      flow.flush();
    }
    buffering.clear();
    bufferedBytes = 0;
  }

  /** Name lookups have flags where RTP has its sequence number, and zeros where it has its SSRC. */
  private static boolean isService(Endpoint endpoint) {
    return switch (endpoint.port()) {
      case 53, 137, 5353, 5355 -> true;
      default -> false;
    };
  }

  private static long cost(List<RtpPacket> packets) {
    long bytes = 0;
    for (RtpPacket packet : packets) {
      bytes += PACKET_OVERHEAD + packet.payload.length;
    }
    return bytes;
  }
}
