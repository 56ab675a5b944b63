package io.speechbeam.pipelines.convert;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.FrameType;
import java.util.LinkedHashMap;
import java.util.Map;

/** The totals of a stream. */
final class StreamSummary {
  private final FrameCounts counts = new FrameCounts();
  private final long[] speechByMode = new long[AmrMode.values().length];

  void add(Frame frame) {
    counts.add(frame);
    if (frame.codec() == Codec.AMR && frame.type() == FrameType.SPEECH) {
      speechByMode[frame.mode().index()]++;
    }
  }

  long samples() {
    return counts.samples();
  }

  long frames() {
    return counts.frames();
  }

  double seconds() {
    return (double) counts.samples() / Codec.SAMPLE_RATE;
  }

  long bitsPerSecond() {
    return counts.samples() == 0 ? 0 : Math.round(counts.bits() / seconds());
  }

  /** Returns the number of frames of each kind that occurs. */
  Map<String, Long> kinds() {
    Map<String, Long> kinds = new LinkedHashMap<>();
    for (FrameType type : FrameType.values()) {
      if (counts.frames(type) > 0) {
        kinds.put(type.id(), counts.frames(type));
      }
    }
    return kinds;
  }

  /** Returns the number of speech frames in each AMR mode that occurs. */
  Map<String, Long> modes() {
    Map<String, Long> modes = new LinkedHashMap<>();
    for (AmrMode mode : AmrMode.values()) {
      if (speechByMode[mode.index()] > 0) {
        modes.put(mode.label(), speechByMode[mode.index()]);
      }
    }
    return modes;
  }

  /** Returns whether a frame has parameters worth listing, as opposed to samples or nothing. */
  static boolean hasParameters(Frame frame) {
    return !frame.codec().isSampleBased() && frame.size() > 0 && frame.type() != FrameType.NO_DATA;
  }
}
