package io.speechbeam.codec.internal.format.rtp.packets;

import io.speechbeam.codec.format.Input;
import java.io.IOException;

/** The kinds of file that hold captured packets. */
public enum CaptureFile {
  /** The files of tcpdump and Wireshark, which hold whole link-layer frames. */
  PCAP("it has neither a pcap nor a pcapng header"),
  /** The file of rtptools, which Wireshark also exports. */
  RTPDUMP("it has no rtpdump header (#!rtpplay1.0), and is not a recording of rtpproxy"),
  /** The recording that rtpproxy makes of one direction of a call. */
  RTPPROXY("it does not start with the records of rtpproxy");

  private static final int HEAD = 4096;

  private final String mismatch;

  CaptureFile(String mismatch) {
    this.mismatch = mismatch;
  }

  /** Returns whether a file that starts with these bytes is of this kind. */
  public boolean recognizes(byte[] head) {
    return switch (this) {
      case PCAP -> PcapReader.recognizes(head) || PcapngReader.recognizes(head);
      case RTPDUMP -> RtpdumpReader.recognizes(head);
      case RTPPROXY -> RtpproxyReader.recognizes(head);
    };
  }

  /** Reads the whole file, once, into the sink. */
  public void read(Input input, PacketSink sink, Census census) throws IOException {
    byte[] head = input.peek(HEAD);
    if (!recognizes(head)) {
      throw input.refusal("not a capture: " + mismatch);
    }
    CaptureReader reader =
        switch (this) {
          case PCAP ->
              PcapReader.recognizes(head) ? new PcapReader(input) : new PcapngReader(input);
          case RTPDUMP -> new RtpdumpReader(input, head);
          case RTPPROXY -> new RtpproxyReader(input, head);
        };
    Network network = new Network(sink, census);
    reader.readAll(network);
    network.finish();
  }
}
