package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.codec.internal.format.GapLimit;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import io.speechbeam.codec.internal.format.rtp.timeline.Timeline;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a frame of each side of a call in turn. Each leg starts where the capture's clock puts it,
 * and a side is silent while it has no leg.
 */
final class CallReader implements FrameReader {
  private static final long FRAME_MICROS = Arrival.SECOND * Frame.SAMPLES / Codec.SAMPLE_RATE;

  /** How many legs of a side are open at once, each with its buffers. Others wait their turn. */
  private static final int MAX_PLAYING = 4;

  private final List<Side> sides = new ArrayList<>();
  private final Warnings warnings;
  private final Leg first;
  private final GapLimit gaps = new GapLimit();
  private int turn;

  /** The number of the frame that is being given, by the capture's clock. */
  private long position;

  /** Up to here it is known that something follows. */
  private long goesOnUntil;

  CallReader(List<List<Leg>> legs, Warnings warnings) {
    this.warnings = warnings;
    this.first = legs.get(0).get(0);
    legs.forEach(side -> sides.add(new Side(side)));
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    if (turn == 0 && !prepareTurn()) {
      return false;
    }
    sides.get(turn).take(frame);
    turn = (turn + 1) % sides.size();
    position += turn == 0 ? 1 : 0;
    return true;
  }

  /** Returns whether any side has more, and cuts a silence of both to the limit for gaps. */
  private boolean prepareTurn() throws IOException {
    long next = Long.MAX_VALUE;
    for (Side side : sides) {
      next = Math.min(next, side.prepare());
    }
    if (next != Long.MAX_VALUE && next > Math.max(position, goesOnUntil)) {
      long gap = (next - position) * Frame.SAMPLES;
      long allowed = gaps.allow(gap);
      if (allowed < gap) {
        String cut = GapLimit.seconds(gap) + " is cut to " + GapLimit.seconds(allowed);
        warnings.damage("stream " + first.stream.id() + ": a silence of " + cut);
      }
      position = next - Math.max(1, allowed / Frame.SAMPLES);
      goesOnUntil = next;
    }
    return next != Long.MAX_VALUE;
  }

  private long startOf(Leg leg) {
    return (leg.start() - first.start() + FRAME_MICROS / 2) / FRAME_MICROS;
  }

  /** A leg that has begun, with its next frame at hand. */
  private static final class Playing {
    final Frame next = new Frame();
    final FrameReader reader;
    long due;
    boolean ended;

    Playing(FrameReader reader, long start) throws IOException {
      this.reader = reader;
      this.due = start - 1;
      advance();
    }

    void advance() throws IOException {
      ended = !reader.read(next);
      due++;
    }

    boolean hasAudio() {
      return next.size() > 0;
    }
  }

  /**
   * Where two legs of a side have audio for the same moment, the one that is playing goes on and
   * the other waits. That one catches up in its next pause, so nothing is dropped.
   */
  private final class Side {
    private final Deque<Leg> waiting = new ArrayDeque<>();
    private final List<Playing> playing = new ArrayList<>();
    private @Nullable Playing current;

    Side(List<Leg> legs) {
      legs.stream().sorted(Comparator.comparingLong(Leg::start)).forEach(waiting::add);
    }

    /** Returns the position of its next frame, or the largest number if it has none. */
    long prepare() throws IOException {
      for (Playing leg : playing) {
        while (!leg.ended && leg.due < position && !leg.hasAudio()) {
          leg.advance();
        }
      }
      playing.removeIf(leg -> leg.ended);
      while (!waiting.isEmpty()
          && playing.size() < MAX_PLAYING
          && startOf(waiting.getFirst()) <= position) {
        Leg leg = waiting.removeFirst();
        CapturedStream stream = leg.stream;
        Timeline frames =
            Timeline.inCall(stream.packets(), warnings, stream.id(), first.stream.id());
        playing.add(new Playing(frames, startOf(leg)));
      }
      if (!playing.isEmpty()) {
        return position;
      }
      return waiting.isEmpty() ? Long.MAX_VALUE : startOf(waiting.getFirst());
    }

    void take(Frame frame) throws IOException {
      Playing chosen = current == null || current.ended ? null : current;
      for (Playing leg : playing) {
        if (!leg.ended && (chosen == null || (!chosen.hasAudio() && leg.hasAudio()))) {
          chosen = leg;
        }
      }
      current = chosen;
      if (chosen == null) {
        frame.set(Codec.PCM, FrameType.NO_DATA);
      } else {
        frame.copyFrom(chosen.next);
        chosen.advance();
      }
    }
  }
}
