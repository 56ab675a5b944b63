package io.speechbeam.codec.internal.format.rtp.payload;

import io.speechbeam.codec.internal.format.rtp.flows.Declaration;
import io.speechbeam.codec.internal.format.rtp.flows.Flow;
import io.speechbeam.codec.internal.format.rtp.flows.RtpPacket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a flow's packets of one payload type into stretches, and judges each. A packet's look is the
 * format that it seems to be in, or an {@link Oddity}. A stretch ends where several packets in a
 * row have another look than its own; one odd packet is only damage within it.
 */
final class Stretches {
  private static final int CHANGE = 4;
  private static final int MAX_UNDECIDED = 32;
  private static final int MAX_STRETCHES = 256;

  /** Up to this length, a payload has no speech and fits too many formats to have a look. */
  private static final int FEATURELESS = 2;

  private static final List<PayloadFormat> SELF_EVIDENT =
      List.copyOf(EnumSet.range(PayloadFormat.AMR_ALIGNED, PayloadFormat.HR_BARE));

  private enum Oddity {
    TAGGED,
    RANDOM,
    UNKNOWN
  }

  private record Sighting(RtpPacket packet, @Nullable RtpPacket next, @Nullable Enum<?> look) {}

  /** Packets from the one with this index in the flow, and what was declared for them. */
  record Stretch(long start, Declaration declared, Evidence evidence) {}

  private final Flow flow;
  private final int type;
  private final Overrides overrides;
  private final List<PayloadFormat> named = new ArrayList<>();
  private final List<Stretch> stretches = new ArrayList<>();

  /** The latest packets, which may be the start of the next stretch. */
  private final List<Sighting> undecided = new ArrayList<>();

  private @Nullable Enum<?> look;
  private int lastLength;

  Stretches(Flow flow, int type, Overrides overrides) {
    this.flow = flow;
    this.type = type;
    this.overrides = overrides;
    named.addAll(overrides.forType(type));
    if (Encodings.assigned(type).isEmpty()) {
      named.addAll(overrides.forUnassigned());
    }
    flow.declarations(type).forEach(d -> named.addAll(PayloadFormat.forEncoding(d.encoding())));
    named.addAll(PayloadFormat.forEncoding(Encodings.assigned(type)));
  }

  void add(RtpPacket packet, @Nullable RtpPacket next) {
    Enum<?> seen = lookOf(packet.payload, Evidence.step(packet, next));
    undecided.add(new Sighting(packet, next, seen));
    boolean continues =
        seen == null ? undecided.size() == 1 && packet.payload.length == lastLength : seen == look;
    if (continues || undecided.size() == MAX_UNDECIDED) {
      settle();
    } else if (looks().size() == CHANGE) {
      begin(packet);
    }
  }

  /** Returns the stretches, once all packets are in. */
  List<Stretch> finish() {
    // Even one last packet is kept apart if it may be encrypted. A shorter one is just the rest.
    if (undecided.stream()
        .anyMatch(s -> s.look == Oddity.TAGGED && s.packet.payload.length > lastLength)) {
      begin(undecided.get(undecided.size() - 1).packet);
    }
    settle();
    return stretches;
  }

  /** Returns a verdict for each stretch. What one stretch shows is evidence for the others. */
  List<Verdict> judge() {
    Set<PayloadFormat> any = EnumSet.allOf(PayloadFormat.class);
    List<Verdict> apart = stretches.stream().map(stretch -> judge(stretch, any, null)).toList();
    if (apart.size() == 1) {
      return apart;
    }
    Map<PayloadFormat, Long> payloads = new EnumMap<>(PayloadFormat.class);
    Map<PayloadFormat, Long> clearPayloads = new EnumMap<>(PayloadFormat.class);
    long all = 0;
    for (int i = 0; i < apart.size(); i++) {
      Stretch stretch = stretches.get(i);
      PayloadFormat format = apart.get(i).format();
      long tried = stretch.evidence.tried;
      all += tried;
      if (format != null) {
        payloads.merge(format, tried, Long::sum);
        if (!format.isG711()
            || (tried >= Identification.MANY_PACKETS && !stretch.evidence.bytes.looksRandom())) {
          clearPayloads.merge(format, tried, Long::sum);
        }
      }
    }
    long needed = Math.min(Identification.MANY_PACKETS, (all + 1) / 2);
    payloads.values().removeIf(count -> count < needed);
    Set<PayloadFormat> credible = new HashSet<>(named);
    credible.addAll(payloads.keySet());
    PayloadFormat clear =
        clearPayloads.entrySet().stream()
            .filter(entry -> credible.contains(entry.getKey()))
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(null);
    return stretches.stream().map(stretch -> judge(stretch, credible, clear)).toList();
  }

  private Verdict judge(
      Stretch stretch, Set<PayloadFormat> credible, @Nullable PayloadFormat clear) {
    return new Identification(type, stretch.declared, stretch.evidence, credible, clear)
        .decide(overrides);
  }

  private List<Enum<?>> looks() {
    List<Enum<?>> looks = new ArrayList<>();
    for (Sighting sighting : undecided) {
      if (sighting.look != null) {
        looks.add(sighting.look);
      }
    }
    return looks;
  }

  /** Makes the undecided packets the start of a stretch, under the SDP that held for the last. */
  private void begin(RtpPacket last) {
    List<Enum<?>> looks = looks();
    boolean isFirstLook = look == null;
    look = Collections.max(looks, Comparator.comparingInt(l -> Collections.frequency(looks, l)));
    if (stretches.isEmpty() || (!isFirstLook && stretches.size() < MAX_STRETCHES)) {
      open(last);
    }
    settle();
  }

  private void open(RtpPacket last) {
    RtpPacket first = undecided.get(0).packet;
    stretches.add(new Stretch(first.index(), flow.declarationFor(last), new Evidence(first)));
  }

  /** Adds the undecided packets to the last stretch. */
  private void settle() {
    if (stretches.isEmpty()) {
      open(undecided.get(0).packet);
    }
    Evidence evidence = stretches.get(stretches.size() - 1).evidence;
    for (Sighting sighting : undecided) {
      evidence.add(sighting.packet, sighting.next);
      lastLength = sighting.packet.payload.length;
    }
    undecided.clear();
  }

  /** Returns null where a payload says nothing either way. */
  private @Nullable Enum<?> lookOf(byte[] payload, int step) {
    if (payload.length <= FEATURELESS) {
      return null;
    }
    if (look instanceof PayloadFormat current
        && current.syntax instanceof PayloadSyntax.Framed
        && current.syntax.samples(payload) > 0
        && (undecided.isEmpty() || current.syntax.isTypical(payload))) {
      return current;
    }
    for (PayloadFormat format : named.isEmpty() ? SELF_EVIDENT : named) {
      int samples = format.syntax.samples(payload);
      if (format.syntax instanceof PayloadSyntax.Spliced) {
        return lookAs(format, payload, samples, step);
      }
      boolean evident = !named.isEmpty() || !format.lacksStructure() || step == samples;
      if (samples > 0 && evident && format.syntax.isTypical(payload)) {
        return format;
      }
    }
    return Oddity.UNKNOWN;
  }

  private static @Nullable Enum<?> lookAs(
      PayloadFormat format, byte[] payload, int samples, int step) {
    if (Encryption.hasTag(format, payload.length, step)) {
      return Oddity.TAGGED;
    }
    if (format.isG711()) {
      return Encryption.looksRandom(payload) ? Oddity.RANDOM : format;
    }
    // Encrypted, G.729's descriptor is as long as speech and a descriptor are in the clear.
    return step == samples && !format.syntax.endsInPause(payload) ? format : null;
  }
}
