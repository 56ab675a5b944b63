package io.speechbeam.codec.internal.format.rtp;

import static io.speechbeam.codec.fixtures.Blobs.filled;
import static io.speechbeam.codec.fixtures.Blobs.hex;
import static io.speechbeam.codec.fixtures.Blobs.join;
import static io.speechbeam.codec.fixtures.Blobs.overwrite;
import static io.speechbeam.codec.fixtures.Blobs.words;
import static io.speechbeam.codec.fixtures.RandomFrames.amrWithPauses;
import static io.speechbeam.codec.fixtures.RandomFrames.emptied;
import static io.speechbeam.codec.fixtures.RandomFrames.speech;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Packing;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Rtp;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
  private static final List<Frame> SPEECH = speech(1, Codec.AMR, 60);
  private static final List<Frame> FIRST = SPEECH.subList(0, 30);
  private static final List<Frame> SECOND = SPEECH.subList(30, 60);

  private static Rtp speak(Rtp rtp, List<Frame> frames) {
    return rtp.speak(Rtp.DYNAMIC, Packing.AMR_EFFICIENT, frames, 1);
  }

  private static Reading read(List<byte[]> packets) throws IOException {
    return Reading.of(Captures.of(packets));
  }

  private static byte[] spaced(List<byte[]> packets, long seconds) {
    List<byte[]> frames = Captures.Path.ETHERNET.carry(packets);
    return Captures.pcap(1, frames, ByteOrder.BIG_ENDIAN, 0xA1B23C4D, seconds * 1_000_000);
  }

  private static byte[] samples(List<Frame> frames) {
    return Packing.ALAW.pack(frames);
  }

  @Test
  void reorderingAndDuplicatesChangeNothing() throws IOException {
    List<Frame> frames = amrWithPauses(2, 392);
    for (int seed = 0; seed < 20; seed++) {
      List<byte[]> packets = speak(new Rtp(), frames).packets;
      packets.addAll(List.copyOf(packets.subList(50, 150)));
      Collections.shuffle(packets, new Random(seed));
      assertThat(read(packets).cleanFrames()).as("seed %d", seed).isEqualTo(frames);
    }
  }

  @Test
  void sequenceNumbersMayWrapAgainAndAgain() throws IOException {
    Rtp rtp = new Rtp();
    byte[] audio = Packing.ALAW.pack(Packing.ALAW.speech(3, 7000));
    for (int i = 0; i < audio.length; i += 8) {
      rtp.send(8, Arrays.copyOfRange(audio, i, i + 8), 8);
    }
    for (int i = 0; i + 30 < rtp.packets.size(); i += 997) {
      Collections.swap(rtp.packets, i, i + 30);
    }
    assertThat(read(rtp.packets).cleanFrames().stream().flatMapToInt(TimelineTest::codes).toArray())
        .isEqualTo(IntStream.range(0, audio.length).map(i -> audio[i] & 0xFF).toArray());
  }

  private static IntStream codes(Frame frame) {
    return IntStream.range(0, frame.size()).map(i -> frame.values()[i]);
  }

  @Test
  void lossIsToldFromSilence() throws IOException {
    List<Frame> sent = emptied(SPEECH, 30, 40, FrameType.NO_DATA);
    List<byte[]> packets = Rtp.of(Packing.AMR_ALIGNED, sent, 2);
    packets.remove(14);
    packets.remove(3);
    assertThat(read(packets).cleanFrames())
        .isEqualTo(emptied(emptied(sent, 6, 8, FrameType.LOST), 28, 30, FrameType.LOST));
  }

  @Test
  void lossAfterAPauseIsTheStartOfTheSpeech() throws IOException {
    List<Frame> frames = amrWithPauses(4, 50);
    frames.set(31, frames.get(30));
    List<byte[]> packets = speak(new Rtp(), frames).packets;
    packets.remove(22);
    assertThat(read(packets).cleanFrames()).isEqualTo(emptied(frames, 32, 33, FrameType.LOST));
  }

  @Test
  void keyPressesAndComfortNoiseAreNeitherAudioNorLoss() throws IOException {
    Rtp rtp = speak(new Rtp(), SPEECH.subList(0, 20));
    for (int i = 0; i < 10; i++) {
      rtp.send(101, hex("010a00a0"), 0);
    }
    rtp.packets.remove(25);
    rtp.timestamp += 1600;
    rtp.send(13, hex("40"), 1600);
    speak(rtp, SPEECH.subList(40, 60));
    assertThat(read(rtp.packets).cleanFrames())
        .isEqualTo(emptied(SPEECH, 20, 40, FrameType.NO_DATA));
  }

  @Test
  void redundantFramesAreTakenOnceAndRepairLoss() throws IOException {
    Rtp rtp = new Rtp();
    for (int i = 0; i < 59; i++) {
      rtp.send(96, Packing.AMR_ALIGNED.pack(SPEECH.subList(i, i + 2)), 160);
    }
    rtp.packets.remove(20);
    Reading reading = read(rtp.packets);
    assertThat(reading.frames()).isEqualTo(SPEECH);
    assertThat(reading.warning()).contains("redundancy");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 20, 80, 150})
  void timestampsThatRunTooSlowLoseNoFrame(int step) throws IOException {
    Rtp rtp = new Rtp();
    SPEECH.forEach(frame -> rtp.send(96, Packing.AMR_ALIGNED.pack(List.of(frame)), step));
    assertThat(read(rtp.packets).frames()).isEqualTo(SPEECH);
  }

  @Test
  void senderThatStartsAgainWithTheSameNumbersLosesNothing() throws IOException {
    List<byte[]> packets = speak(new Rtp(), FIRST).packets;
    List<Frame> again = new ArrayList<>(SECOND);
    again.set(3, FIRST.get(3));
    packets.addAll(speak(new Rtp(), again).packets);
    Reading reading = read(packets);
    assertThat(reading.frames()).isEqualTo(Stream.concat(FIRST.stream(), again.stream()).toList());
    assertThat(reading.warning()).contains("go back");
  }

  @Test
  void packetsTooLateForTheirPlaceAreKeptAtTheEnd() throws IOException {
    List<byte[]> packets = new Rtp().babble(18, 20, 160, 5000).packets;
    Collections.rotate(packets, -100);
    Reading reading = read(packets);
    assertThat(reading.frames()).hasSize(5000).allMatch(frame -> frame.size() > 0);
    assertThat(reading.warning()).contains("go back");
  }

  @ParameterizedTest
  @ValueSource(ints = {-10, -25, -5000, 20_000, 40_000})
  void renumberingLosesNothing(int step) throws IOException {
    Rtp rtp = speak(new Rtp(), FIRST);
    rtp.sequence += step;
    Reading reading = read(speak(rtp, SECOND).packets);
    assertThat(reading.cleanFrames()).isEqualTo(SPEECH);
    assertThat(reading.streams().get(0).description()).endsWith(" 0 lost");
  }

  @ParameterizedTest
  @ValueSource(ints = {1 << 30, 8000 * 61, -(1 << 30), -3200, -160})
  void timestampJumpThatTheClockDeniesIsClosed(int jump) throws IOException {
    Rtp rtp = speak(new Rtp(), FIRST);
    rtp.timestamp += jump;
    Reading reading = read(speak(rtp, SECOND).packets);
    assertThat(reading.frames()).isEqualTo(SPEECH);
    assertThat(reading.warning()).startsWith("at byte ").contains("at 0.60 s: timestamps");
  }

  @ParameterizedTest
  @ValueSource(ints = {80_000, -80_000, 1 << 31})
  void oneStrayTimestampMovesNothing(int timestamp) throws IOException {
    List<byte[]> packets = speak(new Rtp(), SPEECH).packets;
    packets.set(30, overwrite(packets.get(30), 4, words(timestamp)));
    Reading reading = read(packets);
    assertThat(reading.frames()).isEqualTo(SPEECH);
    assertThat(reading.warning()).contains("out of line");
  }

  @Test
  void longHoldThatTheClockConfirmsIsKept() throws IOException {
    Reading reading = Reading.of(spaced(new Rtp().babble(8, 160, 8000 * 300, 2).packets, 300));
    assertThat(reading.cleanFrames()).hasSize(300 * 50 + 1);
  }

  @Test
  void gapsAreCutToAnHourEachAndADayInAll() throws IOException {
    Rtp rtp = new Rtp();
    for (Frame frame : SPEECH.subList(0, 41)) {
      rtp.send(96, Packing.AMR_ALIGNED.pack(List.of(frame)), 8000 * 7200);
    }
    try (Input input = Input.of("x", spaced(rtp.packets, 7200))) {
      FrameReader reader =
          Formats.builtIn().open(input, ReadOptions.defaults()).streams().get(0).read();
      long frames = 0;
      for (Frame frame = new Frame(); reader.read(frame); ) {
        frames++;
      }
      assertThat(frames).isEqualTo(41 + 50 * (24 * 3600 + 40));
      assertThat(input.warnings().list().get(0)).contains("cut to 3600.00 s");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 40, 80, 100, 240, 1000})
  void g711OfAnyPacketTimeKeepsEverySample(int length) throws IOException {
    Rtp rtp = new Rtp().babble(8, length, length, 31);
    byte[] audio =
        join(rtp.packets.stream().map(p -> Arrays.copyOfRange(p, 12, p.length)).toList());
    assertThat(samples(read(rtp.packets).cleanFrames())).isEqualTo(audio);
  }

  @Test
  void lostG711IsSilenceInPartOfAFrameAndLostInAWholeOne() throws IOException {
    Rtp rtp = new Rtp();
    for (int i = 1; i <= 4; i++) {
      rtp.send(8, filled(i, 240), 240);
    }
    rtp.packets.remove(1);
    List<Frame> frames = read(rtp.packets).cleanFrames();
    assertThat(frames.get(2).type()).isEqualTo(FrameType.LOST);
    assertThat(samples(frames))
        .isEqualTo(join(filled(1, 240), filled(0xD5, 80), filled(3, 240), filled(4, 240)));
  }

  @Test
  void jitterInTimestampsMakesNoClicks() throws IOException {
    List<Frame> frames = speech(5, Codec.ULAW, 30);
    Rtp rtp = new Rtp();
    for (int i = 0; i < frames.size(); i++) {
      rtp.send(0, Packing.ULAW.pack(frames.subList(i, i + 1)), i % 2 == 0 ? 168 : 152);
    }
    assertThat(read(rtp.packets).cleanFrames()).isEqualTo(frames);
  }

  @Test
  void codecMayChangeWithinAStream() throws IOException {
    List<Frame> ulaw = speech(6, Codec.ULAW, 5);
    Rtp rtp = speak(new Rtp(), FIRST).send(8, filled(1, 240), 240).speak(0, Packing.ULAW, ulaw, 1);
    List<Frame> frames = read(speak(rtp, SECOND).packets).cleanFrames();
    assertThat(frames.subList(0, 30)).isEqualTo(FIRST);
    assertThat(samples(frames.subList(30, 32))).isEqualTo(join(filled(1, 240), filled(0xD5, 80)));
    assertThat(frames.subList(32, 37)).isEqualTo(ulaw);
    assertThat(frames.subList(37, frames.size())).isEqualTo(SECOND);
  }

  @Test
  void stretchInAnotherCodecIsLostForAsLongAsItLasted() throws IOException {
    Rtp rtp = speak(new Rtp(), SPEECH.subList(0, 20)).babble(111, 60, 960, 20);
    Reading reading = read(speak(rtp, SPEECH.subList(40, 60)).packets);
    assertThat(reading.frames()).isEqualTo(emptied(SPEECH, 20, 40, FrameType.LOST));
    assertThat(reading.warning()).contains("Opus");
  }
}
