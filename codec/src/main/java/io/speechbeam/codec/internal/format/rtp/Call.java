package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Warnings;
import io.speechbeam.codec.internal.format.rtp.packets.Address;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import io.speechbeam.codec.internal.format.rtp.packets.Endpoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The legs of one call. Those of a side take turns; the first side to start is the left one. */
final class Call {
  /** A new leg may begin while the last packets of the old one are on their way. */
  private static final long HANDOVER = Arrival.SECOND / 2;

  private static final int MAX_LEGS = 256;

  private final List<Leg> left = new ArrayList<>();
  private final List<Leg> right = new ArrayList<>();

  Call(Leg first) {
    left.add(first);
  }

  Leg first() {
    return left.get(0);
  }

  long end() {
    return legs().mapToLong(Leg::end).max().orElse(0);
  }

  /** Returns SIP's name for it, or nothing. */
  String name() {
    return legs()
        .map(leg -> leg.stream.flow().call())
        .filter(n -> !n.isEmpty())
        .findFirst()
        .orElse("");
  }

  boolean isOneWay() {
    return right.isEmpty();
  }

  /**
   * Takes in the legs of a call that starts no earlier, unless two would speak at once on a side.
   */
  boolean absorb(Call later) {
    boolean fits = left.size() + right.size() + later.legs().count() <= MAX_LEGS;
    if (!fits || later.legs().anyMatch(this::clashes)) {
      return false;
    }
    later.legs().forEach(leg -> sideOf(leg).add(leg));
    return true;
  }

  /** Returns it as one stream, which has two channels if it has both sides. */
  AudioStream stream(Warnings warnings) {
    CapturedStream first = first().stream;
    if (legs().count() == 1) {
      return first.alone(warnings);
    }
    List<List<Leg>> sides = isOneWay() ? List.of(left) : List.of(left, right);
    Codec codec =
        legs()
            .map(leg -> leg.stream.codec())
            .filter(Codec::isWideband)
            .findFirst()
            .orElse(first.codec());
    String description =
        isOneWay() ? describe(left) : "left: " + describe(left) + "; right: " + describe(right);
    return new AudioStream(first.id(), codec, description, () -> new CallReader(sides, warnings))
        .withChannels(sides.size())
        .withOrigin(first.origin());
  }

  private Stream<Leg> legs() {
    return Stream.concat(left.stream(), right.stream());
  }

  private boolean clashes(Leg leg) {
    return sideOf(leg).stream().anyMatch(other -> other.overlap(leg) > HANDOVER);
  }

  /** The sender's address tells the side; where both ends are on one host, its port does. */
  private List<Leg> sideOf(Leg leg) {
    Endpoint sender = first().key().source();
    Address receiver = first().key().destination().address();
    boolean same =
        sender.address().equals(receiver)
            ? leg.key().source().equals(sender)
            : leg.key().source().address().equals(sender.address());
    return same ? left : right;
  }

  private static String describe(List<Leg> side) {
    return side.stream()
        .sorted(Comparator.comparingLong(Leg::start))
        .map(leg -> leg.stream.description())
        .collect(Collectors.joining(", then "));
  }
}
