package io.speechbeam.codec.internal.format.rtp.timeline;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.codec.internal.format.GapLimit;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides how long the gap before each packet of speech is. There is one rule:
 *
 * <ol>
 *   <li>Sequence numbers give the order, and every payload is heard for its own duration.
 *   <li>Timestamps propose the gaps, since the network cannot disturb them.
 *   <li>The capture's clock overrules them where it differs, and goes on differing, by more than
 *       they deserve. How much that is depends on what else speaks for them: see {@link Support}.
 * </ol>
 */
final class Placement {
  private static final long SECOND = Codec.SAMPLE_RATE;

  /** A longer gap is never believed on the timestamps' word alone. */
  private static final long BELIEVED_GAP = 60 * SECOND;

  /** No call is held for longer with its numbers frozen; the capture's clock was set. */
  private static final long LONGEST_HOLD = 3600 * SECOND;

  /** How exactly the capture's clock can measure a gap, jitter aside. */
  private static final long PRECISION = 3 * Frame.SAMPLES;

  /** What speaks for the timestamps at one place, and so how far the clock may differ there. */
  private enum Support {
    /** They stand still or go back, or show no gap where the sender says that it paused. */
    NONE(60, 60),
    /** They show a gap that nothing explains. */
    GAP(100, 250),
    /** They show unbroken speech. A new route through the network can shift the clock there. */
    UNBROKEN(200, 400),
    /** They show a gap that the payloads announced, or that the missing packets fill. */
    CONFIRMED(250, 1000);

    /** Past this difference the user is told. */
    final long doubted;

    /** Past this one the clock is followed. */
    final long overruled;

    Support(int doubtedMillis, int overruledMillis) {
      this.doubted = doubtedMillis * SECOND / 1000;
      this.overruled = overruledMillis * SECOND / 1000;
    }
  }

  private final Lookahead ahead;
  private final Warnings warnings;
  private final String id;
  private final TimestampRate rate = new TimestampRate();
  private final CaptureClock clock = new CaptureClock();
  private final GapLimit gaps = new GapLimit();
  private final Set<String> said = new HashSet<>();
  private @Nullable SpeechPacket previous;

  /** Where the packets so far end. */
  private long end;

  Placement(SpeechPackets packets, Warnings warnings, String id) {
    this.ahead = new Lookahead(packets);
    this.warnings = warnings;
    this.id = id;
  }

  /** Returns the next packet, which may overlap those before it, or null at the end. */
  @Nullable SpeechPacket next() throws IOException {
    ahead.advance();
    SpeechPacket speech = ahead.get(0);
    if (speech == null) {
      return null;
    }
    if (previous != null) {
      speech.start = end + gapBefore(speech, previous);
    }
    clock.record(speech);
    previous = speech;
    end = Math.max(end, speech.start + speech.samples);
    return speech;
  }

  private long gapBefore(SpeechPacket speech, SpeechPacket before) throws IOException {
    updateRate(speech, before);
    long gap = proposedGap(speech, before);
    if (isStray(speech, before, gap)) {
      damage(speech, "a packet's timestamp is out of line, and is ignored");
      speech.timestamp = rate.timestampAfter(before, end - before.start);
      return 0;
    }
    if (-gap >= Math.min(Frame.SAMPLES, speech.samples)) {
      speech.repeats = repeats(speech, before);
      return speech.repeats ? gap : gaps.allow(afterStepBack(speech, before, gap));
    }
    long weighed = weigh(speech, before, gap);
    long allowed = weighed > 0 ? gaps.allow(weighed) : weighed;
    boolean farJump = gap > BELIEVED_GAP && allowed < gap && !speech.followsOtherCodec;
    if (allowed < weighed || farJump) {
      damage(
          speech,
          "timestamps jump by "
              + GapLimit.seconds(gap)
              + "; the gap is cut to "
              + GapLimit.seconds(allowed));
    }
    return allowed;
  }

  private void updateRate(SpeechPacket speech, SpeechPacket before) {
    double known = rate.value();
    rate.update(before, speech, ahead);
    if (rate.value() != known && rate.value() != 1) {
      noteOnce(
          "rate",
          rate.value() == 0
              ? "timestamps stand still; the payloads and the capture's clock are followed"
              : String.format(
                  Locale.ROOT,
                  "timestamps run at %.2f times the codec's rate, and are scaled",
                  rate.value()));
    }
  }

  private long proposedGap(SpeechPacket speech, SpeechPacket before) {
    return before.start + rate.advance(before, speech) - end;
  }

  /** Returns whether the next packet goes on as if this one's timestamp had not jumped. */
  private boolean isStray(SpeechPacket speech, SpeechPacket before, long gap) {
    SpeechPacket following = ahead.get(1);
    if (following == null || rate.value() == 0) {
      return false;
    }
    long room = proposedGap(following, before);
    return (gap > room || gap < -SECOND) && room >= speech.samples && room <= BELIEVED_GAP;
  }

  /** Senders repeat frames for redundancy, and whole packets under new sequence numbers. */
  private boolean repeats(SpeechPacket speech, SpeechPacket before) {
    double step = before.stepTo(speech);
    if (step == 0 && Arrays.equals(speech.payload, before.payload)) {
      return true;
    }
    boolean redundant =
        speech.format.allowsRedundancy()
            && step >= 0
            && Math.max(speech.samples, before.samples) > Frame.SAMPLES;
    if (redundant) {
      noteOnce("redundancy", "packets overlap, as with redundancy; each frame is taken once");
    }
    return redundant;
  }

  private long afterStepBack(SpeechPacket speech, SpeechPacket before, long gap)
      throws IOException {
    if (said.add("step back")) {
      String step = GapLimit.seconds(-gap);
      damage(speech, "timestamps go back by " + step + "; there the capture's clock is followed");
    }
    return ahead.pace().isReal()
        ? byFloors(speech, before, lostTime(speech, before), Support.NONE)
        : byArrivals(speech, before);
  }

  /** Returns the gap that the timestamps propose, or the clock's if that overrules them. */
  private long weigh(SpeechPacket speech, SpeechPacket before, long gap) {
    long byArrivals = byArrivals(speech, before);
    boolean agreed = Math.abs(gap - byArrivals) <= gap / 10;
    Support support = supportFor(speech, before, gap);
    if (speech.followsOtherCodec && support != Support.CONFIRMED && !agreed && byArrivals > 0) {
      return byArrivals;
    }
    long weighed = gap;
    if (ahead.pace().isReal()) {
      weighed = byFloors(speech, before, gap, support);
    } else if (ahead.pace().runs() && gap <= BELIEVED_GAP) {
      // A clock that runs, though not evenly enough to be followed, can still raise a doubt.
      long step = clock.step(speech, end + gap, ahead, rate);
      if (Math.abs(step) > SECOND + 4 * clock.jitter()) {
        doubt(step);
      }
    }
    if (weighed == gap) {
      return gap <= BELIEVED_GAP || agreed ? gap : Math.min(gap, byArrivals);
    }
    if (rate.value() != 0 && gap <= BELIEVED_GAP) {
      String shown = GapLimit.seconds(Math.max(0, gap));
      noteOnce(
          weighed > gap ? "hold" : "jump",
          "timestamps show a gap of "
              + shown
              + " and the capture's clock one of "
              + GapLimit.seconds(weighed)
              + "; here and at any like place the clock is followed");
    }
    return weighed;
  }

  private Support supportFor(SpeechPacket speech, SpeechPacket before, long gap) {
    if (rate.value() == 0 || speech.format.ticksInSample() != before.format.ticksInSample()) {
      return Support.NONE;
    }
    if (gap >= speech.format.syntax.unit() && gap >= before.samples / 2) {
      boolean filled =
          speech.lostPackets > 0 && Math.abs(gap - lostTime(speech, before)) < before.samples;
      boolean announced = speech.followsAside || before.endsInPause();
      return filled || announced ? Support.CONFIRMED : Support.GAP;
    }
    // Some senders mark every packet. A payload is unpacked only if the clock gives cause.
    boolean late = speech.clock() - before.clock() > before.samples + Frame.SAMPLES;
    boolean resumes = speech.packet.marked && !before.packet.marked;
    return resumes || (late && before.endsInPause()) ? Support.NONE : Support.UNBROKEN;
  }

  /** Returns the gap, corrected by any step in the floor of the lags that outweighs its support. */
  private long byFloors(SpeechPacket speech, SpeechPacket before, long gap, Support support) {
    long step = clock.step(speech, end + gap, ahead, rate);
    if (Math.abs(step) <= support.doubted || (step < 0 && gap < Frame.SAMPLES / 2)) {
      return gap;
    }
    long jitter = clock.jitter();
    // The two clocks may drift apart by a hundredth. A few last packets may simply be late.
    boolean outweighs = Math.abs(step) > support.overruled + 2 * jitter + gap / 100;
    boolean borneOut = step < 0 || support != Support.UNBROKEN || ahead.get(4) != null;
    if (!outweighs || !borneOut || step > LONGEST_HOLD) {
      if (Math.abs(step) > Math.max(Support.GAP.doubted, (borneOut ? 1 : 3) * jitter)) {
        doubt(step);
      }
      return gap;
    }
    long measured = Math.max(0, gap + step);
    long lost = lostTime(speech, before);
    if (Math.abs(measured - lost) < PRECISION + jitter) {
      return lost;
    }
    if (lost > measured) {
      speech.lostPackets = 0; // There was no time to send them: the numbers leapt too.
    }
    return measured < PRECISION + jitter ? 0 : wholeFrames(measured);
  }

  /** Measures a gap by two packets alone, so that anything under five frames may be jitter. */
  private static long byArrivals(SpeechPacket speech, SpeechPacket before) {
    boolean timed = speech.timed && before.timed;
    long gap = timed ? wholeFrames(speech.clock() - before.clock() - before.samples) : 0;
    return gap < 5 * Frame.SAMPLES ? lostTime(speech, before) : gap;
  }

  private static long lostTime(SpeechPacket speech, SpeechPacket before) {
    return speech.lostPackets * before.samples;
  }

  private static long wholeFrames(long time) {
    return (time + Frame.SAMPLES / 2) / Frame.SAMPLES * Frame.SAMPLES;
  }

  private void doubt(long step) {
    String difference = GapLimit.seconds(Math.abs(step)) + (step > 0 ? " more" : " less");
    noteOnce(
        "doubt",
        "the capture's clock shows "
            + difference
            + " than the timestamps; here and at any like place they are followed");
  }

  private void noteOnce(String kind, String remark) {
    if (said.add(kind)) {
      warnings.note(where() + remark);
    }
  }

  private void damage(SpeechPacket speech, String problem) throws IOException {
    warnings.damage(speech.packet.arrival.offset(), where() + problem);
  }

  private String where() {
    return "stream " + id + " at " + GapLimit.seconds(end) + ": ";
  }
}
