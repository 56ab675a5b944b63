package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.internal.format.rtp.packets.CaptureFile;
import io.speechbeam.codec.internal.format.rtp.payload.Overrides;
import java.util.List;

/** The formats of packet captures. */
public final class CaptureFormats {
  private CaptureFormats() {}

  /** Returns them all. */
  public static List<Format> all() {
    return List.of(
        new CaptureFormat("pcap", List.of("pcap", "pcapng", "cap"), CaptureFile.PCAP),
        new CaptureFormat("rtpdump", List.of("rtpdump", "rtp"), CaptureFile.RTPDUMP),
        new CaptureFormat("rtpproxy", List.of("rtpproxy"), CaptureFile.RTPPROXY));
  }

  /**
   * Checks payload overrides, each {@code NAME} or {@code TYPE=NAME}, before any file is read.
   *
   * @throws IllegalArgumentException with a message for the user, if one is not valid
   */
  public static void checkPayloads(List<String> overrides) {
    Overrides.parse(overrides);
  }
}
