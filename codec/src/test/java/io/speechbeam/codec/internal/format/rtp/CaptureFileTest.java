package io.speechbeam.codec.internal.format.rtp;

import static io.speechbeam.codec.fixtures.Blobs.join;
import static io.speechbeam.codec.fixtures.Blobs.noise;
import static io.speechbeam.codec.fixtures.Blobs.overwrite;
import static io.speechbeam.codec.fixtures.Captures.ethernet;
import static io.speechbeam.codec.fixtures.Captures.ipv4;
import static io.speechbeam.codec.fixtures.Captures.pcap;
import static io.speechbeam.codec.fixtures.Captures.pcapng;
import static io.speechbeam.codec.fixtures.Captures.udp;
import static io.speechbeam.codec.fixtures.RandomFrames.emptied;
import static io.speechbeam.codec.fixtures.RandomFrames.speech;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Captures.Path;
import io.speechbeam.codec.fixtures.MemoryChannel;
import io.speechbeam.codec.fixtures.Packing;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Rtp;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.rtp.packets.Address;
import java.io.IOException;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Capture files, the layers below RTP, and telling streams apart. */
class CaptureFileTest {
  private static final List<Frame> SPEECH = speech(1, Codec.EFR, 40);
  private static final List<byte[]> RTP = Rtp.of(Packing.EFR, SPEECH, 1);
  private static final List<byte[]> FRAMES = Path.ETHERNET.carry(RTP);
  private static final int RECORD = 16 + FRAMES.get(0).length;

  @ParameterizedTest
  @EnumSource
  void everyPathLeadsToTheStream(Path path) throws IOException {
    assertThat(Reading.of(pcap(path.linkType, path.carry(RTP))).cleanFrames()).isEqualTo(SPEECH);
  }

  @Test
  void everyKindOfFileIsReadInBothByteOrders() throws IOException {
    for (ByteOrder order : List.of(BIG_ENDIAN, LITTLE_ENDIAN)) {
      for (int magic : new int[] {0xA1B2C3D4, 0xA1B23C4D, 0xA1B2CD34}) {
        assertThat(Reading.of(pcap(1, FRAMES, order, magic, 20_000)).cleanFrames())
            .isEqualTo(SPEECH);
      }
      assertThat(Reading.of(pcapng(1, FRAMES, order)).cleanFrames()).isEqualTo(SPEECH);
    }
  }

  @Test
  void interfacesMayDifferInLinkType() throws IOException {
    List<Integer> linkTypes = new ArrayList<>();
    List<byte[]> frames = new ArrayList<>();
    for (int i = 0; i < RTP.size(); i++) {
      Path path = List.of(Path.COOKED_V2, Path.GTP, Path.RAW).get(i % 3);
      linkTypes.add(path.linkType);
      frames.addAll(path.carry(RTP.subList(i, i + 1)));
    }
    assertThat(Reading.of(pcapng(linkTypes, frames)).cleanFrames()).isEqualTo(SPEECH);
  }

  @Test
  void joinedFilesAreOneCapture() throws IOException {
    byte[] first = pcapng(1, FRAMES.subList(0, 20), BIG_ENDIAN);
    byte[] second = pcapng(101, Path.RAW.carry(RTP.subList(20, 40)), LITTLE_ENDIAN);
    assertThat(Reading.of(join(first, second)).cleanFrames()).isEqualTo(SPEECH);
    byte[] classic = join(pcap(1, FRAMES.subList(0, 25)), pcap(1, FRAMES.subList(20, 40)));
    assertThat(Reading.of(classic).cleanFrames()).isEqualTo(SPEECH);
  }

  @Test
  void contributorsExtensionsAndPaddingAreNotPayload() throws IOException {
    List<byte[]> dressed = new ArrayList<>();
    for (byte[] packet : RTP) {
      byte[] extended =
          Blobs.splice(packet, 12, 0, Blobs.hex("00000001 00000002 bede0001 10ff0000"));
      extended[0] = (byte) 0xB2;
      dressed.add(join(extended, Blobs.hex("000003")));
    }
    assertThat(Reading.of(Captures.of(dressed)).cleanFrames()).isEqualTo(SPEECH);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sdpIsFoundInFragments(boolean v6) throws IOException {
    List<Frame> speech = speech(2, Codec.ULAW, 10);
    byte[] invite =
        Rtp.invite(v6 ? Captures.RECEIVER_V6 : Captures.RECEIVER, "RTP/AVP", "PCMU/8000");
    List<byte[]> frames = Captures.fragments(udp(5060, 5060, invite), v6);
    frames.addAll((v6 ? Path.QINQ : Path.VLAN).carry(Rtp.of(Packing.ULAW, speech, 1)));
    assertThat(Reading.of(pcap(1, frames)).cleanFrames()).isEqualTo(speech);
  }

  @Test
  void sdpIsFoundInTcpAndAfterTheMedia() throws IOException {
    List<Frame> speech = speech(2, Codec.ALAW, 10);
    List<byte[]> frames = Path.ETHERNET.carry(Rtp.of(Packing.ALAW, speech, 1));
    frames.add(
        ethernet(ipv4(6, join(new byte[20], Rtp.invite("192.0.2.2", "RTP/AVP", "PCMA/8000")))));
    assertThat(Reading.of(pcap(1, frames)).cleanFrames()).isEqualTo(speech);
  }

  @Test
  void streamsAreNamedAndDescribed() throws IOException {
    List<byte[]> frames = new ArrayList<>(FRAMES);
    frames.remove(7);
    frames.add(FRAMES.get(39));
    frames.addAll(Path.QINQ.carry(RTP));
    List<AudioStream> streams = Reading.of(pcap(1, frames)).streams();
    assertThat(streams)
        .extracting(AudioStream::id)
        .containsExactly("0000cafe-4000-5004", "0000cafe-4000-5004-2");
    assertThat(streams)
        .extracting(AudioStream::description)
        .containsExactly(
            "192.0.2.1:4000 to 192.0.2.2:5004, SSRC 0x0000cafe, GSM-EFR as type 96,"
                + " 39 packets, 1 lost, 1 duplicated",
            "[2001:db8::1]:4000 to [2001:db8::2]:5004, SSRC 0x0000cafe, GSM-EFR as type 96,"
                + " 40 packets, 0 lost");
  }

  @ParameterizedTest
  @ValueSource(strings = {"::", "::1", "1::", "1:0:0:2::3", "1:0:2:3:4:5:6:7", "fe80::a:0:0:1"})
  void addressesAreWrittenAsTheyAreRead(String text) {
    assertThat(Address.parse(text)).hasToString("[" + text + "]");
  }

  @Test
  void callReplayedByALoadGeneratorIsAnotherStream() throws IOException {
    List<byte[]> frames = new ArrayList<>(FRAMES);
    for (int i = 0; i < 60; i++) {
      frames.add(new byte[60]);
    }
    frames.addAll(FRAMES);
    assertThat(Reading.of(pcap(1, frames)).audio()).containsExactly(SPEECH, SPEECH);
  }

  @Test
  void otherTrafficMakesNoStreams() throws IOException {
    List<byte[]> frames = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      frames.add(
          ethernet(ipv4(17, udp(443, 50_000, join(Blobs.hex("8008"), noise(i * 7919L, 40))))));
      if (i % 750 == 0) {
        frames.add(FRAMES.get(i / 750));
        frames.addAll(
            Path.ETHERNET.carry(List.of(Blobs.hex("80c80006 0000cafe" + "00".repeat(20)))));
      }
    }
    assertThat(Reading.of(pcap(1, frames, BIG_ENDIAN, 0xA1B2C3D4, 27)).cleanFrames())
        .isEqualTo(SPEECH);
  }

  @ParameterizedTest
  @ValueSource(ints = {137, 9137})
  void nameLookupsAreNotTakenForG711(int port) {
    List<byte[]> frames = new ArrayList<>();
    for (int id = 0x8000; id < 0x8100; id++) {
      byte[] query = join(Blobs.shorts(id, id % 3 == 0 ? 0x100 : 0x110, 1, 0, 0, 0), noise(id, 38));
      frames.add(ethernet(ipv4(17, udp(port, port, query))));
    }
    assertThat(Reading.refusal(pcap(1, frames))).contains("speech");
  }

  @Test
  void manyInterleavedCallsAreSortedInOnePass() throws IOException {
    List<byte[]> packets = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      for (int call = 0; call < 1500; call++) {
        byte[] header = join(Blobs.shorts(0x8008, i), Blobs.words(160 * i, call));
        packets.add(join(header, Blobs.filled(call + i, 160)));
      }
    }
    MemoryChannel file =
        new MemoryChannel(pcap(1, Path.ETHERNET.carry(packets), BIG_ENDIAN, 0xA1B2C3D4, 13));
    Reading reading = Reading.of(Input.of("x", file), ReadOptions.defaults());
    assertThat(file.seeks()).isZero();
    assertThat(reading.audio()).hasSize(1500);
    for (int call = 0; call < 1500; call++) {
      int[] expected = new int[40];
      int first = call;
      Arrays.setAll(expected, i -> (first + i) & 0xFF);
      assertThat(reading.audio().get(call).stream().mapToInt(f -> f.values()[159]).toArray())
          .isEqualTo(expected);
    }
  }

  @Test
  void truncatedCaptureGivesItsWholePackets() throws IOException {
    for (byte[] file : List.of(pcap(1, FRAMES), pcapng(1, FRAMES, LITTLE_ENDIAN))) {
      Reading reading = Reading.of(Arrays.copyOf(file, file.length - 20));
      assertThat(reading.frames()).isEqualTo(SPEECH.subList(0, 39));
      assertThat(reading.warning()).startsWith("at byte ").contains("cut off");
    }
  }

  @Test
  void readingGoesOnAfterDamagedRecords() throws IOException {
    for (byte[] stretch : List.of(new byte[2 * RECORD], noise(3, 2 * RECORD))) {
      Reading reading = Reading.of(overwrite(pcap(1, FRAMES), 24 + 10 * RECORD, stretch));
      assertThat(reading.frames()).isEqualTo(emptied(SPEECH, 10, 12, FrameType.LOST));
      assertThat(reading.warning()).startsWith("at byte " + (24 + 10 * RECORD));
    }
    int tenth = pcapng(1, FRAMES.subList(0, 10), BIG_ENDIAN).length;
    Reading reading = Reading.of(overwrite(pcapng(1, FRAMES, BIG_ENDIAN), tenth, noise(4, 30)));
    assertThat(reading.frames()).isEqualTo(emptied(SPEECH, 10, 11, FrameType.LOST));
    assertThat(reading.warning()).startsWith("at byte " + tenth);
  }

  @Test
  void recordersFilesAreKnownByTheirContent() throws IOException {
    Reading dump = Reading.of("call.bin", Captures.rtpdump(RTP));
    assertThat(dump.format()).isEqualTo("rtpdump");
    assertThat(dump.cleanFrames()).isEqualTo(SPEECH);
    Instant start = Instant.ofEpochSecond(1_700_000_000);
    assertThat(dump.streams().get(0).origin())
        .contains(new AudioStream.Origin(start, "192.0.2.1:4000", "192.0.2.2:5004"));
    for (int header : new int[] {30, 32, 40}) {
      Reading proxy = Reading.of("call.a.rtp", Captures.rtpproxy(RTP, header));
      assertThat(proxy.format()).isEqualTo("rtpproxy");
      assertThat(proxy.cleanFrames()).isEqualTo(SPEECH);
      assertThat(proxy.streams().get(0).origin())
          .contains(new AudioStream.Origin(start, "192.0.2.1:4000", ""));
    }
  }

  @Test
  void recordersFilesAreReadOnAfterDamage() throws IOException {
    List<Function<List<byte[]>, byte[]>> writers =
        List.of(Captures::rtpdump, rtp -> Captures.rtpproxy(rtp, 30));
    for (Function<List<byte[]>, byte[]> writer : writers) {
      int tenth = writer.apply(RTP.subList(0, 10)).length;
      Reading reading = Reading.of(overwrite(writer.apply(RTP), tenth, new byte[20]));
      assertThat(reading.frames()).isEqualTo(emptied(SPEECH, 10, 11, FrameType.LOST));
      assertThat(reading.warning()).startsWith("at byte " + tenth);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4789, 8472, 6081, 37_008, 2152, 3478})
  void callOnATunnelsPortIsStillACall(int port) throws IOException {
    Rtp rtp = new Rtp().speak(96, Packing.EFR, SPEECH, 1);
    assertThat(Reading.of(Captures.timed(rtp.between(port, port))).cleanFrames()).isEqualTo(SPEECH);
  }

  @Test
  void timeOffsetsOfInterfacesAreHonoured() throws IOException {
    List<Captures.Timed> frames = new Rtp().speak(96, Packing.EFR, SPEECH, 1).between(4000, 5004);
    Reading reading =
        Reading.of(
            join(
                pcapng(frames.subList(0, 30), -1_700_000_000, BIG_ENDIAN),
                pcapng(frames.subList(30, 40), 25, LITTLE_ENDIAN)));
    assertThat(reading.cleanFrames()).isEqualTo(SPEECH);
    assertThat(reading.streams().get(0).origin().orElseThrow().start())
        .isEqualTo(Instant.ofEpochSecond(1_700_000_000));
  }

  @Test
  void skippedPacketsAreCountedByCause() throws IOException {
    List<byte[]> others = new ArrayList<>(Captures.tcp(noise(1, 300), 100));
    others.addAll(Path.ETHERNET.carry(List.of(Blobs.hex("80c90001 0000cafe"), new byte[20])));
    others.add(Captures.fragments(udp(1, 2, new byte[100]), false).get(0));
    others.add(new byte[60]);
    assertThat(Reading.refusal(pcap(1, others)))
        .endsWith(
            "7 packets: 1 fragments of incomplete datagrams, 3 TCP, 1 RTCP, 1 not RTP, 1 not IP");
    others.addAll(FRAMES);
    assertThat(Reading.of(pcap(1, others)).warning())
        .endsWith(": 1 fragments of incomplete datagrams");
  }

  @Test
  void capturesWithoutUsablePacketsAreRefusedWithTheCause() {
    assertThat(Reading.refusal(pcap(1, List.of()))).contains("no RTP speech");
    assertThat(Reading.refusal(pcap(127, FRAMES))).contains("link type 127");
    List<byte[]> cut = FRAMES.stream().map(frame -> Arrays.copyOf(frame, 68)).toList();
    assertThat(Reading.refusal(pcap(1, cut))).contains("snap length");
  }
}
