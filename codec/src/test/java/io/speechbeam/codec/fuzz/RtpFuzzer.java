package io.speechbeam.codec.fuzz;

import java.io.IOException;

/** Fuzzes rtpdump, rtpproxy's files, RTP payloads and the timeline; see {@code infra/fuzz}. */
public final class RtpFuzzer {
  private RtpFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    Target.RTP.fuzz(data);
  }
}
