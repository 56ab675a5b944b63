package io.speechbeam.codec.internal.format.rtp.packets;

/** An address and a port. */
public record Endpoint(Address address, int port) {
  /** Stands for an end of the path that a recording does not store. Its text is empty. */
  public static final Endpoint UNKNOWN = new Endpoint(Address.v4(0), 0);

  @Override
  public String toString() {
    return equals(UNKNOWN) ? "" : address + ":" + port;
  }
}
