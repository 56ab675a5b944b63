package io.speechbeam.codec.internal.format.rtp.payload;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.internal.format.rtp.flows.Flow;
import io.speechbeam.codec.internal.format.rtp.flows.RtpPacket;
import io.speechbeam.codec.internal.format.rtp.flows.Sequencer;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** A first reading of a flow, which tells what it carries and how much of it arrived. */
public final class Survey {
  /** With more payload types it is another protocol that only starts like RTP. */
  private static final int MAX_TYPES = 24;

  private static final Verdict NOT_RTP =
      new Verdict(
          Verdict.Kind.ASIDE, null, "packets of ever-changing types", Codec.SAMPLE_RATE, false);

  /**
   * The verdict on a stretch of packets.
   *
   * @param index that of its first packet with a payload, in sending order
   * @param arrival that packet's
   */
  public record Finding(int type, long index, Arrival arrival, Verdict verdict) {}

  private final List<Finding> findings = new ArrayList<>();

  /** By payload type, and then by the index of a stretch's first packet. */
  private final Map<Integer, NavigableMap<Long, Verdict>> verdicts = new HashMap<>();

  private final long duplicates;
  private long packets;
  private long lost;

  /** Reads the whole flow. */
  public Survey(Flow flow, Overrides overrides) throws IOException {
    Map<Integer, Stretches> byType = new HashMap<>();
    Sequencer sequencer = flow.inOrder();
    for (RtpPacket packet = sequencer.next(); packet != null && byType.size() <= MAX_TYPES; ) {
      RtpPacket next = sequencer.next();
      byType.computeIfAbsent(packet.type, t -> new Stretches(flow, t, overrides)).add(packet, next);
      packets++;
      lost += packet.missingBefore();
      packet = next;
    }
    duplicates = sequencer.duplicates();
    if (byType.size() > MAX_TYPES) {
      findings.add(new Finding(0, 0, new Arrival(0, Arrival.UNTIMED), NOT_RTP));
    } else {
      byType.forEach(this::record);
      findings.sort(Comparator.comparingLong(Finding::index));
    }
  }

  /** Returns the findings in sending order. */
  public List<Finding> findings() {
    return findings;
  }

  /** Returns what a packet of the flow is. */
  public Verdict verdictOn(RtpPacket packet) {
    NavigableMap<Long, Verdict> ofType = verdicts.get(packet.type);
    Map.Entry<Long, Verdict> stretch = ofType == null ? null : ofType.floorEntry(packet.index());
    return stretch == null ? NOT_RTP : stretch.getValue();
  }

  /** Returns the formats of its speech and the counts of its packets, for people. */
  public String description() {
    Set<String> payloads = new LinkedHashSet<>();
    for (Finding finding : findings) {
      PayloadFormat format = finding.verdict.format();
      if (format != null) {
        payloads.add(format.title + " as type " + finding.type);
      }
    }
    return String.join(" and ", payloads)
        + (", " + packets + " packets, " + lost + " lost")
        + (duplicates == 0 ? "" : ", " + duplicates + " duplicated");
  }

  private void record(int type, Stretches ofType) {
    List<Stretches.Stretch> stretches = ofType.finish();
    List<Verdict> judged = ofType.judge();
    NavigableMap<Long, Verdict> byStart = new TreeMap<>();
    for (int i = 0; i < stretches.size(); i++) {
      RtpPacket first = stretches.get(i).evidence().first;
      byStart.put(stretches.get(i).start(), judged.get(i));
      findings.add(new Finding(type, first.index(), first.arrival, judged.get(i)));
    }
    verdicts.put(type, byStart);
  }
}
