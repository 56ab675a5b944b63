package io.speechbeam.codec.internal.format.rtp.packets;

import java.io.IOException;

/**
 * Strips link layers, IP and tunnels, down to the innermost UDP or TCP. Checksums are not tested: a
 * capture on the sending host has none yet.
 */
final class Network {
  private static final int MAX_TUNNELS = 8;

  // Ethernet types.
  private static final int IPV4 = 0x0800;
  private static final int IPV6 = 0x86DD;
  private static final int BRIDGED = 0x6558;
  private static final int ERSPAN_II = 0x88BE;
  private static final int ERSPAN_III = 0x22EB;

  // IP protocols.
  private static final int IPV4_IN_IP = 4;
  private static final int TCP = 6;
  private static final int UDP = 17;
  private static final int IPV6_IN_IP = 41;
  private static final int FRAGMENT = 44;
  private static final int GRE = 47;
  private static final int ESP = 50;
  private static final int AUTHENTICATION = 51;
  private static final int SCTP = 132;

  private static final int GTP_U_PORT = 2152;
  private static final int GENEVE_PORT = 6081;
  private static final int VXLAN_PORT = 4789;
  private static final int LINUX_VXLAN_PORT = 8472;

  /** Version 1, a received packet, Ethernet. Routers send it to any port that they are told. */
  private static final int TZSP_ETHERNET = 0x0100_0001;

  /** The bit by which TZSP marks a packet that is yet to be sent. */
  private static final int TZSP_OUTGOING = 0x0001_0000;

  private final PacketSink sink;
  private final Census census;
  private final TcpStreams connections;
  private final Reassembler reassembler = new Reassembler();
  private Arrival arrival = new Arrival(0, Arrival.UNTIMED);
  private int depth;

  Network(PacketSink sink, Census census) {
    this.sink = sink;
    this.census = census;
    this.connections = new TcpStreams(sink);
  }

  /** Takes a frame whose link type has this number in tcpdump's register. */
  void accept(int linkType, Bytes packet, Arrival arrival) throws IOException {
    this.arrival = arrival;
    census.addPacket();
    depth = 0;
    switch (linkType) {
      case 1 -> ethernet(packet);
      case 0, 108 -> ip(packet.from(4)); // BSD loopback
      case 12, 14, 101, 228, 229 -> ip(packet);
      case 113 -> etherType(packet.short16(14), packet.from(16)); // Linux cooked
      case 276 -> etherType(packet.short16(0), packet.from(20)); // Linux cooked v2
      default -> census.addUnreadable("of link type " + linkType + ", which is not supported", 1);
    }
  }

  /** Takes a packet from a file that stores no layer below RTP. */
  void acceptBare(Endpoint from, Endpoint to, Bytes packet, boolean cut, Arrival arrival)
      throws IOException {
    census.addPacket();
    sink.datagram(from, to, packet, cut, arrival);
  }

  /** Hands on what was waiting for more, as the capture has ended. */
  void finish() throws IOException {
    connections.finish();
    census.addUnreadable("fragments of incomplete datagrams", reassembler.unjoined());
  }

  private void ethernet(Bytes frame) throws IOException {
    etherType(frame.short16(12), frame.from(14));
  }

  private void etherType(int outerType, Bytes body) throws IOException {
    int type = outerType;
    int offset = 0;
    while (type == 0x8100 || type == 0x88A8 || type == 0x9100 || type == 0x9200) { // VLAN tags
      type = body.short16(offset + 2);
      offset += 4;
    }
    switch (type) {
      case IPV4, IPV6 -> ip(body.from(offset));
      case 0x8864 -> { // PPPoE
        int protocol = body.short16(offset + 6);
        if (protocol == 0x21 || protocol == 0x57) {
          ip(body.from(offset + 8));
        }
      }
      case 0x8847 -> { // MPLS labels, of which the last is marked
        while (offset < body.length() && (body.octet(offset + 2) & 1) == 0) {
          offset += 4;
        }
        ip(body.from(offset + 4));
      }
      default -> census.addUnrelated("not IP");
    }
  }

  private void ip(Bytes packet) throws IOException {
    if (depth++ > MAX_TUNNELS) {
      census.addUnreadable("in more than " + MAX_TUNNELS + " tunnels", 1);
      return;
    }
    switch (packet.octet(0) >> 4) {
      case 4 -> ipv4(packet);
      case 6 -> ipv6(packet);
      default -> census.addUnrelated("not IP");
    }
  }

  private void ipv4(Bytes packet) throws IOException {
    int header = 4 * (packet.octet(0) & 15);
    // The length is 0 where the network card was to cut the packet into segments.
    int length = packet.short16(2) == 0 ? packet.length() : packet.short16(2);
    if (header < 20) {
      census.addUnrelated("not IP");
      return;
    }
    Address source = Address.v4(packet.word(12));
    Address destination = Address.v4(packet.word(16));
    int protocol = packet.octet(9);
    Bytes body = packet.range(header, length);
    int offset = 8 * (packet.short16(6) & 0x1FFF);
    boolean more = (packet.short16(6) & 0x2000) != 0;
    if (offset > 0 || more) {
      Reassembler.Key key = new Reassembler.Key(source, destination, protocol, packet.short16(4));
      body = reassembler.add(key, offset, more, body, arrival.micros());
    }
    if (body != null) {
      transport(protocol, source, destination, body);
    }
  }

  private void ipv6(Bytes packet) throws IOException {
    Address source = new Address(packet.long64(8), packet.long64(16));
    Address destination = new Address(packet.long64(24), packet.long64(32));
    int next = packet.octet(6);
    Bytes body =
        packet.range(40, packet.short16(4) == 0 ? packet.length() : 40 + packet.short16(4));
    boolean reassembled = false;
    while (body != null && body.length() > 0) {
      int header = next;
      next = body.octet(0);
      if (header == 0 || header == 43 || header == 60) { // options and routing
        body = body.from(8 * (body.octet(1) + 1));
      } else if (header == FRAGMENT && !reassembled) {
        Reassembler.Key key = new Reassembler.Key(source, destination, next, body.word(4));
        int place = body.short16(2);
        body = reassembler.add(key, place & ~7, (place & 1) != 0, body.from(8), arrival.micros());
        reassembled = true;
      } else {
        transport(header, source, destination, body);
        return;
      }
    }
  }

  private void transport(int protocol, Address source, Address destination, Bytes body)
      throws IOException {
    switch (protocol) {
      case UDP -> udp(source, destination, body);
      case TCP -> {
        census.addUnrelated("TCP");
        connections.add(source, destination, body, arrival);
      }
      // IMS often protects SIP with ESP that authenticates and does not encrypt.
      case SCTP, ESP -> {
        census.addUnrelated(protocol == ESP ? "IPsec" : "SCTP");
        sink.signalling(source, body);
      }
      case IPV4_IN_IP, IPV6_IN_IP -> ip(body);
      case GRE -> gre(body);
      case AUTHENTICATION -> {
        if (body.octet(0) != AUTHENTICATION) {
          transport(body.octet(0), source, destination, body.from(4 * (body.octet(1) + 2)));
        }
      }
      default -> census.addUnrelated("neither UDP nor TCP");
    }
  }

  /** No tunnel's header starts as RTP does, so a call that uses a tunnel's port is still found. */
  private void udp(Address source, Address destination, Bytes datagram) throws IOException {
    Endpoint from = new Endpoint(source, datagram.short16(0));
    Endpoint to = new Endpoint(destination, datagram.short16(2));
    int length = datagram.short16(4) == 0 ? datagram.length() : datagram.short16(4);
    Bytes body = datagram.range(8, length);
    // Version 1, a user's packet.
    boolean gtp = (body.octet(0) & 0xF8) == 0x30 && body.octet(1) == 0xFF;
    if (gtp && (to.port() == GTP_U_PORT || body.short16(2) + 16 <= length)) {
      gtpUser(body);
    } else if (isVxlan(to.port(), body)) {
      ethernet(body.from(8));
    } else if (to.port() == GENEVE_PORT && body.octet(0) >> 6 == 0) {
      // RFC 8926: the first byte has the length of the options, in words.
      tunnelled(body.short16(2), body.from(8 + 4 * body.octet(0)));
    } else if ((body.word(0) & ~TZSP_OUTGOING) == TZSP_ETHERNET && tzspFrame(body) > 0) {
      ethernet(body.from(tzspFrame(body)));
    } else {
      sink.datagram(from, to, Turn.unwrap(body, length - 8), length > datagram.length(), arrival);
    }
  }

  /** RFC 7348. On other ports than the usual two, its reserved bits have to be clear. */
  private static boolean isVxlan(int port, Bytes body) {
    return (port == VXLAN_PORT || port == LINUX_VXLAN_PORT)
        ? (body.octet(0) & 0x08) != 0
        : body.word(0) == 0x0800_0000 && body.octet(7) == 0;
  }

  /** Returns where the frame starts after TZSP's tags (0 is padding, 1 the end), or else 0. */
  private static int tzspFrame(Bytes message) {
    int offset = 4;
    while (offset < message.length() && message.octet(offset) != 1) {
      offset += message.octet(offset) == 0 ? 1 : 2 + message.octet(offset + 1);
    }
    return offset < message.length() ? offset + 1 : 0;
  }

  private void tunnelled(int type, Bytes body) throws IOException {
    if (type == BRIDGED) {
      ethernet(body);
    } else {
      etherType(type, body);
    }
  }

  /** TS 29.281 clause 5: three optional fields that come together, then a chain of extensions. */
  private void gtpUser(Bytes message) throws IOException {
    int flags = message.octet(0);
    int offset = (flags & 7) == 0 ? 8 : 12;
    while ((flags & 4) != 0 && message.octet(offset - 1) != 0) {
      if (message.octet(offset) == 0) {
        return;
      }
      offset += 4 * message.octet(offset);
    }
    ip(message.from(offset));
  }

  /** RFC 2890, which switches also use to send mirrored traffic (ERSPAN). */
  private void gre(Bytes packet) throws IOException {
    int flags = packet.octet(0);
    Bytes body = packet.from(4 + 4 * Integer.bitCount(flags & 0xB0));
    boolean numbered = (flags & 0x10) != 0;
    switch (packet.short16(2)) {
      case ERSPAN_II -> ethernet(body.from(numbered ? 8 : 0));
      case ERSPAN_III -> ethernet(body.from((body.octet(11) & 1) == 0 ? 12 : 20));
      default -> tunnelled(packet.short16(2), body);
    }
  }
}
