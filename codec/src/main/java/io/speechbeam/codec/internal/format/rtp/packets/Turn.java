package io.speechbeam.codec.internal.format.rtp.packets;

/**
 * The two wrappers in which a TURN relay and its client exchange packets (RFC 8656): a channel's
 * header of four bytes, or a STUN message with the packet as an attribute.
 */
final class Turn {
  static final int CHANNEL_HEADER = 4;
  static final int STUN_HEADER = 20;

  private static final int STUN_COOKIE = 0x2112A442;
  private static final int SEND_INDICATION = 0x0016;
  private static final int DATA_INDICATION = 0x0017;
  private static final int DATA_ATTRIBUTE = 0x0013;

  private Turn() {}

  static boolean isChannelData(Bytes message) {
    return message.octet(0) >> 6 == 1;
  }

  static boolean isStun(Bytes message) {
    return message.octet(0) >> 6 == 0 && message.word(4) == STUN_COOKIE;
  }

  /**
   * Returns the packet that a message wraps, or the message itself if it wraps none.
   *
   * @param length the message's length as it was sent, of which less may have been captured
   */
  static Bytes unwrap(Bytes message, int length) {
    int end = CHANNEL_HEADER + message.short16(2);
    if (isChannelData(message) && (length == end || length == padded(end))) {
      return message.range(CHANNEL_HEADER, end);
    }
    int type = message.short16(0);
    if (isStun(message) && (type == SEND_INDICATION || type == DATA_INDICATION)) {
      for (int at = STUN_HEADER; at < message.length(); at += 4 + padded(message.short16(at + 2))) {
        if (message.short16(at) == DATA_ATTRIBUTE) {
          return message.range(at + 4, at + 4 + message.short16(at + 2));
        }
      }
    }
    return message;
  }

  static int padded(int length) {
    return (length + 3) & ~3;
  }
}
