package io.speechbeam.codec.internal.format.rtp;

/** An address and a UDP port. */
record Endpoint(Address address, int port) {
  @Override
  public String toString() {
    return address + ":" + port;
  }
}
