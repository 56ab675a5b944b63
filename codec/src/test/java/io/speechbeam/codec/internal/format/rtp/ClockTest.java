package io.speechbeam.codec.internal.format.rtp;

import static io.speechbeam.codec.fixtures.Blobs.join;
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
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where timestamps, sequence numbers and the capture's clock disagree. */
class ClockTest {
  private static final List<Frame> SPEECH = Packing.ALAW.speech(1, 200);
  private static final List<Frame> FIRST = SPEECH.subList(0, 100);
  private static final List<Frame> SECOND = SPEECH.subList(100, 200);

  private static Rtp speak(Rtp rtp, List<Frame> frames) {
    return rtp.speak(8, Packing.ALAW, frames, 1);
  }

  private static List<Frame> withPause(int frames) {
    List<Frame> all = new ArrayList<>(SPEECH);
    all.addAll(100, Collections.nCopies(frames, RandomFrames.empty(Codec.ALAW, FrameType.NO_DATA)));
    return all;
  }

  @ParameterizedTest
  @CsvSource({"30000,0", "300,0", "59000,2000", "0,600", "0,30000", "5000,400000"})
  void clockDecidesHowLongAGapWas(int byTimestamps, int byClock) throws IOException {
    Rtp rtp = speak(new Rtp(), FIRST);
    rtp.timestamp += 8 * byTimestamps;
    rtp.micros += 1000L * byClock;
    Reading reading =
        Reading.of(speak(rtp, SECOND).capture(), ReadOptions.defaults().withStrict(true));
    assertThat(reading.frames()).isEqualTo(withPause(byClock / 20));
    assertThat(reading.warning()).contains("at 2.00 s", "the clock is followed");
  }

  @Test
  void markerBitShowsAShortPauseThatTheTimestampsLack() throws IOException {
    Rtp rtp = speak(new Rtp(), FIRST);
    rtp.micros += 120_000;
    rtp.marked = true;
    assertThat(Reading.of(speak(rtp, SECOND).capture()).frames()).isEqualTo(withPause(6));
  }

  @ParameterizedTest
  @ValueSource(longs = {300_000, 86_400_000_000L})
  void stepOfTheClockThatIsNoHoldIsOnlyRemarkedOn(long micros) throws IOException {
    Rtp rtp = speak(new Rtp(), FIRST);
    rtp.micros += micros;
    Reading reading = Reading.of(speak(rtp, SECOND).capture());
    assertThat(reading.frames()).isEqualTo(SPEECH);
    assertThat(reading.warning()).contains("more than the timestamps");
  }

  @Test
  void queueThatHoldsPacketsBackIsNoHoldAndItsPausesAreNoJumps() throws IOException {
    Rtp rtp = speak(new Rtp(), FIRST);
    rtp.timestamp += 8000;
    rtp.micros += 1_000_000;
    speak(rtp, SECOND);
    long released = Captures.START + 3_500_000;
    rtp.times.subList(70, 200).replaceAll(time -> Math.max(time, released));
    assertThat(Reading.of(rtp.capture()).cleanFrames()).isEqualTo(withPause(50));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2000})
  void clockThatDoesNotKeepPaceOverrulesNothing(int step) throws IOException {
    Rtp rtp = speak(new Rtp(), FIRST);
    rtp.timestamp += 40_000;
    speak(rtp, SECOND);
    IntStream.range(0, 200).forEach(i -> rtp.times.set(i, Captures.START + (long) step * i));
    assertThat(Reading.of(rtp.capture()).frames()).isEqualTo(withPause(250));
  }

  @ParameterizedTest
  @CsvSource({"ALAW,320", "G722,320", "G729,320", "AMR_ALIGNED,960", "AMR_WB_EFFICIENT,160"})
  void timestampsAtAnotherRateAreScaledThroughPausesAndLoss(Packing packing, int step)
      throws IOException {
    List<Frame> frames = emptied(packing.speech(2, 100), 50, 57, FrameType.NO_DATA);
    Rtp rtp = new Rtp();
    for (Frame frame : frames) {
      rtp.speak(96, packing, List.of(frame), 1).timestamp += step - packing.ticks();
    }
    List<Captures.Timed> sent = rtp.between(4000, 5004);
    sent.remove(20);
    byte[] invite = Rtp.invite(Captures.RECEIVER, "RTP/AVP", packing.rtpmap);
    Reading reading = Reading.of(Captures.timed(Captures.signal(0, invite), sent));
    assertThat(reading.frames()).isEqualTo(emptied(frames, 20, 21, FrameType.LOST));
    assertThat(reading.warning()).contains("times the codec's rate");
  }

  @ParameterizedTest
  @CsvSource({"true,false", "false,true", "true,true"})
  void constantNumbersDropNothingNotEvenEqualPackets(boolean sequence, boolean timestamp)
      throws IOException {
    List<Frame> frames = withPause(75);
    Collections.fill(frames.subList(0, 30), SPEECH.get(0));
    Rtp rtp = new Rtp();
    for (Frame frame : frames) {
      rtp.sequence = sequence ? 7 : rtp.sequence;
      rtp.timestamp = timestamp ? 7 : rtp.timestamp;
      speak(rtp, List.of(frame));
    }
    byte[] capture = Captures.timed(rtp.between(4000, 5004), speak(new Rtp(), FIRST).between(2, 4));
    assertThat(Reading.of(capture).audio()).containsExactly(frames, FIRST);
  }

  @Test
  void longDelayUnderAConstantTimestampIsNoRestart() throws IOException {
    Rtp rtp = new Rtp();
    for (Frame frame : SPEECH) {
      speak(rtp, List.of(frame)).timestamp = 0;
    }
    rtp.times.set(50, rtp.times.get(90));
    assertThat(Reading.of(rtp.capture()).frames()).isEqualTo(SPEECH);
  }

  @Test
  void senderThatStartsAgainFromLowerNumbersIsNotTakenForLatePackets() throws IOException {
    Rtp rtp = new Rtp();
    rtp.sequence = 1000;
    rtp.timestamp = 160_000;
    speak(rtp, FIRST);
    rtp.sequence = 0;
    rtp.timestamp = 0;
    assertThat(Reading.of(speak(rtp, SECOND).capture()).frames()).isEqualTo(SPEECH);
  }

  @Test
  void filesJoinedInTheWrongOrderArePutRight() throws IOException {
    List<Captures.Timed> all = speak(new Rtp(), SPEECH).between(4000, 5004);
    byte[] joined =
        join(Captures.timed(all.subList(100, 200)), Captures.timed(all.subList(0, 100)));
    assertThat(Reading.of(joined).cleanFrames()).isEqualTo(SPEECH);
  }
}
