package io.speechbeam.codec.internal.format.rtp.packets;

/** The ways in which packets are marked off in a TCP connection. */
enum Framing {
  /** A length of 16 bits before each (RFC 4571). */
  COUNTED(2),
  /** A dollar sign, a channel and a length, between RTSP's messages (RFC 2326 section 10.12). */
  INTERLEAVED(4),
  /** TURN's own messages, each padded to four bytes (RFC 8656 section 12.5). */
  TURN(Turn.CHANNEL_HEADER);

  /** How many bytes {@link #length} looks at. */
  static final int HEAD = 8;

  /** ICE and key exchanges share the connection; their packets start below this (RFC 7983). */
  private static final int CONTROL_LIMIT = 64;

  /** A longer length is more likely to be other data than a packet. */
  private static final int LONGEST_COUNTED = 16_384;

  private final int header;

  Framing(int header) {
    this.header = header;
  }

  /** Returns the length, header included, of the frame that starts here, or 0 if none can. */
  int length(Bytes data) {
    boolean media = data.from(header).startsLikeRtp();
    int length = data.short16(header - 2);
    return switch (this) {
      case COUNTED -> {
        boolean known = media || length == 0 || data.octet(header) < CONTROL_LIMIT;
        yield known && length <= LONGEST_COUNTED ? header + length : 0;
      }
      case INTERLEAVED -> data.octet(0) == '$' && media ? header + length : 0;
      case TURN -> {
        if (Turn.isStun(data)) {
          yield Turn.STUN_HEADER + length;
        }
        boolean known = media || data.octet(header) < CONTROL_LIMIT;
        yield Turn.isChannelData(data) && known ? Turn.padded(header + length) : 0;
      }
    };
  }

  /** Returns whether a frame that has a {@link #length} is one to start reading at. */
  boolean isLandmark(Bytes data) {
    return data.from(header).startsLikeRtp() || (this == TURN && Turn.isStun(data));
  }

  /** Returns whether two frames are so alike that other data would hardly have made them. */
  boolean areAlike(Bytes first, Bytes second) {
    return switch (this) {
      case COUNTED -> isLandmark(second) && first.word(header + 8) == second.word(header + 8);
      case INTERLEAVED -> length(second) > 0;
      case TURN ->
          Turn.isStun(first) || Turn.isStun(second) || first.short16(0) == second.short16(0);
    };
  }

  /** Returns the packet in a whole frame. */
  Bytes content(Bytes frame) {
    return this == TURN ? Turn.unwrap(frame, frame.length()) : frame.from(header);
  }
}
