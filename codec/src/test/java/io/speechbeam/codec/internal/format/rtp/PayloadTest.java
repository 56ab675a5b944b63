package io.speechbeam.codec.internal.format.rtp;

import static io.speechbeam.codec.fixtures.Blobs.hex;
import static io.speechbeam.codec.fixtures.Blobs.join;
import static io.speechbeam.codec.fixtures.Blobs.noise;
import static io.speechbeam.codec.fixtures.Captures.announced;
import static io.speechbeam.codec.fixtures.RandomFrames.amr;
import static io.speechbeam.codec.fixtures.RandomFrames.amrWithPauses;
import static io.speechbeam.codec.fixtures.RandomFrames.emptied;
import static io.speechbeam.codec.fixtures.RandomFrames.speech;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Packing;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Rtp;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Payload formats, and how they are told apart. */
class PayloadTest {
  private static ReadOptions naming(String... payloads) {
    return ReadOptions.defaults().withRtpPayloads(List.of(payloads));
  }

  private static byte[] babble(int type, int length, int samples) {
    return Captures.of(new Rtp().babble(type, length, samples, 50).packets);
  }

  @ParameterizedTest
  @EnumSource
  void everyPackingIsReadWithSdpAndAllButG711Without(Packing packing) throws IOException {
    List<Frame> frames = speech(1, packing.codec, 60);
    for (int framesInPacket : new int[] {1, 2, 3, 12}) {
      List<byte[]> rtp = Rtp.of(packing, frames, framesInPacket);
      assertThat(Reading.of(announced("RTP/AVP", packing.rtpmap, rtp)).cleanFrames())
          .isEqualTo(frames);
      if (packing.codec.isSampleBased()) {
        assertThat(Reading.refusal(Captures.of(rtp)))
            .contains("A-law, mu-law", "--rtp-payload 96=");
      } else {
        assertThat(Reading.of(Captures.of(rtp)).cleanFrames()).isEqualTo(frames);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AMR_EFFICIENT", "AMR_ALIGNED"})
  void amrPackingIsFoundInEveryModeAndWithPauses(Packing packing) throws IOException {
    for (AmrMode mode : AmrMode.values()) {
      List<Frame> frames = amr(2, mode, 20);
      assertThat(Reading.of(Captures.of(Rtp.of(packing, frames, 1))).cleanFrames())
          .isEqualTo(frames);
    }
    List<Frame> frames = amrWithPauses(3, 200);
    frames.get(5).setType(FrameType.SPEECH_BAD);
    for (int framesInPacket = 1; framesInPacket <= 5; framesInPacket++) {
      assertThat(Reading.of(Captures.of(Rtp.of(packing, frames, framesInPacket))).cleanFrames())
          .isEqualTo(frames);
    }
  }

  @Test
  void halfRateTableTellsDescriptorsAndEmptyFrames() throws IOException {
    List<Frame> frames = emptied(speech(4, Codec.HR, 30), 10, 17, FrameType.NO_DATA);
    frames.get(9).setType(FrameType.SID_UPDATE);
    assertThat(Reading.of(Captures.of(Rtp.of(Packing.HR_TABLED, frames, 3))).cleanFrames())
        .isEqualTo(frames);
  }

  @ParameterizedTest
  @EnumSource(names = {"MR475", "MR122"})
  void payloadsPrevailOverWrongSdp(AmrMode mode) throws IOException {
    List<Frame> frames = amr(5, mode, 30);
    List<byte[]> rtp = Rtp.of(Packing.AMR_ALIGNED, frames, 1);
    for (String rtpmap : List.of("AMR/8000", "GSM-HR-08/8000", "GSM/8000", "PCMA/8000")) {
      Reading reading = Reading.of(announced("RTP/AVP", rtpmap, rtp));
      assertThat(reading.frames()).as(rtpmap).isEqualTo(frames);
      assertThat(reading.warning()).contains("read as AMR-NB octet-aligned");
    }
  }

  @Test
  void steadyHalfRateThatHasTheLengthOfAmrIsNotTakenForIt() throws IOException {
    Rtp rtp = new Rtp();
    for (int i = 0; i < 20; i++) {
      rtp.send(96, hex("0045 c468 797f e749 8eb9 8848 5f61"), 160);
    }
    byte[] capture = Captures.of(rtp.packets);
    assertThat(Reading.refusal(capture)).contains("--rtp-payload");
    assertThat(Reading.of(capture, naming("hr")).streams().get(0).codec()).isEqualTo(Codec.HR);
  }

  @Test
  void overrideNamesWhatNothingElseCan() throws IOException {
    List<Frame> frames = speech(6, Codec.ALAW, 20);
    byte[] dynamic = Captures.of(Rtp.of(Packing.ALAW, frames, 1));
    assertThat(Reading.of(dynamic, naming("PCMA")).cleanFrames()).isEqualTo(frames);
    assertThat(Reading.of(dynamic, naming("ulaw", "96=alaw")).cleanFrames()).isEqualTo(frames);
    byte[] mislabelled = Captures.of(new Rtp().speak(0, Packing.ALAW, frames, 1).packets);
    assertThat(Reading.of(mislabelled, naming("0=alaw")).cleanFrames()).isEqualTo(frames);
    assertThat(Reading.of(mislabelled, naming("amr")).streams().get(0).codec())
        .isEqualTo(Codec.ULAW);
  }

  @ParameterizedTest
  @CsvSource({"MR475,amr-be", "MR122,amr-be", "MR475,hr", "MR122,gsm", "MR122,alaw"})
  void wrongOverrideGivesNoNoise(AmrMode mode, String name) {
    byte[] capture = Captures.of(Rtp.of(Packing.AMR_ALIGNED, amr(7, mode, 30), 1));
    assertThat(Reading.refusal(capture, naming(name))).contains("but AMR-NB octet-aligned");
  }

  @ParameterizedTest
  @ValueSource(strings = {"opus", "128=amr", "=amr", "96=", "x=amr", "efr"})
  void invalidOverrideIsAUsageError(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CaptureFormats.checkPayloads(List.of("amr", text)))
        .withMessageContaining("RTP payload");
  }

  @ParameterizedTest
  @CsvSource({
    "18,20,160,G.729",
    "9,160,160,G.722",
    "4,24,240,G.723",
    "34,900,3000,video",
    "111,70,960,Opus",
    "8,170,160,SRTP",
    "0,164,160,SRTP",
    "0,172,160,SRTP",
    "8,256,240,SRTP",
    "3,43,160,SRTP",
    "96,42,160,SRTP",
    "96,14,0,another codec",
    "96,14,320,another codec",
    "96,15,160,another codec",
    "96,31,160,another codec",
    "96,33,160,another codec",
    "8,20,160,do not fit",
    "101,4,0,DTMF",
    "13,1,1600,comfort noise"
  })
  void otherPayloadsAreRefusedByName(int type, int length, int samples, String name) {
    assertThat(Reading.refusal(babble(type, length, samples))).contains("no speech", name);
  }

  @Test
  void widebandIsNamedWithoutSdp() {
    for (String start : List.of("f014", "f1c0")) {
      Rtp rtp = new Rtp();
      for (int i = 0; i < 20; i++) {
        rtp.send(96, join(hex(start), noise(i, start.equals("f014") ? 32 : 35)), 320);
      }
      assertThat(Reading.refusal(Captures.of(rtp.packets))).contains("AMR-WB");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "RTP/SAVP,PCMA/8000,SRTP",
    "UDP/TLS/RTP/SAVPF,PCMA/8000,SRTP",
    "RTP/AVP,opus/48000/2,Opus",
    "RTP/AVP,AMR-WB/16000,AMR-WB",
    "RTP/AVP,EVS/16000,EVS",
    "RTP/AVP,PCMA/16000,16000 Hz",
    "RTP/AVP,AMR/8000/2,several channels",
    "RTP/AVP,'AMR/8000\r\na=fmtp:96 octet-align=1;robust-sorting=1',robust-sorting"
  })
  void whatSdpRulesOutIsNamed(String protocol, String rtpmap, String name) {
    List<byte[]> rtp = new Rtp().babble(96, 160, 160, 20).packets;
    assertThat(Reading.refusal(announced(protocol, rtpmap, rtp))).contains(name);
  }

  @Test
  void unsupportedStreamIsLeftOutWithAWarning() throws IOException {
    List<Frame> frames = speech(8, Codec.FR, 20);
    Rtp rtp = new Rtp().speak(3, Packing.FR, frames, 1);
    rtp.ssrc = 1;
    Reading reading = Reading.of(Captures.of(rtp.babble(18, 20, 160, 20).packets));
    assertThat(reading.frames()).isEqualTo(frames);
    assertThat(reading.warning())
        .isEqualTo(
            "stream 00000001-4000-5004, payload type 18, is left out: G.729, which is not supported");
  }

  @Test
  void malformedPacketIsLostAndNamed() throws IOException {
    List<Frame> frames = speech(9, Codec.AMR, 20);
    List<byte[]> rtp = Rtp.of(Packing.AMR_EFFICIENT, frames, 1);
    rtp.set(8, join(rtp.get(8), hex("00")));
    Reading reading = Reading.of(Captures.of(rtp));
    assertThat(reading.frames()).isEqualTo(emptied(frames, 8, 9, FrameType.LOST));
    assertThat(reading.warning())
        .startsWith("at byte ")
        .contains("is not AMR-NB bandwidth-efficient");
  }
}
