package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.codec.internal.format.GapLimit;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks a stream's speech packets, and finds from its timestamp where in time each belongs. */
final class Placement {
  /** A longer gap is believed only if the capture's clock shows it too. */
  private static final long BELIEVED_GAP = 60L * Codec.SAMPLE_RATE;

  private static final long MICROS_IN_SAMPLE = Arrival.SECOND / Codec.SAMPLE_RATE;

  /** A packet of speech. */
  static final class Speech {
    final RtpPacket packet;
    final PayloadFormat format;
    final int samples;

    /** How many packets before it are missing or cannot be decoded. */
    final long lostPackets;

    /** Whether another codec came before it, whose timestamps may count at another rate. */
    final boolean followsOtherCodec;

    /** Where it starts, in samples from the stream's start. */
    long start;

    /** Whether the part of it that overlaps earlier packets is a copy of them. */
    boolean repeats;

    private Speech(RtpPacket packet, PayloadFormat format, int samples, long lost, boolean other) {
      this.packet = packet;
      this.format = format;
      this.samples = samples;
      this.lostPackets = lost;
      this.followsOtherCodec = other;
    }
  }

  private final Sequencer packets;
  private final Map<Integer, Verdict> verdicts;
  private final Warnings warnings;
  private final String id;
  private final GapLimit gaps = new GapLimit();
  private @Nullable Speech previous;
  private @Nullable Speech following;

  /** The timestamp that stands for the start of the previous packet. */
  private int previousTimestamp;

  /** Where the packets so far end. */
  private long end;

  private boolean reportedUnfit;
  private boolean reportedStepBack;
  private boolean reportedRedundancy;

  Placement(Sequencer packets, Map<Integer, Verdict> verdicts, Warnings warnings, String id)
      throws IOException {
    this.packets = packets;
    this.verdicts = verdicts;
    this.warnings = warnings;
    this.id = id;
    this.following = nextSpeech();
  }

  /** Returns the next packet, which may overlap those before it, or null at the end. */
  @Nullable Speech next() throws IOException {
    Speech speech = following;
    if (speech == null) {
      return null;
    }
    following = nextSpeech();
    int timestamp = speech.packet.timestamp;
    if (previous != null) {
      int advance = timestamp - previousTimestamp;
      int dueTimestamp = previousTimestamp + (int) (end - previous.start);
      long gap = previous.start + advance - end;
      if (isStray(speech, gap, dueTimestamp)) {
        damage(speech, "a packet's timestamp is out of line, and is ignored");
        timestamp = dueTimestamp;
        gap = 0;
      } else if (-gap >= Math.min(Frame.SAMPLES, speech.samples)) {
        speech.repeats = repeats(speech, previous, advance);
        gap = speech.repeats ? gap : stepBack(speech, previous, gap);
      } else if (gap > 0) {
        gap = stepForward(speech, previous, gap);
      }
      speech.start = end + gap;
    }
    previous = speech;
    previousTimestamp = timestamp;
    end = Math.max(end, speech.start + speech.samples);
    return speech;
  }

  /** Returns whether the next packet goes on as if this one's timestamp had not jumped. */
  private boolean isStray(Speech speech, long gap, int dueTimestamp) {
    if (following == null) {
      return false;
    }
    int room = following.packet.timestamp - dueTimestamp;
    boolean jumps = gap > room || gap < -Codec.SAMPLE_RATE;
    return jumps && room >= speech.samples && room <= BELIEVED_GAP;
  }

  /** Senders repeat frames for redundancy, and whole packets under new sequence numbers. */
  private boolean repeats(Speech speech, Speech before, int advance) {
    if (advance == 0 && Arrays.equals(speech.packet.payload, before.packet.payload)) {
      return true;
    }
    boolean redundant =
        speech.format.allowsRedundancy()
            && advance >= 0
            && Math.max(speech.samples, before.samples) > Frame.SAMPLES;
    if (redundant && !reportedRedundancy) {
      reportedRedundancy = true;
      warnings.note(
          "stream " + id + ": packets overlap, as with redundancy; each frame is taken once");
    }
    return redundant;
  }

  private long stepBack(Speech speech, Speech before, long gap) throws IOException {
    if (!reportedStepBack) {
      reportedStepBack = true;
      String step = GapLimit.seconds(-gap);
      damage(speech, "timestamps go back by " + step + "; there the capture's clock is followed");
    }
    return gaps.allow(gapByClock(speech, before));
  }

  private long stepForward(Speech speech, Speech before, long gap) throws IOException {
    long byClock = gapByClock(speech, before);
    boolean agreed = Math.abs(gap - byClock) <= gap / 10;
    if (speech.followsOtherCodec && !agreed && byClock > 0) {
      return gaps.allow(byClock);
    }
    long allowed = gaps.allow(gap <= BELIEVED_GAP || agreed ? gap : Math.min(gap, byClock));
    if (allowed < gap) {
      String jump = GapLimit.seconds(gap) + "; the gap is cut to " + GapLimit.seconds(allowed);
      damage(speech, "timestamps jump by " + jump);
    }
    return allowed;
  }

  /** Returns whole frames, and none for what may be jitter. */
  private static long gapByClock(Speech speech, Speech before) {
    long micros = speech.packet.arrival.micros() - before.packet.arrival.micros();
    long gap = micros / MICROS_IN_SAMPLE - before.samples;
    long frames = (gap + Frame.SAMPLES / 2) / Frame.SAMPLES;
    return frames < 5 ? speech.lostPackets * before.samples : frames * Frame.SAMPLES;
  }

  private @Nullable Speech nextSpeech() throws IOException {
    long lost = 0;
    boolean otherCodec = false;
    boolean afterAside = false;
    for (RtpPacket packet = packets.next(); packet != null; packet = packets.next()) {
      Verdict verdict = verdicts.getOrDefault(packet.type, Verdict.aside(""));
      PayloadFormat format = verdict.format();
      int samples = format == null ? 0 : format.samples(packet.payload);
      // What is missing amid a key press was part of it.
      lost += afterAside && verdict.isAside() ? 0 : packet.missingBefore;
      afterAside = verdict.isAside();
      if (format != null && samples > 0) {
        return new Speech(packet, format, samples, lost, otherCodec);
      }
      if (format == null) {
        otherCodec |= !verdict.isAside() && verdict.isWorthNoting();
        lost += verdict.isAside() ? 0 : 1;
      } else if (packet.cut || packet.payload.length > 1) {
        // Shorter ones are keep-alives, or comfort noise under the speech's type.
        lost++;
        reportUnfit(packet, format);
      }
    }
    return null;
  }

  private void reportUnfit(RtpPacket packet, PayloadFormat format) throws IOException {
    if (!reportedUnfit) {
      reportedUnfit = true;
      String problem = packet.cut ? "is cut short" : "is not " + format.title;
      warnings.damage(
          packet.arrival.offset(),
          "stream " + id + ": a packet " + problem + "; it and any like it count as lost");
    }
  }

  private void damage(Speech speech, String problem) throws IOException {
    String where = "stream " + id + " at " + GapLimit.seconds(end) + ": ";
    warnings.damage(speech.packet.arrival.offset(), where + problem);
  }
}
