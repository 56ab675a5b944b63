package io.speechbeam.codec.internal.format.rtp;

import static io.speechbeam.codec.fixtures.Blobs.join;
import static io.speechbeam.codec.fixtures.Blobs.noise;
import static io.speechbeam.codec.fixtures.Blobs.shorts;
import static io.speechbeam.codec.fixtures.Blobs.text;
import static io.speechbeam.codec.fixtures.RandomFrames.emptied;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Packing;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Rtp;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** RTP that is framed in TCP. */
class TcpTest {
  private static final List<Frame> SPEECH = RandomFrames.speech(1, Codec.EFR, 60);
  private static final List<byte[]> RTP = Rtp.of(Packing.EFR, SPEECH, 1);

  enum Carrier {
    RFC_4571,
    RTSP,
    TURN_CHANNEL,
    TURN_INDICATION;

    byte[] frame(byte[] packet) {
      return switch (this) {
        case RFC_4571 -> join(shorts(packet.length), packet);
        case RTSP -> join(shorts('$' << 8, packet.length), packet);
        case TURN_CHANNEL, TURN_INDICATION -> Captures.turn(packet, this == TURN_INDICATION);
      };
    }

    byte[] stream(List<byte[]> packets) {
      return join(packets.stream().map(this::frame).toList());
    }
  }

  private static Reading read(List<byte[]> segments) throws IOException {
    return Reading.of(Captures.pcap(1, segments, ByteOrder.BIG_ENDIAN, 0xA1B2C3D4, 0));
  }

  @ParameterizedTest
  @EnumSource
  void segmentsNeedNotMatchFrames(Carrier carrier) throws IOException {
    for (int size : new int[] {1, 7, carrier.frame(RTP.get(0)).length, 100, 1460}) {
      assertThat(read(Captures.tcp(carrier.stream(RTP), size)).cleanFrames()).isEqualTo(SPEECH);
    }
  }

  @ParameterizedTest
  @EnumSource
  void retransmittedAndOvertakenSegmentsChangeNothing(Carrier carrier) throws IOException {
    List<byte[]> segments = Captures.tcp(carrier.stream(RTP), 100);
    segments.addAll(5, Captures.tcp(carrier.stream(RTP), 130).subList(2, 9));
    Collections.shuffle(segments.subList(1, segments.size()), new Random(2));
    assertThat(read(segments).cleanFrames()).isEqualTo(SPEECH);
  }

  @ParameterizedTest
  @EnumSource
  void captureMayStartWithinAFrameAndLackASegment(Carrier carrier) throws IOException {
    int frame = carrier.frame(RTP.get(0)).length;
    byte[] stream = carrier.stream(RTP);
    List<byte[]> segments = Captures.tcp(Arrays.copyOfRange(stream, 9, stream.length), frame);
    segments.remove(20);
    assertThat(read(segments).cleanFrames())
        .isEqualTo(emptied(SPEECH, 20, 22, FrameType.LOST).subList(1, 60));
  }

  @Test
  void rtspHasItsDescriptionAndItsMessagesAmongTheFrames() throws IOException {
    List<Frame> speech = Packing.ULAW.speech(3, 40);
    List<byte[]> audio = Rtp.of(Packing.ULAW, speech, 1);
    Rtp video = new Rtp();
    video.ssrc = 7;
    video.babble(97, 900, 3000, 40);
    List<byte[]> parts = new ArrayList<>();
    parts.add(
        text(
            """
            RTSP/1.0 200 OK
            CSeq: 2

            v=0
            c=IN IP4 0.0.0.0
            m=video 0 RTP/AVP 97
            a=rtpmap:97 H264/90000
            a=control:track1
            m=audio 0 RTP/AVP 96
            a=rtpmap:96 PCMU/8000
            a=control:track2
            """
                .replace("\n", "\r\n")));
    for (int i = 0; i < audio.size(); i++) {
      parts.add(Carrier.RTSP.stream(List.of(video.packets.get(i), audio.get(i))));
      parts.add(text(i % 9 == 0 ? "RTSP/1.0 200 OK\r\nCSeq: 9\r\n\r\n" : ""));
    }
    Reading reading = read(Captures.tcp(join(parts), 120));
    assertThat(reading.frames()).isEqualTo(speech);
    assertThat(reading.warning()).contains("payload type 97, is left out: video");
  }

  @Test
  void otherConnectionsMakeNoStreams() {
    List<byte[]> segments = new ArrayList<>();
    for (int port = 0; port < 100; port++) {
      for (byte[] segment : Captures.tcp(noise(7919L * port, 30_000), 1460)) {
        segments.add(Blobs.overwrite(segment, 34, shorts(port)));
      }
    }
    assertThat(Reading.refusal(Captures.pcap(1, segments))).contains("no RTP speech", "2100 TCP");
  }
}
