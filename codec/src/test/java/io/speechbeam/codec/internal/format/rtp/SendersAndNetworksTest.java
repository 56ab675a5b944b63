package io.speechbeam.codec.internal.format.rtp;

import static io.speechbeam.codec.fixtures.RandomFrames.emptied;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Packing;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Rtp;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Sends known audio through random senders and networks. {@code -Dcalls=N} tries more of them. */
class SendersAndNetworksTest {
  private static final int CALLS = Integer.getInteger("calls", 150);
  private static final int FRAMES = 600;
  private static final double TOLERANCE = 0.1;
  private static final List<Packing> PACKINGS =
      List.of(
          Packing.ALAW, Packing.G722, Packing.G729, Packing.AMR_EFFICIENT, Packing.AMR_WB_ALIGNED);
  private static final Map<Packing, List<Frame>> AUDIO = new EnumMap<>(Packing.class);

  /** What a sender does once in a call. */
  private enum Event {
    HOLD,
    RENUMBERING,
    FROZEN_HOLD,
    TIMESTAMP_JUMP,
    RESTART,
    RESTART_AFTER_HOLD
  }

  /** What it does throughout. */
  private enum Habit {
    NONE,
    CONSTANT_SEQUENCE,
    DOUBLED_CLOCK,
    CONSTANT_TIMESTAMP
  }

  /** One random call. Its holds and jumps last at least {@code shortest} seconds. */
  private static final class Trial {
    final Random random;
    final Packing packing;
    final Habit habit;
    final Rtp rtp = new Rtp();
    final List<Event> events = new ArrayList<>();
    final List<List<Frame>> contents = new ArrayList<>();
    final List<Frame> delivered = new ArrayList<>();
    final String name;
    final Reading reading;
    double seconds;

    Trial(int seed, List<Habit> habits, List<Event> possible, double shortest) throws IOException {
      random = new Random(new Random(seed).nextLong());
      packing = pick(PACKINGS);
      habit = pick(habits);
      send(possible, shortest);
      byte[] invite = Rtp.invite(Captures.RECEIVER, "RTP/AVP", packing.rtpmap);
      reading = Reading.of(Captures.timed(Captures.signal(0, invite), carry()));
      name =
          "seed " + seed + ": " + packing + " " + habit + " " + events + " " + reading.warnings();
    }

    double secondsRead() {
      return reading.frames().stream().mapToInt(Frame::samples).sum() / 8000.0;
    }

    List<Frame> audioRead() {
      return reading.frames().stream().filter(frame -> frame.size() > 0).toList();
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    private void send(List<Event> possible, double shortest) {
      List<Frame> audio = audio(packing);
      int inPacket = packing == Packing.G729 ? 2 : 1 + random.nextInt(2);
      boolean marks = random.nextBoolean();
      rtp.sequence = random.nextInt();
      rtp.timestamp = random.nextInt();
      for (int at = 0, next = 60 + random.nextInt(200); at < FRAMES; at += inPacket) {
        if (at >= next && at < FRAMES - 60) {
          next = at + 120 + random.nextInt(300);
          happen(
              pick(possible), (int) (50 * shortest * Math.pow(30 / shortest, random.nextDouble())));
          rtp.marked = marks;
        }
        List<Frame> group = audio.subList(at, at + inPacket);
        int count = rtp.packets.size();
        rtp.speak(96, packing, group, inPacket);
        if (rtp.packets.size() > count) {
          contents.add(group);
          seconds = (rtp.micros - Captures.START) / 1e6;
          rtp.sequence -= habit == Habit.CONSTANT_SEQUENCE ? 1 : 0;
        } else {
          rtp.marked = marks;
        }
        rtp.timestamp += inPacket * (ticks() - packing.ticks());
      }
    }

    private int ticks() {
      return packing.ticks()
          * (habit == Habit.DOUBLED_CLOCK ? 2 : habit == Habit.CONSTANT_TIMESTAMP ? 0 : 1);
    }

    private void happen(Event event, int frames) {
      events.add(event);
      if (event == Event.HOLD || event == Event.FROZEN_HOLD || event == Event.RESTART_AFTER_HOLD) {
        rtp.micros += 20_000L * frames;
      }
      if (event == Event.HOLD || event == Event.TIMESTAMP_JUMP) {
        rtp.timestamp += frames * ticks();
      }
      boolean restarts = event == Event.RESTART || event == Event.RESTART_AFTER_HOLD;
      if ((restarts || event == Event.RENUMBERING) && habit != Habit.CONSTANT_SEQUENCE) {
        rtp.sequence += 1000 + random.nextInt(63_000);
      }
      rtp.timestamp += restarts && ticks() > 0 ? random.nextInt() : 0;
    }

    /** Delays, reorders, doubles and drops packets, and times them by a clock that drifts. */
    private List<Captures.Timed> carry() {
      // Without sequence numbers or without timestamps, a restart cannot be put back in order.
      double jitter =
          pick(habit == Habit.NONE ? List.of(0, 5, 30, 80, 150) : List.of(0, 5, 18)) * 1000.0;
      double drift = 1 + (random.nextDouble() - 0.5) * 4e-4;
      double loss = pick(List.of(0.0, 0.01, 0.1));
      double doubling = habit == Habit.NONE ? pick(List.of(0.0, 0.0, 0.05, 1.0)) : 0;
      long stall = Captures.START + (random.nextInt(4) == 0 ? 1_000_000 : Integer.MAX_VALUE);
      long stallEnd = stall + random.nextInt(700_000);
      List<Captures.Timed> sent = rtp.between(4000, 5004);
      List<Captures.Timed> captured = new ArrayList<>();
      for (int i = 0; i < sent.size(); i++) {
        if (i > 0 && i + 1 < sent.size() && random.nextDouble() < loss) {
          continue;
        }
        contents.get(i).stream().filter(frame -> frame.size() > 0).forEach(delivered::add);
        long time = sent.get(i).micros() + (long) (jitter * Math.pow(random.nextDouble(), 2));
        time = time > stall && time < stallEnd ? stallEnd : time;
        time = Captures.START + (long) ((time - Captures.START) * drift);
        for (int copy = random.nextDouble() < doubling ? 1 : 0; copy >= 0; copy--) {
          captured.add(new Captures.Timed(time + 300L * copy, sent.get(i).frame()));
        }
      }
      return captured;
    }
  }

  /** Returns speech with pauses: by DTX in AMR, and elsewhere by sending nothing. */
  private static List<Frame> audio(Packing packing) {
    return AUDIO.computeIfAbsent(
        packing,
        unused -> {
          if (packing.codec == Codec.AMR_WB) {
            return RandomFrames.amrWb(1, FRAMES);
          }
          if (packing.codec == Codec.AMR) {
            EncoderSettings dtx = EncoderSettings.defaults().withDtx(true);
            return Signals.encode(Signals.speech(1, FRAMES), packing.codec, dtx).stream()
                .map(
                    f ->
                        f.type() == FrameType.NO_DATA ? RandomFrames.empty(f.codec(), f.type()) : f)
                .toList();
          }
          List<Frame> frames = packing.speech(1, FRAMES);
          for (int at = 100; at < FRAMES - 100; at += 140) {
            frames = emptied(frames, at, at + at / 10, FrameType.NO_DATA);
          }
          return frames;
        });
  }

  @Test
  void senderWithTrueTimestampsIsReadExactlyOverAnyNetwork() throws IOException {
    for (int seed = 0; seed < CALLS; seed++) {
      Trial trial =
          new Trial(seed, List.of(Habit.NONE), List.of(Event.HOLD, Event.RENUMBERING), 0.05);
      assertThat(trial.secondsRead()).as(trial.name).isEqualTo(trial.seconds);
      assertThat(trial.audioRead().equals(trial.delivered)).as(trial.name).isTrue();
      assertThat(trial.reading.warnings()).as(trial.name).isEmpty();
    }
  }

  @Test
  void longHoldsAndJumpsArePutRight() throws IOException {
    List<Habit> habits =
        List.of(Habit.NONE, Habit.NONE, Habit.CONSTANT_SEQUENCE, Habit.DOUBLED_CLOCK);
    for (int seed = 0; seed < CALLS; seed++) {
      Trial trial = new Trial(seed, habits, List.of(Event.values()), 1.5);
      assertThat(trial.secondsRead()).as(trial.name).isCloseTo(trial.seconds, within(TOLERANCE));
      assertThat(trial.audioRead().size()).as(trial.name).isEqualTo(trial.delivered.size());
    }
  }

  @Test
  void lengthIsRightOrAMessageSaysWhyNot() throws IOException {
    int right = 0;
    for (int seed = 0; seed < CALLS; seed++) {
      Trial trial = new Trial(seed, List.of(Habit.values()), List.of(Event.values()), 0.3);
      assertThat(trial.audioRead().size()).as(trial.name).isEqualTo(trial.delivered.size());
      if (Math.abs(trial.secondsRead() - trial.seconds) <= TOLERANCE) {
        right++;
      } else {
        assertThat(trial.reading.warnings())
            .as(trial.name)
            .anyMatch(said -> said.contains("timestamps"));
      }
    }
    assertThat(right).isGreaterThan(CALLS * 3 / 4);
  }
}
