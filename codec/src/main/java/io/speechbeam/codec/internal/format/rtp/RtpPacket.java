package io.speechbeam.codec.internal.format.rtp;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What is kept of an RTP packet (RFC 3550 section 5.1). */
final class RtpPacket {
  private static final int FIXED_HEADER = 12;
  private static final int STORED_HEADER = 26;

  final Arrival arrival;
  final int type;
  final int sequence;
  final int timestamp;

  /** Whether the capture has only the start of it. The payload is then empty. */
  final boolean cut;

  final byte[] payload;

  /** Its place in sending order, which the {@link Sequencer} finds. */
  long order;

  /** How many packets the {@link Sequencer} found missing just before it. */
  int missingBefore;

  private RtpPacket(
      Arrival arrival, int type, int sequence, int timestamp, boolean cut, byte[] payload) {
    this.arrival = arrival;
    this.type = type;
    this.sequence = sequence;
    this.timestamp = timestamp;
    this.cut = cut;
    this.payload = payload;
  }

  /** Returns null for what cannot be RTP, and for RTCP on the same port (RFC 5761). */
  static @Nullable RtpPacket parse(Bytes datagram, boolean cut, Arrival arrival) {
    int flags = datagram.octet(0);
    int type = datagram.octet(1) & 0x7F;
    if (datagram.length() < FIXED_HEADER || flags >> 6 != 2 || (type >= 72 && type <= 79)) {
      return null;
    }
    int start = FIXED_HEADER + 4 * (flags & 15);
    if ((flags & 0x10) != 0) {
      start += 4 + 4 * datagram.short16(start + 2);
    }
    int end = datagram.length() - ((flags & 0x20) == 0 ? 0 : datagram.octet(datagram.length() - 1));
    if (start > datagram.length() && !cut) {
      return null;
    }
    byte[] payload = cut ? new byte[0] : datagram.range(start, end).copy();
    return new RtpPacket(arrival, type, datagram.short16(2), datagram.word(4), cut, payload);
  }

  static RtpPacket load(ByteBuffer stored) {
    Arrival arrival = new Arrival(stored.getLong(), stored.getLong());
    int type = stored.get();
    int sequence = stored.getChar();
    int timestamp = stored.getInt();
    boolean cut = stored.get() != 0;
    byte[] payload = new byte[stored.getChar()];
    stored.get(payload);
    return new RtpPacket(arrival, type, sequence, timestamp, cut, payload);
  }

  int storedLength() {
    return STORED_HEADER + payload.length;
  }

  void store(ByteBuffer target) {
    target.putLong(arrival.offset()).putLong(arrival.micros());
    target.put((byte) type).putChar((char) sequence).putInt(timestamp).put((byte) (cut ? 1 : 0));
    target.putChar((char) payload.length).put(payload);
  }
}
