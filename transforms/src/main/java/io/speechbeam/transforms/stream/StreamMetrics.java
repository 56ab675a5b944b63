package io.speechbeam.transforms.stream;

import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.FrameType;
import java.util.EnumMap;
import java.util.Map;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.metrics.Distribution;
import org.apache.beam.sdk.metrics.Metrics;

/** The Beam metrics of the stream transforms. Dashboards depend on these names. */
final class StreamMetrics {
  private static final String NAMESPACE = "speechbeam";

  static final Counter HOMING_RESETS = counter("homing_resets");
  static final Counter GAPS = counter("gaps");
  static final Counter GAP_FRAMES = counter("gap_frames");
  static final Counter BUFFER_OVERFLOWS = counter("buffer_overflows");
  static final Counter DUPLICATES = counter("duplicate_chunks");
  static final Counter STARTED = counter("streams_started");
  static final Counter JOINED_LATE = counter("streams_joined_late");
  static final Counter ENDED = counter("streams_ended");
  static final Counter IDLED = counter("streams_idled");
  static final Counter RESUMED = counter("streams_resumed");
  static final Counter FORGOTTEN = counter("streams_forgotten");
  static final Distribution STATE_BYTES = Metrics.distribution(NAMESPACE, "state_bytes");

  private static final Counter DEAD_LETTERS = counter("dead_letters");
  private static final Map<FrameType, Counter> FRAMES = new EnumMap<>(FrameType.class);

  static {
    for (FrameType type : FrameType.values()) {
      FRAMES.put(type, counter("frames_" + type.id()));
    }
  }

  private StreamMetrics() {}

  static void framesRead(FrameCounts counts) {
    FRAMES.forEach(
        (type, counter) -> {
          if (counts.frames(type) > 0) {
            counter.inc(counts.frames(type));
          }
        });
  }

  static void deadLetter(String reason) {
    DEAD_LETTERS.inc();
    counter("dead_letters_" + reason).inc();
  }

  private static Counter counter(String name) {
    return Metrics.counter(NAMESPACE, name);
  }
}
