package io.speechbeam.codec.internal.format.rtp.timeline;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.codec.internal.format.rtp.payload.PayloadFormat;
import io.speechbeam.codec.internal.format.rtp.payload.PayloadSyntax;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a flow's speech into a frame for every 20 ms. Between packets, as much time as the missing
 * ones would have filled is lost, and the rest is silence.
 */
public final class Timeline implements FrameReader {
  private final Placement placement;
  private final Omissions omissions;
  private final Warnings warnings;
  private final String outputId;
  private final boolean wholeFrames;
  private @Nullable SpeechPacket speech;
  private PayloadSyntax.Frames frames = frame -> {};

  /** The format of the last frame or of the one being filled, which gaps continue. */
  private PayloadFormat format = PayloadFormat.ALAW;

  /** Samples given so far, those in an unfinished frame included. */
  private long position;

  /** How far the timeline has been put off so that no audio is overlaid. */
  private long shift;

  /** Where the rest of the packet starts. */
  private long start;

  /** How many of the packet's samples are left. */
  private int left;

  private long lostFrom;
  private long lostTo;

  private Timeline(
      SpeechPackets packets, Warnings warnings, String id, String outputId, boolean wholeFrames) {
    this.placement = new Placement(packets, warnings, id);
    this.omissions = packets.omissions();
    this.warnings = warnings;
    this.outputId = outputId;
    this.wholeFrames = wholeFrames;
  }

  /** Returns the frames of a stream that stands alone. The last one may be short. */
  public static Timeline of(SpeechPackets packets, Warnings warnings, String id) {
    return new Timeline(packets, warnings, id, id, false);
  }

  /** Returns the frames of a stream that is part of a call, with the last one filled up. */
  public static Timeline inCall(
      SpeechPackets packets, Warnings warnings, String id, String callId) {
    return new Timeline(packets, warnings, id, callId, true);
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    int filled = 0;
    while (filled < Frame.SAMPLES) {
      if (left == 0 || speech == null) {
        if (!advance(filled, frame)) {
          break;
        }
        continue;
      }
      long gap = start - position;
      format = gap == 0 || (filled == 0 && gap < Frame.SAMPLES) ? speech.format : format;
      // G.729 can lose one half of a frame, so its gaps are spliced like its speech.
      if (filled == 0 && gap >= Frame.SAMPLES && format != PayloadFormat.G729) {
        frame.set(format.codec, isLost(Frame.SAMPLES) ? FrameType.LOST : FrameType.NO_DATA);
        position += Frame.SAMPLES;
        return true;
      }
      if (!(format.syntax instanceof PayloadSyntax.Spliced spliced)) {
        frames.next(frame);
        pass(Frame.SAMPLES);
        return true;
      }
      if (gap > 0) {
        filled = pad(spliced, frame, filled);
      } else {
        int count = Math.min(Frame.SAMPLES - filled, left);
        spliced.copy(speech.payload, speech.samples - left, count, frame, filled);
        pass(count);
        filled += count;
      }
    }
    if (filled > 0 && format.syntax instanceof PayloadSyntax.Spliced spliced) {
      while (wholeFrames && filled < Frame.SAMPLES) {
        filled = pad(spliced, frame, filled);
      }
      spliced.close(format.codec, frame, filled);
    }
    return filled > 0;
  }

  private int pad(PayloadSyntax.Spliced spliced, Frame frame, int filled) {
    spliced.pad(isLost(spliced.unit()), frame, filled);
    position += spliced.unit();
    return filled + spliced.unit();
  }

  /** Returns whether the middle of the next so many samples is in the time of missing packets. */
  private boolean isLost(int samples) {
    long middle = position + samples / 2;
    return middle >= lostFrom && middle < lostTo;
  }

  private void pass(int samples) {
    position += samples;
    start += samples;
    left -= samples;
  }

  /** Takes the next packet, less any part that repeats earlier ones. */
  private boolean advance(int filled, Frame scratch) throws IOException {
    SpeechPacket last = speech;
    SpeechPacket next = placement.next();
    if (next == null) {
      omissions.report(warnings, outputId);
      return false;
    }
    speech = next;
    left = next.samples;
    start = startOf(next, filled);
    frames =
        next.format.syntax instanceof PayloadSyntax.Framed framed
            ? framed.unpack(next.payload)
            : frame -> {};
    for (int unit = next.format.syntax.unit(); start < position && left > 0; start += unit) {
      frames.next(scratch);
      left -= unit;
    }
    long gap = start - position;
    long lost = last == null ? 0 : Math.min(gap, next.lostPackets * last.samples);
    lost = next.followsOtherCodec ? gap : lost;
    // Speech that breaks off was lost at once; in a pause it is the new speech that is missed.
    lostFrom = lost > 0 && last != null && last.endsInPause() ? start - lost : position;
    lostTo = lostFrom + lost;
    return true;
  }

  /** Returns where a packet starts, on the grid of its units and clear of earlier audio. */
  private long startOf(SpeechPacket next, int filled) {
    long wanted = next.start + shift;
    int unit = next.format.syntax.unit();
    // One frame cannot hold two codecs.
    boolean completesFrame = filled > 0 && next.format.codec != format.codec;
    long earliest = completesFrame ? position + Frame.SAMPLES - filled : position;
    // A sender that takes its timestamps from a clock makes them jitter.
    int jitter = unit == 1 ? Math.min(Frame.SAMPLES, next.samples) / 2 : unit * 3 / 4;
    if (Math.abs(wanted - earliest) < jitter && next.lostPackets == 0 && !completesFrame) {
      return earliest;
    }
    if (wanted < earliest && (completesFrame || !next.repeats)) {
      shift += earliest - wanted;
      return earliest;
    }
    return Math.floorDiv(wanted + unit / 2, unit) * unit;
  }
}
