package io.speechbeam.codec.internal.format.rtp.packets;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The TCP connections of a capture. When they take too much memory, the longest idle one goes. */
final class TcpStreams {
  private static final int MAX_HELD_BYTES = 16 << 20;
  private static final int SHORTEST_HEADER = 20;
  private static final int SYN = 0x02;

  private record Direction(Endpoint from, Endpoint to) {}

  private final PacketSink sink;
  private final Map<Direction, TcpStream> streams = new LinkedHashMap<>();
  private long heldBytes;

  TcpStreams(PacketSink sink) {
    this.sink = sink;
  }

  void add(Address source, Address destination, Bytes segment, Arrival arrival) throws IOException {
    int header = 4 * (segment.octet(12) >> 4);
    if (header < SHORTEST_HEADER) {
      sink.signalling(source, segment);
      return;
    }
    boolean opens = (segment.octet(13) & SYN) != 0;
    if (!opens && segment.length() <= header) {
      return;
    }
    Endpoint from = new Endpoint(source, segment.short16(0));
    Endpoint to = new Endpoint(destination, segment.short16(2));
    Direction direction = new Direction(from, to);
    int sequence = segment.word(4) + (opens ? 1 : 0);
    TcpStream stream = streams.remove(direction);
    heldBytes -= stream == null ? 0 : stream.cost();
    if (stream != null && (opens || !stream.isNear(sequence))) {
      stream.finish();
      stream = null;
    }
    if (stream == null) {
      stream = new TcpStream(new Deframer(from, to, sink), sequence);
    }
    stream.add(sequence, segment.from(header), arrival);
    streams.put(direction, stream);
    heldBytes += stream.cost();
    finishDownTo(MAX_HELD_BYTES);
  }

  void finish() throws IOException {
    finishDownTo(0);
  }

  private void finishDownTo(long bytes) throws IOException {
    for (Iterator<TcpStream> idlest = streams.values().iterator(); heldBytes > bytes; ) {
      TcpStream stream = idlest.next();
      heldBytes -= stream.cost();
      stream.finish();
      idlest.remove();
    }
  }
}
