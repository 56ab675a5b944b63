package io.speechbeam.codec.internal.format.rtp;

import io.speechbeam.codec.internal.format.rtp.flows.FlowKey;
import io.speechbeam.codec.internal.format.rtp.packets.Arrival;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds which streams make up a call. First come those between the same two ports, which is all
 * that most calls need. Then, between the same two hosts, those that changed ports or that do not
 * send from the port on which they listen.
 */
final class Pairing {
  /** Without SIP, ports that come back to life after longer than this carry another call. */
  private static final long LONGEST_HOLD = 300 * Arrival.SECOND;

  /** Of the calls that a stream might belong to, only the latest few are tried. */
  private static final int TRIED = 8;

  private record Hosts(Set<Object> addresses, String call) {}

  private Pairing() {}

  /** Returns the calls in the order of their starts. Every stream is in exactly one. */
  static List<Call> calls(List<CapturedStream> streams) throws IOException {
    List<Leg> legs = new ArrayList<>();
    for (CapturedStream stream : streams) {
      legs.add(new Leg(stream));
    }
    legs.sort(Comparator.comparingLong(Leg::start));
    Map<Set<Object>, List<Call>> byPorts = new LinkedHashMap<>();
    Map<Hosts, List<Call>> byHosts = new LinkedHashMap<>();
    List<Call> found = new ArrayList<>();
    for (Leg leg : legs) {
      Set<Object> ports = either(leg.key().source(), leg.key().destination());
      Call call = new Call(leg);
      if (!join(byPorts.computeIfAbsent(ports, unused -> new ArrayList<>()), call)) {
        found.add(call);
      }
    }
    for (Call call : found) {
      FlowKey key = call.first().key();
      Hosts hosts =
          new Hosts(either(key.source().address(), key.destination().address()), call.name());
      byHosts.computeIfAbsent(hosts, unused -> new ArrayList<>()).add(call);
    }
    List<Call> calls = new ArrayList<>();
    byHosts.forEach((hosts, between) -> calls.addAll(joinAcrossPorts(hosts, between)));
    calls.sort(Comparator.comparingLong(call -> call.first().start()));
    return calls;
  }

  /** Without SIP's word, only a lone pair of opposite streams at the same time is safe to join. */
  private static List<Call> joinAcrossPorts(Hosts hosts, List<Call> calls) {
    boolean lonePair = calls.size() == 2 && areHalves(calls.get(0), calls.get(1));
    if (hosts.addresses.size() == 1 || (hosts.call.isEmpty() && !lonePair)) {
      return calls;
    }
    List<Call> joined = new ArrayList<>();
    calls.forEach(call -> join(joined, call));
    return joined;
  }

  private static boolean areHalves(Call first, Call second) {
    return first.isOneWay()
        && second.isOneWay()
        && second.first().start() <= first.end()
        && second
            .first()
            .key()
            .source()
            .address()
            .equals(first.first().key().destination().address());
  }

  /** Joins a call to an earlier one and returns true, or else adds it to them. */
  private static boolean join(List<Call> earlier, Call call) {
    for (int i = earlier.size() - 1; i >= Math.max(0, earlier.size() - TRIED); i--) {
      Call other = earlier.get(i);
      boolean same =
          (other.name().isEmpty() || call.name().isEmpty())
              ? call.first().start() - other.end() <= LONGEST_HOLD
              : other.name().equals(call.name());
      if (same && other.absorb(call)) {
        return true;
      }
    }
    earlier.add(call);
    return false;
  }

  /** Returns a key that is the same for both directions. */
  private static Set<Object> either(Object one, Object other) {
    return one.equals(other) ? Set.of(one) : Set.of(one, other);
  }
}
