package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FrameReader;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns placed packets into a frame for every 20 ms. Between packets, as much time as the missing
 * ones would have filled is lost, and the rest is silence.
 */
final class Timeline implements FrameReader {
  private static final short ALAW_SILENCE = 0xD5;
  private static final short ULAW_SILENCE = 0xFF;

  private final Placement placement;
  private Placement.@Nullable Speech speech;
  private FrameReader frames = frame -> false;

  /** The codec of the last frame, which gaps continue. */
  private Codec codec = Codec.PCM;

  private boolean inPause;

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

  Timeline(Placement placement) {
    this.placement = placement;
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    int filled = 0;
    while (filled < Frame.SAMPLES) {
      if (left == 0) {
        if (!advance(filled, frame)) {
          break;
        }
      } else if (filled == 0 && start - position >= Frame.SAMPLES) {
        long middle = position + Frame.SAMPLES / 2;
        frame.set(
            codec, middle >= lostFrom && middle < lostTo ? FrameType.LOST : FrameType.NO_DATA);
        position += Frame.SAMPLES;
        return true;
      } else if (speech != null && speech.format.codec.isSampleBased() && filled == 0) {
        codec = speech.format.codec;
        filled = fill(frame, 0, speech);
      } else if (speech != null && filled > 0) {
        filled = fill(frame, filled, speech);
      } else {
        frames.read(frame);
        codec = frame.codec();
        inPause = frame.type().isSid() || frame.type() == FrameType.NO_DATA;
        pass(Frame.SAMPLES);
        return true;
      }
    }
    if (filled > 0) {
      frame.set(codec, FrameType.SPEECH, filled);
      inPause = false;
    }
    return filled > 0;
  }

  /** Adds G.711 samples, or silence up to the packet's start, and returns the new count. */
  private int fill(Frame frame, int filled, Placement.Speech source) {
    short[] values = frame.values();
    if (start > position) {
      int count = (int) Math.min(Frame.SAMPLES - filled, start - position);
      Arrays.fill(
          values, filled, filled + count, codec == Codec.ALAW ? ALAW_SILENCE : ULAW_SILENCE);
      position += count;
      return filled + count;
    }
    int count = Math.min(Frame.SAMPLES - filled, left);
    int offset = source.samples - left;
    for (int i = 0; i < count; i++) {
      values[filled + i] = (short) (source.packet.payload[offset + i] & 0xFF);
    }
    pass(count);
    return filled + count;
  }

  private void pass(int samples) {
    position += samples;
    start += samples;
    left -= samples;
  }

  /** Takes the next packet, less any part that repeats earlier ones. */
  private boolean advance(int filled, Frame scratch) throws IOException {
    int lastDuration = speech == null ? 0 : speech.samples;
    Placement.Speech next = placement.next();
    if (next == null) {
      return false;
    }
    speech = next;
    left = next.samples;
    start = next.start + shift;
    frames = next.format.unpack(next.packet.payload);
    boolean sampled = next.format.codec.isSampleBased();
    // One frame cannot hold two codecs.
    boolean completesFrame = filled > 0 && next.format.codec != codec;
    long earliest = completesFrame ? position + Frame.SAMPLES - filled : position;
    // A sender that takes its timestamps from a clock makes them jitter.
    int jitter = sampled ? Math.min(Frame.SAMPLES, left) / 2 : Frame.SAMPLES * 3 / 4;
    if (Math.abs(start - earliest) < jitter && next.lostPackets == 0 && !completesFrame) {
      start = earliest;
    } else if (start < earliest && (completesFrame || !next.repeats)) {
      shift += earliest - start;
      start = earliest;
    } else if (!sampled) {
      start = Math.floorDiv(start + Frame.SAMPLES / 2, Frame.SAMPLES) * Frame.SAMPLES;
    }
    while (start < position && left > 0) {
      int passed = sampled ? (int) Math.min(left, position - start) : Frame.SAMPLES;
      frames.read(scratch);
      start += passed;
      left -= passed;
    }
    long lost = Math.min(start - position, next.lostPackets * lastDuration);
    if (next.followsOtherCodec) {
      lost = start - position;
    }
    // Speech that breaks off was lost at once; in a pause it is the new speech that is missed.
    lostFrom = inPause ? start - lost : position;
    lostTo = lostFrom + lost;
    return true;
  }
}
