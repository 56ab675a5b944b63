package io.speechbeam.codec.internal.format.rtp.packets;

import java.io.IOException;

/** Takes what the layers below RTP carry. The bytes are valid only during the call. */
public interface PacketSink {
  /**
   * Takes the body of a UDP datagram, or a packet that was framed in TCP.
   *
   * @param cut whether the capture has only the start of it
   */
  void datagram(Endpoint from, Endpoint to, Bytes body, boolean cut, Arrival arrival)
      throws IOException;

  /** Takes bytes that are not media and may hold a session description. */
  void signalling(Address from, Bytes text);
}
