package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.internal.format.rtp.flows.FlowKey;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A stream, with the times by the capture's clock at which it had speech. */
final class Leg {
  /** Another stream may take over in a longer pause, as music does during a hold. */
  private static final long PAUSE = Arrival.SECOND;

  private static final int MAX_SPANS = 64;

  private record Span(long from, long to) {}

  final CapturedStream stream;
  private final List<Span> spans = new ArrayList<>();

  /** Reads the whole stream. */
  Leg(CapturedStream stream) throws IOException {
    this.stream = stream;
    stream.packets().forEachTime(this::add);
    if (spans.isEmpty()) {
      spans.add(new Span(0, 0));
    }
  }

  FlowKey key() {
    return stream.flow().key();
  }

  long start() {
    return spans.get(0).from;
  }

  long end() {
    return spans.get(spans.size() - 1).to;
  }

  /** Returns for how long both had speech at once. */
  long overlap(Leg other) {
    long overlap = 0;
    for (Span span : other.start() < end() && start() < other.end() ? spans : List.<Span>of()) {
      for (Span theirs : other.spans) {
        overlap += Math.max(0, Math.min(span.to, theirs.to) - Math.max(span.from, theirs.from));
      }
    }
    return overlap;
  }

  private void add(long micros) {
    if (spans.isEmpty() || (micros > end() + PAUSE && spans.size() < MAX_SPANS)) {
      spans.add(new Span(micros, micros));
    } else if (micros > end()) {
      spans.set(spans.size() - 1, new Span(spans.get(spans.size() - 1).from, micros));
    }
  }
}
