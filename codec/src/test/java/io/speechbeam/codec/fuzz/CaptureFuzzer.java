package io.speechbeam.codec.fuzz;

import java.io.IOException;

/** Fuzzes pcap, pcapng, the network layers, tunnels, TCP and SDP; see {@code infra/fuzz}. */
public final class CaptureFuzzer {
  private CaptureFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    Target.CAPTURE.fuzz(data);
  }
}
