package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Spool;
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
 * stream is on probation until two of its packets have neighbouring sequence numbers.
 */
final class Demultiplexer {
  private static final int MAX_STREAMS = 100_000;
  private static final int MAX_BUFFERED_BYTES = 8 << 20;
  private static final int MAX_PROBATION_BYTES = 8 << 20;
  private static final int MAX_PROBATION_PACKETS = 16;
  private static final int PACKET_OVERHEAD = 384;
  private static final int MAX_PAYLOAD = 65_535;
  private static final int NEIGHBOURING = 16;

  private final Input input;
  private final Spool spool;
  private final SessionDirectory sessions = new SessionDirectory();
  private final Map<FlowKey, Flow> current = new HashMap<>();
  private final List<Flow> flows = new ArrayList<>();
  private final List<Flow> buffering = new ArrayList<>();
  private final Map<FlowKey, List<RtpPacket>> probation = new LinkedHashMap<>();
  private long bufferedBytes;
  private long probationBytes;

  Demultiplexer(Input input, Spool spool) {
    this.input = input;
    this.spool = spool;
  }

  void signalling(Bytes segment) {
    sessions.scan(segment);
  }

  void datagram(Endpoint from, Endpoint to, Bytes body, boolean cut, Arrival arrival)
      throws IOException {
    RtpPacket packet = body.length() > MAX_PAYLOAD ? null : RtpPacket.parse(body, cut, arrival);
    if (packet == null) {
      sessions.scan(body);
      return;
    }
    FlowKey key = new FlowKey(from, to, body.word(8));
    if ((isService(from) || isService(to))
        && sessions.find(key, packet.type).equals(Declaration.NONE)) {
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
  List<Flow> finish() throws IOException {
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
    if (confirmed) {
      admit(key, held);
      return;
    }
    if (held.size() > MAX_PROBATION_PACKETS) {
      // A sender that announced itself is believed, whatever it does with its sequence numbers.
      if (!sessions.find(key, packet.type).equals(Declaration.NONE)) {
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
