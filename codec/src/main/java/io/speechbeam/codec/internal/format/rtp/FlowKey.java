package io.speechbeam.codec.internal.format.rtp;

import java.util.HexFormat;

/** What tells RTP streams apart. The SSRC alone does not: a relay keeps it on both legs. */
record FlowKey(Endpoint source, Endpoint destination, int ssrc) {
  /** Returns a name that is safe in a file name. Streams between other hosts may share it. */
  String id() {
    return HexFormat.of().toHexDigits(ssrc) + "-" + source.port() + "-" + destination.port();
  }

  @Override
  public String toString() {
    return source + " to " + destination + ", SSRC 0x" + HexFormat.of().toHexDigits(ssrc);
  }
}
