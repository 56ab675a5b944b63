package io.speechbeam.codec.internal.format.rtp.packets;

import io.speechbeam.codec.format.Input;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The "ad hoc" recording of rtpproxy, as little-endian hosts write it. It has no file header. Each
 * record has the sender's socket address in 20 bytes, the time in seconds as a double, the packet's
 * length in 16 bits, and the packet.
 */
final class RtpproxyReader extends CaptureReader {
  private static final int IPV4_FAMILY = 2;
  private static final int SHORTEST_PACKET = 8;
  private static final int RECORDS_TESTED = 3;
  private static final double LATEST_SECOND = 1e10;

  /** The header is a C structure, which early versions left to the compiler to pad. */
  private enum Layout {
    PACKED(20, 30),
    PADDED_32(20, 32),
    PADDED_64(24, 40);

    final int timeOffset;
    final int header;

    Layout(int timeOffset, int header) {
      this.timeOffset = timeOffset;
      this.header = header;
    }

    double seconds(Bytes record) {
      return Double.longBitsToDouble(Long.reverseBytes(record.long64(timeOffset)));
    }

    /** Returns the length of the record that starts here, or 0 if none does. */
    int length(Bytes record) {
      // Linux, the BSDs and macOS each have their own number for IPv6.
      boolean family =
          switch (record.octet(0)) {
            case IPV4_FAMILY, 10, 24, 28, 30 -> record.octet(1) == 0;
            default -> false;
          };
      int packet = record.octet(timeOffset + 8) | record.octet(timeOffset + 9) << 8;
      double seconds = seconds(record);
      boolean timed = seconds == 0 || (seconds > 1e-6 && seconds < LATEST_SECOND);
      return family && timed && packet >= SHORTEST_PACKET ? header + packet : 0;
    }
  }

  private final Layout layout;

  RtpproxyReader(Input input, byte[] head) {
    super(input);
    Layout found = layoutOf(head);
    layout = found == null ? Layout.PACKED : found;
  }

  static boolean recognizes(byte[] head) {
    return layoutOf(head) != null;
  }

  /** Returns the layout in which the first records follow one another and two of them hold RTP. */
  private static @Nullable Layout layoutOf(byte[] head) {
    for (Layout layout : Layout.values()) {
      Bytes rest = Bytes.of(head);
      int media = 0;
      while (media < RECORDS_TESTED && layout.length(rest) > 0) {
        media += rest.from(layout.header).startsLikeRtp() ? 1 : 0;
        rest = rest.from(layout.length(rest));
      }
      if (media == RECORDS_TESTED || (media == 2 && rest.length() < layout.header)) {
        return layout;
      }
    }
    return null;
  }

  @Override
  boolean readRecord(Network network) throws IOException {
    int length = layout.length(view(0, window.load(layout.header)));
    if (length == 0 || window.load(length) < length) {
      return false;
    }
    Bytes record = view(0, length);
    Address address =
        record.octet(0) == IPV4_FAMILY
            ? Address.v4(record.word(4))
            : new Address(record.long64(4), record.long64(12));
    Endpoint sender = new Endpoint(address, record.short16(2));
    long micros = Math.round(layout.seconds(record) * Arrival.SECOND);
    Arrival arrival = new Arrival(window.position(), micros);
    network.acceptBare(sender, Endpoint.UNKNOWN, record.from(layout.header), false, arrival);
    return window.skip(length);
  }

  @Override
  boolean startsRecord() throws IOException {
    Bytes start = view(0, window.load(layout.header + 1));
    return layout.length(start) > 0 && start.from(layout.header).startsLikeRtp();
  }
}
