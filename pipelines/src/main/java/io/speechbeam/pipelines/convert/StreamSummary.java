package io.speechbeam.pipelines.convert;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import java.util.LinkedHashMap;
import java.util.Map;

/** The totals of a stream. Frames and bits are those of all its channels together. */
final class StreamSummary {
  private final AudioStream stream;
  private final FrameCounts counts = new FrameCounts();
  private final long[] narrowByMode = new long[AmrMode.values().length];
  private final long[] wideByMode = new long[AmrWbMode.values().length];

  StreamSummary(AudioStream stream) {
    this.stream = stream;
  }

  void add(Frame frame) {
    counts.add(frame);
    if (frame.type() == FrameType.SPEECH && frame.codec() == Codec.AMR) {
      narrowByMode[frame.mode().index()]++;
    } else if (frame.type() == FrameType.SPEECH && frame.codec() == Codec.AMR_WB) {
      wideByMode[frame.wideMode().index()]++;
    }
  }

  /** Returns the duration in samples at 8 kHz. */
  long samples() {
    return counts.samples() / stream.channels();
  }

  long frames() {
    return counts.frames();
  }

  double seconds() {
    return (double) samples() / Codec.SAMPLE_RATE;
  }

  long bitsPerSecond() {
    return samples() == 0 ? 0 : Math.round(counts.bits() / seconds());
  }

  boolean mixesDifferentChannels() {
    return stream.hasMixedDifferentChannels();
  }

  /** Returns the number of frames of each kind that occurs. */
  Map<String, Long> kinds() {
    Map<String, Long> kinds = new LinkedHashMap<>();
    for (FrameType type : FrameType.values()) {
      kinds.put(type.id(), counts.frames(type));
    }
    kinds.values().removeIf(count -> count == 0);
    return kinds;
  }

  /** Returns the number of speech frames in each mode of AMR or AMR-WB that occurs. */
  Map<String, Long> modes() {
    Map<String, Long> modes = new LinkedHashMap<>();
    for (AmrMode mode : AmrMode.values()) {
      modes.put(mode.label(), narrowByMode[mode.index()]);
    }
    for (AmrWbMode mode : AmrWbMode.values()) {
      modes.put(mode.label(), wideByMode[mode.index()]);
    }
    modes.values().removeIf(count -> count == 0);
    return modes;
  }

  /** Returns whether a frame has parameters worth listing, as opposed to samples or nothing. */
  static boolean hasParameters(Frame frame) {
    return !frame.codec().isSampleBased() && frame.size() > 0 && frame.type() != FrameType.NO_DATA;
  }

  /** Returns a frame's mode, or an empty text if its codec has none. */
  static String mode(Frame frame) {
    return switch (frame.codec()) {
      case AMR -> frame.mode().label();
      case AMR_WB -> frame.wideMode().label();
      default -> "";
    };
  }
}
