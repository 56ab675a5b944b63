package io.speechbeam.codec.internal.format.rtp.flows;

import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import io.speechbeam.codec.internal.format.rtp.packets.Bytes;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What is kept of an RTP packet (RFC 3550 section 5.1). */
public final class RtpPacket {
  private static final int FIXED_HEADER = 12;
  private static final int STORED_HEADER = 26;
  private static final int MARKER = 0x80;

  public final Arrival arrival;
  public final int type;
  public final int timestamp;

  /** Whether the sender marked it as the first after a silence (RFC 3551 section 4.1). */
  public final boolean marked;

  /** Whether the capture has only the start of it. The payload is then empty. */
  public final boolean cut;

  public final byte[] payload;

  final int sequence;

  // The Sequencer sets the rest.

  /** Its place by sequence number, which does not wrap and goes on over a renumbering. */
  long order;

  /** Its place by timestamp among packets that have the same sequence number. */
  long tieBreak;

  long index;
  int missingBefore;

  private RtpPacket(
      Arrival arrival, int markedType, int sequence, int timestamp, boolean cut, byte[] payload) {
    this.arrival = arrival;
    this.type = markedType & ~MARKER;
    this.marked = (markedType & MARKER) != 0;
    this.sequence = sequence;
    this.timestamp = timestamp;
    this.cut = cut;
    this.payload = payload;
  }

  /** Returns how many of its flow's packets were sent before it and are in the capture. */
  public long index() {
    return index;
  }

  /** Returns how many packets were sent just before it and are not in the capture. */
  public int missingBefore() {
    return missingBefore;
  }

  /** Returns whether this is RTCP, which may share RTP's port (RFC 5761). */
  static boolean isControl(Bytes datagram) {
    int type = datagram.octet(1) & ~MARKER;
    return datagram.startsLikeRtp() && type >= 72 && type <= 79;
  }

  /** Returns null for what cannot be RTP. */
  static @Nullable RtpPacket parse(Bytes datagram, boolean cut, Arrival arrival) {
    if (datagram.length() < FIXED_HEADER || !datagram.startsLikeRtp() || isControl(datagram)) {
      return null;
    }
    int flags = datagram.octet(0);
    int start = FIXED_HEADER + 4 * (flags & 15);
    if ((flags & 0x10) != 0) {
      start += 4 + 4 * datagram.short16(start + 2);
    }
    int end = datagram.length() - ((flags & 0x20) == 0 ? 0 : datagram.octet(datagram.length() - 1));
    if (start > datagram.length() && !cut) {
      return null;
    }
    byte[] payload = cut ? new byte[0] : datagram.range(start, end).copy();
    return new RtpPacket(
        arrival, datagram.octet(1), datagram.short16(2), datagram.word(4), cut, payload);
  }

  static RtpPacket load(ByteBuffer stored) {
    Arrival arrival = new Arrival(stored.getLong(), stored.getLong());
    int markedType = stored.get() & 0xFF;
    int sequence = stored.getChar();
    int timestamp = stored.getInt();
    boolean cut = stored.get() != 0;
    byte[] payload = new byte[stored.getChar()];
    stored.get(payload);
    return new RtpPacket(arrival, markedType, sequence, timestamp, cut, payload);
  }

  int storedLength() {
    return STORED_HEADER + payload.length;
  }

  void store(ByteBuffer target) {
    target.putLong(arrival.offset()).putLong(arrival.micros());
    target.put((byte) (marked ? MARKER | type : type)).putChar((char) sequence);
    target.putInt(timestamp).put((byte) (cut ? 1 : 0));
    target.putChar((char) payload.length).put(payload);
  }
}
