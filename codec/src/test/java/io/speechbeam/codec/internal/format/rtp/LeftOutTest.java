package io.speechbeam.codec.internal.format.rtp;

import static io.speechbeam.codec.fixtures.Blobs.join;
import static io.speechbeam.codec.fixtures.Blobs.noise;
import static io.speechbeam.codec.fixtures.RandomFrames.emptied;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Packing;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Rtp;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Warnings;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Encryption, other codecs and malformed payloads: what is left out, and how it is counted. */
class LeftOutTest {
  private static final ReadOptions STRICT = ReadOptions.defaults().withStrict(true);

  /** Sends frames as SRTP would: as many random bytes, and a tag. */
  private static Rtp encrypt(Rtp rtp, Packing packing, List<Frame> frames, int tag) {
    int from = rtp.packets.size();
    rtp.speak(96, packing, frames, 1);
    Random random = new Random(tag);
    for (int i = from; i < rtp.packets.size(); i++) {
      byte[] cipher = new byte[rtp.packets.get(i).length - 12 + tag];
      random.nextBytes(cipher);
      rtp.packets.set(i, join(Arrays.copyOf(rtp.packets.get(i), 12), cipher));
    }
    return rtp;
  }

  private static byte[] announced(String protocol, Packing packing, Rtp rtp) {
    byte[] invite = Rtp.invite(Captures.RECEIVER, protocol, packing.rtpmap);
    return Captures.timed(Captures.signal(0, invite), rtp.between(4000, 5004));
  }

  @ParameterizedTest
  @EnumSource
  void offerOfEncryptionDoesNotRefuseClearAudio(Packing packing) throws IOException {
    List<Frame> frames = packing.speech(1, 50);
    Rtp rtp = new Rtp().speak(96, packing, frames, 1);
    assertThat(Reading.of(announced("RTP/SAVP", packing, rtp)).cleanFrames()).isEqualTo(frames);
  }

  @ParameterizedTest
  @EnumSource
  void onlyTheEncryptedStretchesAreLeftOut(Packing packing) throws IOException {
    List<Frame> frames = packing.speech(2, 300);
    for (int tag : new int[] {4, 10, 16}) {
      Rtp rtp = encrypt(new Rtp(), packing, frames.subList(0, 50), tag);
      rtp.speak(96, packing, frames.subList(50, 80), 1);
      encrypt(rtp, packing, frames.subList(80, 120), tag);
      rtp.speak(96, packing, frames.subList(120, 150), 1);
      encrypt(rtp, packing, frames.subList(150, 300), tag);
      byte[] capture = announced("RTP/AVP", packing, rtp);
      Reading reading = Reading.of(capture);
      assertThat(reading.frames())
          .isEqualTo(emptied(frames, 80, 120, FrameType.LOST).subList(50, 150));
      assertThat(reading.warning())
          .contains("4.80 s left out: encrypted payloads (SRTP); 240 packets");
      assertThat(Reading.refusal(capture, STRICT)).contains("SRTP");
    }
  }

  @ParameterizedTest
  @CsvSource({"ALAW,0,100", "ULAW,10,1", "ALAW,4,3"})
  void noNoiseEndsACallThatTurnsEncrypted(Packing packing, int tag, int count) throws IOException {
    List<Frame> frames = packing.speech(3, 100);
    Rtp rtp =
        encrypt(new Rtp().speak(96, packing, frames, 1), packing, frames.subList(0, count), tag);
    Reading reading = Reading.of(announced("RTP/AVP", packing, rtp));
    assertThat(reading.frames()).isEqualTo(frames);
    assertThat(reading.warning()).contains("SRTP");
  }

  @Test
  void amrWithoutSdpThatTurnsEncryptedIsKnownByItsLengths() throws IOException {
    List<Frame> frames = RandomFrames.amrWithPauses(4, 200);
    Rtp rtp = new Rtp().speak(96, Packing.AMR_ALIGNED, frames.subList(0, 40), 1);
    Reading reading =
        Reading.of(encrypt(rtp, Packing.AMR_ALIGNED, frames.subList(40, 200), 10).capture());
    assertThat(reading.frames()).isEqualTo(frames.subList(0, 40));
    assertThat(reading.warning()).contains("3.2", "encrypted payloads (SRTP)");
  }

  @ParameterizedTest
  @EnumSource(names = {"AMR_EFFICIENT", "AMR_WB_ALIGNED", "EFR", "FR", "G729"})
  void malformedPayloadsAreNotBlamedOnEncryption(Packing packing) {
    for (int excess : new int[] {-3, 4}) {
      Rtp rtp = new Rtp().speak(96, packing, packing.speech(5, 50), 1);
      rtp.packets.replaceAll(packet -> Arrays.copyOf(packet, packet.length + excess));
      assertThat(Reading.refusal(announced("RTP/SAVP", packing, rtp)))
          .contains("1.00 s of payloads that do not fit")
          .doesNotContain("SRTP", "encrypt");
    }
  }

  @Test
  void clearSamplesWithATrailerAreKeptWithoutIt() throws IOException {
    List<Frame> frames = Packing.ALAW.speech(6, 50);
    Rtp rtp = new Rtp().speak(8, Packing.ALAW, frames, 1);
    rtp.packets.replaceAll(packet -> join(packet, noise(packet[3], 10)));
    Reading reading = Reading.of(rtp.capture());
    assertThat(reading.frames()).isEqualTo(frames);
    assertThat(reading.warning()).contains("trailer");
  }

  @ParameterizedTest
  @ValueSource(ints = {84, 90, 96})
  void shortLastPacketIsNotTakenForATaggedOne(int length) throws IOException {
    Rtp rtp = new Rtp().speak(8, Packing.ALAW, Packing.ALAW.speech(6, 50), 1);
    List<Frame> frames = Reading.of(rtp.babble(8, length, length, 1).capture()).cleanFrames();
    assertThat(frames.get(50).samples()).isEqualTo(length);
  }

  @Test
  void longStretchInAnotherCodecKeepsItsPlace() throws IOException {
    Rtp rtp = new Rtp().speak(8, Packing.ALAW, Packing.ALAW.speech(7, 50), 1);
    for (int i = 0; i < 1000; i++) {
      rtp.send(111, noise(i, 60), 160).timestamp += 800;
    }
    Reading reading =
        Reading.of(rtp.speak(8, Packing.ALAW, Packing.ALAW.speech(8, 150), 1).capture());
    assertThat(reading.frames()).hasSize(1200);
    assertThat(reading.warning()).contains("20.00 s left out");
  }

  @Test
  void randomSamplesWithNoOtherSignOfEncryptionAreRemarkedOn() throws IOException {
    Reading reading = Reading.of(new Rtp().babble(8, 160, 160, 100).capture());
    assertThat(reading.frames()).hasSize(100);
    assertThat(reading.warning()).contains("loud noise");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void malformedPacketsAreLostAndCounted(int count) throws IOException {
    List<Frame> frames = RandomFrames.speech(9, Codec.AMR, 50);
    List<byte[]> rtp = Rtp.of(Packing.AMR_EFFICIENT, frames, 1);
    rtp.subList(8, 8 + count).replaceAll(packet -> join(packet, new byte[1]));
    Reading reading = Reading.of(Captures.of(rtp));
    assertThat(reading.frames()).isEqualTo(emptied(frames, 8, 8 + count, FrameType.LOST));
    assertThat(reading.warning())
        .contains("0.%02d s left out".formatted(2 * count), "not AMR-NB bandwidth-efficient")
        .contains(count + " packet", "from byte 872");
  }

  @Test
  void callThatChangesToAnotherCodecIsDamagedByThatManySeconds() throws IOException {
    Rtp rtp = new Rtp().speak(8, Packing.ALAW, Packing.ALAW.speech(7, 20), 1);
    for (int i = 0; i < 6030; i++) {
      rtp.send(111, noise(i, 60), 160).timestamp += 800;
    }
    Input input = Input.of("x", rtp.capture());
    assertThat(Reading.of(input, ReadOptions.defaults()).frames()).hasSize(20);
    Warnings.LeftOut leftOut = input.warnings().leftOut().get(0);
    assertThat(leftOut.seconds()).isEqualTo(120.6);
    assertThat(leftOut.why()).contains("Opus", "6030 packets of type 111");
    assertThat(Reading.refusal(rtp.capture(), STRICT)).contains("120.60 s left out");
  }

  @Test
  void streamInAnotherCodecIsDamageAndVideoIsNot() throws IOException {
    List<Captures.Timed> speech =
        new Rtp().speak(3, Packing.FR, Packing.FR.speech(8, 20), 1).between(2, 4);
    byte[] withAudio = Captures.timed(speech, new Rtp().babble(4, 24, 240, 50).between(6, 8));
    assertThat(Reading.of(withAudio).warning())
        .startsWith(
            "stream 0000cafe-6-8: 1.50 s left out: G.723, which is not supported; 50 packets");
    assertThat(Reading.refusal(withAudio, STRICT)).contains("G.723");
    byte[] withVideo = Captures.timed(speech, new Rtp().babble(99, 1200, 3000, 50).between(6, 8));
    assertThat(Reading.of(withVideo, STRICT).warning()).contains("type 99, is left out");
  }
}
