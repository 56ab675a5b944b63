package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A first reading of a stream, which tells what it carries and how much of it arrived. */
final class Survey {
  /** With more payload types it is another protocol that only starts like RTP. */
  private static final int MAX_TYPES = 24;

  private final FlowKey key;
  private final Map<Integer, Verdict> verdicts = new LinkedHashMap<>();
  private final long duplicates;
  private long packets;
  private long lost;

  Survey(Flow flow, Overrides overrides) throws IOException {
    key = flow.key();
    Map<Integer, Evidence> byType = new LinkedHashMap<>();
    Sequencer sequencer = flow.inOrder();
    for (RtpPacket packet = sequencer.next(); packet != null; ) {
      RtpPacket next = sequencer.next();
      byType.computeIfAbsent(packet.type, unused -> new Evidence()).add(packet, next);
      packets++;
      lost += packet.missingBefore;
      packet = next;
    }
    duplicates = sequencer.duplicates();
    byType.forEach(
        (type, evidence) ->
            verdicts.put(
                type,
                byType.size() > MAX_TYPES
                    ? Verdict.aside("packets of ever-changing types")
                    : new Identification(type, flow.declaration(type), evidence)
                        .decide(overrides)));
  }

  /** Returns what each payload type is. */
  Map<Integer, Verdict> verdicts() {
    return verdicts;
  }

  /** Returns the codec with which the speech starts, or null if there is none. */
  @Nullable Codec firstCodec() {
    for (Verdict verdict : verdicts.values()) {
      PayloadFormat format = verdict.format();
      if (format != null) {
        return format.codec;
      }
    }
    return null;
  }

  String description() {
    StringJoiner payloads = new StringJoiner(" and ");
    verdicts.forEach(
        (type, verdict) -> {
          PayloadFormat format = verdict.format();
          if (format != null) {
            payloads.add(format.title + " as type " + type);
          }
        });
    String counts = packets + " packets, " + lost + " lost";
    return key
        + ", "
        + payloads
        + ", "
        + counts
        + (duplicates == 0 ? "" : ", " + duplicates + " duplicated");
  }
}
