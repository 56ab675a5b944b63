package io.speechbeam.codec.internal.format.rtp;

import static io.speechbeam.codec.fixtures.Blobs.text;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Packing;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Rtp;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pairing the streams of a call. */
class CallTest {
  private static final ReadOptions KEEP = ReadOptions.defaults().withChannel(ReadOptions.KEEP);
  private static final List<Frame> CALLER = RandomFrames.speech(1, Codec.EFR, 100);
  private static final List<Frame> CALLEE = RandomFrames.speech(2, Codec.AMR, 100);

  private static Rtp from(double second, int ssrc, List<Frame> frames) {
    Rtp rtp = new Rtp();
    rtp.ssrc = ssrc;
    rtp.micros += Math.round(second * 1e6);
    return rtp.speak(
        96, frames.get(0).codec() == Codec.EFR ? Packing.EFR : Packing.AMR_ALIGNED, frames, 1);
  }

  private static List<Frame> silence(int count) {
    return Collections.nCopies(count, RandomFrames.empty(Codec.PCM, FrameType.NO_DATA));
  }

  @SafeVarargs
  private static List<Frame> joined(List<Frame>... parts) {
    List<Frame> all = new ArrayList<>();
    for (List<Frame> part : parts) {
      all.addAll(part);
    }
    return all;
  }

  private static List<Frame> side(Reading reading, int side) {
    List<Frame> both = reading.cleanFrames();
    return IntStream.range(0, both.size() / 2).mapToObj(i -> both.get(2 * i + side)).toList();
  }

  private static List<Captures.Timed> invite(double second, String call, int port) {
    String text = new String(Rtp.invite(Captures.RECEIVER, "RTP/AVP", "GSM-EFR/8000"), US_ASCII);
    byte[] message =
        text(text.replace("Call-ID: 1", "Call-ID: " + call).replace("5004", "" + port));
    return Captures.signal(Captures.START + Math.round(second * 1e6) - 1, message);
  }

  @Test
  void firstToStartIsOnTheLeftAndTheOtherStartsByTheClock() throws IOException {
    Reading reading =
        Reading.of(
            Captures.timed(
                from(1.5, 1, CALLER).between(4000, 5004), from(0, 2, CALLEE).between(-5004, 4000)),
            KEEP);
    assertThat(side(reading, 0)).isEqualTo(joined(CALLEE, silence(75)));
    assertThat(side(reading, 1)).isEqualTo(joined(silence(75), CALLER));
    AudioStream call = reading.streams().get(0);
    assertThat(call.channels()).isEqualTo(2);
    assertThat(call.origin().orElseThrow().source()).isEqualTo("192.0.2.2:5004");
    assertThat(call.description()).contains("left: 192.0.2.2:5004", "right: 192.0.2.1:4000");
  }

  @Test
  void sideIsFollowedThroughAChangeOfSource() throws IOException {
    byte[] capture =
        Captures.timed(
            from(0, 1, CALLER.subList(0, 40)).between(4000, 5004),
            from(1, 2, CALLER.subList(40, 100)).between(4000, 5004),
            from(0.2, 3, CALLEE).between(-5004, 4000));
    Reading reading = Reading.of(capture, KEEP);
    assertThat(side(reading, 0))
        .isEqualTo(joined(CALLER.subList(0, 40), silence(10), CALLER.subList(40, 100)));
    assertThat(side(reading, 1)).isEqualTo(joined(silence(10), CALLEE));
  }

  @Test
  void sourcesThatOverlapAtTheHandoverLoseNothing() throws IOException {
    byte[] capture =
        Captures.timed(
            from(0, 1, CALLER.subList(0, 40)).between(4000, 5004),
            from(0.74, 2, CALLER.subList(40, 100)).between(4000, 5004));
    Reading reading = Reading.of(capture, KEEP);
    assertThat(reading.cleanFrames()).isEqualTo(CALLER);
    assertThat(reading.streams().get(0).channels()).isEqualTo(1);
  }

  @Test
  void anotherSourceMayFillAHold() throws IOException {
    Rtp held = from(0, 1, CALLER.subList(0, 50));
    held.timestamp += 16_000;
    held.micros += 2_000_000;
    held.speak(96, Packing.EFR, CALLER.subList(50, 100), 1);
    byte[] capture =
        Captures.timed(held.between(4000, 5004), from(1, 2, CALLEE).between(4000, 5004));
    assertThat(Reading.of(capture, KEEP).cleanFrames())
        .isEqualTo(joined(CALLER.subList(0, 50), CALLEE, CALLER.subList(50, 100)));
  }

  @Test
  void sourcesThatSpeakAtOnceAndOtherCallsStayApart() throws IOException {
    byte[] capture =
        Captures.timed(
            from(0, 1, CALLER).between(4000, 5004),
            from(0.1, 2, CALLEE).between(4002, 5006),
            from(0.2, 3, CALLEE).between(-5004, 4000),
            from(0.3, 4, CALLER).between(-5006, 4002),
            from(0.4, 5, CALLEE).between(4000, 5004),
            from(600, 6, CALLER).between(4000, 5004));
    assertThat(Reading.of(capture, KEEP).streams())
        .extracting(stream -> stream.id() + " " + stream.channels())
        .containsExactly(
            "00000001-4000-5004 2",
            "00000002-4002-5006 2",
            "00000005-4000-5004 1",
            "00000006-4000-5004 1");
  }

  @Test
  void endThatSendsFromAnotherPortIsPaired() throws IOException {
    byte[] capture =
        Captures.timed(
            from(0, 1, CALLER).between(4000, 5004), from(0, 2, CALLEE).between(-7000, 4002));
    assertThat(side(Reading.of(capture, KEEP), 1)).isEqualTo(CALLEE);
  }

  @ParameterizedTest
  @CsvSource({"first,5006,1", "second,5004,2"})
  void sipTellsANewPortFromANewCall(String call, int port, int calls) throws IOException {
    byte[] capture =
        Captures.timed(
            invite(0, "first", 5004),
            from(0, 1, CALLER).between(4000, 5004),
            invite(3, call, port),
            from(3, 2, CALLER).between(4000, port));
    assertThat(Reading.of(capture, KEEP).streams()).hasSize(calls);
  }

  @Test
  void silenceBetweenLegsIsCutToAnHour() throws IOException {
    byte[] capture =
        Captures.timed(
            invite(0, "long", 5004),
            from(0, 1, CALLER).between(4000, 5004),
            from(1e6, 2, CALLER).between(4000, 5004));
    Reading reading = Reading.of(capture, KEEP);
    assertThat(reading.frames().size()).isEqualTo(200 + 3600 * 50);
    assertThat(reading.warning()).contains("cut to 3600.00 s");
  }
}
