package io.speechbeam.codec.internal.format.rtp;

import static io.speechbeam.codec.fixtures.Blobs.hex;
import static io.speechbeam.codec.fixtures.Captures.announced;
import static io.speechbeam.codec.fixtures.RandomFrames.amr;
import static io.speechbeam.codec.fixtures.RandomFrames.amrWithPauses;
import static io.speechbeam.codec.fixtures.RandomFrames.emptied;
import static io.speechbeam.codec.fixtures.RandomFrames.speech;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Packing;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Rtp;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.g729.G729Frames;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;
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
  void everyPackingIsReadWithSdp(Packing packing) throws IOException {
    List<Frame> frames = packing.speech(1, 60);
    for (int framesInPacket : new int[] {1, 2, 3, 12}) {
      List<byte[]> rtp = Rtp.of(packing, frames, framesInPacket);
      assertThat(Reading.of(announced("RTP/AVP", packing.rtpmap, rtp)).cleanFrames())
          .isEqualTo(frames);
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = Mode.MATCH_ANY,
      names = {"AMR.*", "EFR", "FR", "HR.*", "G729"})
  void payloadsWithStructureAreFoundWithoutSdp(Packing packing) throws IOException {
    List<Frame> frames = packing.speech(1, 72);
    for (int framesInPacket = 1; framesInPacket <= 3; framesInPacket++) {
      assertThat(Reading.of(Captures.of(Rtp.of(packing, frames, framesInPacket))).cleanFrames())
          .isEqualTo(frames);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ALAW", "ULAW", "G722"})
  void aByteForEachSampleNeedsAName(Packing packing) {
    assertThat(Reading.refusal(Captures.of(Rtp.of(packing, packing.speech(1, 60), 1))))
        .contains("1.20 s of", "A-law, mu-law or G.722", "--rtp-payload 96=");
  }

  @ParameterizedTest
  @EnumSource(
      mode = Mode.MATCH_ANY,
      names = {"G726.*", "AAL2_G726_24", "AAL2_G726_40"})
  void g726IsKnownByItsCodesWithoutSdp(Packing packing) throws IOException {
    List<Frame> frames = packing.speech(2, 60);
    Reading reading = Reading.of(Captures.of(Rtp.of(packing, frames, 1)));
    assertThat(reading.frames()).isEqualTo(frames);
    assertThat(reading.warning()).contains("taken as " + packing.codec.title());
  }

  @Test
  void g726InTheOtherBitOrderIsNoticedOrCanBeNamed() throws IOException {
    List<Frame> frames = Packing.G726_40.speech(3, 40);
    List<byte[]> rtp = Rtp.of(Packing.AAL2_G726_40, frames, 1);
    Reading reading = Reading.of(announced("RTP/AVP", "G726-40/8000", rtp));
    assertThat(reading.frames()).isEqualTo(frames);
    assertThat(reading.warning()).contains("(AAL2 bit order), against SDP");
    frames = Packing.G726_32.speech(3, 40);
    byte[] capture = announced("RTP/AVP", "G726-32/8000", Rtp.of(Packing.AAL2_G726_32, frames, 1));
    assertThat(Reading.of(capture, naming("g726-32be")).cleanFrames()).isEqualTo(frames);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 30, 90, 153})
  void g726OfAnyPacketTimeKeepsEveryCode(int length) throws IOException {
    List<Frame> frames = Packing.G726_24.speech(4, 51);
    byte[] all = Packing.G726_24.pack(frames);
    Rtp rtp = new Rtp();
    for (int at = 0; at < all.length; at += length) {
      rtp.send(96, Arrays.copyOfRange(all, at, at + length), length * 8 / 3);
    }
    assertThat(Reading.of(rtp.capture(), naming("g726-24")).cleanFrames()).isEqualTo(frames);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void g729KeepsItsHalvesThroughPausesAtAnyPacketTime(int halvesInPacket) throws IOException {
    EncoderSettings dtx = EncoderSettings.defaults().withDtx(true);
    List<Frame> frames = Signals.encode(Signals.speech(5, 200), Codec.G729, dtx);
    while (frames.get(frames.size() - 1).type() != FrameType.SPEECH) {
      frames = frames.subList(0, frames.size() - 1);
    }
    assertThat(frames).extracting(Frame::type).contains(FrameType.NO_DATA, FrameType.SID_UPDATE);
    Rtp rtp = new Rtp();
    byte[] payload = new byte[10 * halvesInPacket];
    int length = 0;
    int halves = 0;
    for (int half = 0; half < 2 * frames.size(); half++) {
      int added = G729Frames.write(frames.get(half / 2), half % 2, payload, length);
      length += added;
      halves++;
      if (added < 10 || length == payload.length || half + 1 == 2 * frames.size()) {
        if (length > 0) {
          rtp.send(18, Arrays.copyOf(payload, length), 0);
        }
        rtp.timestamp += 80 * halves;
        rtp.micros += 10_000L * halves;
        length = 0;
        halves = 0;
      }
    }
    assertThat(Reading.of(rtp.capture()).cleanFrames()).isEqualTo(frames);
  }

  @Test
  void g729LosesAndEndsInHalves() throws IOException {
    List<byte[]> rtp = new Rtp().babble(18, 30, 240, 5).packets;
    rtp.remove(1);
    List<Frame> frames = Reading.of(Captures.of(rtp)).cleanFrames();
    assertThat(frames.subList(0, 4))
        .extracting(Frame::type)
        .containsExactly(FrameType.SPEECH, FrameType.SPEECH_BAD, FrameType.LOST, FrameType.SPEECH);
    assertThat(frames.stream().mapToInt(Frame::samples).sum()).isEqualTo(5 * 240);
  }

  @ParameterizedTest
  @EnumSource(names = {"AMR_WB_EFFICIENT", "AMR_WB_ALIGNED"})
  void widebandIsFoundInEveryModeAndWithPauses(Packing packing) throws IOException {
    List<Frame> frames = RandomFrames.amrWb(3, 120);
    for (int framesInPacket = 1; framesInPacket <= 4; framesInPacket++) {
      assertThat(Reading.of(Captures.of(Rtp.of(packing, frames, framesInPacket))).cleanFrames())
          .isEqualTo(frames);
    }
  }

  @ParameterizedTest
  @CsvSource({"HR_BARE,HR_TABLED", "AMR_ALIGNED,AMR_EFFICIENT", "AMR_WB_ALIGNED,AMR_ALIGNED"})
  void formatMayChangeUnderOneType(Packing first, Packing second) throws IOException {
    List<Frame> frames = new ArrayList<>(first.speech(6, 60));
    Rtp rtp = new Rtp().speak(96, first, frames, 1).speak(96, second, second.speech(7, 25), 1);
    frames.addAll(second.speech(7, 25));
    assertThat(Reading.of(rtp.capture()).cleanFrames()).isEqualTo(frames);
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
    "18,24,160,SRTP",
    "18,30,160,SRTP",
    "9,170,160,SRTP",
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

  @ParameterizedTest
  @CsvSource({
    "RTP/SAVP,PCMA/8000,SRTP",
    "UDP/TLS/RTP/SAVPF,PCMA/8000,SRTP",
    "RTP/AVP,opus/48000/2,Opus",
    "RTP/AVP,G7221/16000,G.722.1",
    "RTP/AVP,EVS/16000,EVS",
    "RTP/AVP,PCMA/16000,16000 Hz",
    "RTP/AVP,AMR/8000/2,several channels",
    "RTP/AVP,'AMR/8000\r\na=fmtp:96 octet-align=1;robust-sorting=1',robust-sorting"
  })
  void whatSdpRulesOutIsNamed(String protocol, String rtpmap, String name) {
    List<byte[]> rtp = new Rtp().babble(96, 160, 160, 20).packets;
    assertThat(Reading.refusal(announced(protocol, rtpmap, rtp))).contains(name);
  }
}
