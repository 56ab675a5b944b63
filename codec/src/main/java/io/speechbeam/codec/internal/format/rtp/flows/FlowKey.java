package io.speechbeam.codec.internal.format.rtp.flows;

import io.speechbeam.codec.internal.format.rtp.packets.Endpoint;
import java.util.HexFormat;

/** What tells RTP streams apart. The SSRC alone does not: a relay keeps it on both legs. */
public record FlowKey(Endpoint source, Endpoint destination, int ssrc) {
  /** Returns a name that is safe in a file name. Streams between other hosts may share it. */
  public String id() {
    return HexFormat.of().toHexDigits(ssrc) + "-" + source.port() + "-" + destination.port();
  }

  @Override
  public String toString() {
    String from = source.equals(Endpoint.UNKNOWN) ? "" : source + " ";
    String path =
        destination.equals(Endpoint.UNKNOWN) ? "from " + source : from + "to " + destination;
    return path + ", SSRC 0x" + HexFormat.of().toHexDigits(ssrc);
  }
}
