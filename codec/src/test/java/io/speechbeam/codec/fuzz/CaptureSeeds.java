package io.speechbeam.codec.fuzz;

import static io.speechbeam.codec.fixtures.Blobs.join;
import static io.speechbeam.codec.fixtures.Blobs.shorts;
import static io.speechbeam.codec.fixtures.Blobs.text;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Packing;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Rtp;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Small captures with every carrier and every payload. */
final class CaptureSeeds {
  private static final List<Frame> AMR = RandomFrames.amrWithPauses(1, 40);
  private static final List<byte[]> FEW = Rtp.of(Packing.HR_BARE, Packing.HR_BARE.speech(9, 4), 1);

  private CaptureSeeds() {}

  static List<byte[]> captures() {
    List<byte[]> files = new ArrayList<>();
    for (Packing packing : Packing.values()) {
      List<Frame> frames = packing.codec == Codec.AMR ? AMR : packing.speech(8, 8);
      files.add(Captures.announced("RTP/AVP", packing.rtpmap, Rtp.of(packing, frames, 2)));
    }
    for (Captures.Path path : Captures.Path.values()) {
      files.add(Captures.pcap(path.linkType, path.carry(FEW)));
    }
    for (boolean v6 : List.of(false, true)) {
      byte[] invite =
          Rtp.invite(v6 ? Captures.RECEIVER_V6 : Captures.RECEIVER, "RTP/SAVP", "AMR/8000");
      List<byte[]> frames = Captures.fragments(Captures.udp(5060, 5060, invite), v6);
      frames.addAll((v6 ? Captures.Path.QINQ : Captures.Path.GTP).carry(mixed().packets));
      files.add(Captures.pcapng(1, frames, v6 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }
    String rtsp = "RTSP/1.0 200 OK\r\n\r\nv=0\r\nm=audio 0 RTP/AVP 96\r\na=control:*\r\n";
    files.add(overTcp("", packet -> join(shorts(packet.length), packet)));
    files.add(overTcp(rtsp, packet -> join(shorts('$' << 8, packet.length), packet)));
    files.add(overTcp("", packet -> Captures.turn(packet, packet[3] % 2 == 0)));
    List<Captures.Timed> call = new ArrayList<>(eventful().between(4000, 5004));
    call.addAll(mixed().between(-5004, 4000));
    files.add(Captures.pcapng(call, 3600, ByteOrder.LITTLE_ENDIAN));
    return files;
  }

  /** Returns the packets of streams that can be read without SDP. */
  static List<List<byte[]>> streams() {
    return List.of(
        mixed().packets,
        eventful().packets,
        Rtp.of(Packing.AMR_WB_EFFICIENT, RandomFrames.amrWb(2, 40), 1),
        Rtp.of(Packing.AMR_WB_ALIGNED, RandomFrames.amrWb(3, 40), 3),
        Rtp.of(Packing.G726_24, Packing.G726_24.speech(4, 24), 1),
        new Rtp().babble(18, 30, 240, 9).babble(18, 2, 560, 2).babble(18, 12, 160, 3).packets,
        new Rtp()
            .speak(9, Packing.G722, Packing.G722.speech(5, 6), 1)
            .babble(9, 170, 160, 6)
            .packets);
  }

  static List<byte[]> proxyRecordings() {
    return List.of(
        Captures.rtpproxy(eventful().packets, 30),
        Captures.rtpproxy(FEW, 32),
        Captures.rtpproxy(mixed().packets, 40));
  }

  private static Rtp mixed() {
    Rtp rtp = new Rtp().babble(8, 100, 100, 3).babble(101, 4, 0, 2).babble(4, 24, 240, 4);
    return rtp.speak(96, Packing.AMR_ALIGNED, AMR.subList(15, 25), 1).babble(0, 80, 80, 3);
  }

  /** Long enough for its clock to count, with a jump, a hold, a doubled rate and a new source. */
  private static Rtp eventful() {
    Rtp rtp = new Rtp().babble(18, 20, 160, 30);
    rtp.timestamp += 40_000;
    rtp.babble(18, 20, 160, 8).micros += 2_000_000;
    rtp.babble(18, 20, 160, 8).babble(18, 20, 320, 8).ssrc++;
    return rtp.babble(18, 20, 0, 8);
  }

  private static byte[] overTcp(String opening, UnaryOperator<byte[]> frame) {
    byte[] stream = join(text(opening), join(FEW.stream().map(frame).toList()));
    return Captures.pcap(1, Captures.tcp(stream, 25));
  }
}
