package io.speechbeam.codec.internal.format.rtp.packets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins IP fragments, in any order. When too many datagrams are unfinished, the oldest goes. */
final class Reassembler {
  private static final int MAX_DATAGRAM = 65_535;
  private static final int MAX_HELD_BYTES = 4 << 20;
  private static final int OVERHEAD = 256;

  /** After this long an identification number belongs to another datagram. */
  private static final long LIFETIME = 30 * Arrival.SECOND;

  record Key(Address source, Address destination, int protocol, int identification) {}

  private static final class Datagram {
    final BitSet received = new BitSet();
    byte[] bytes = new byte[0];
    int length = Integer.MAX_VALUE;
    long started;
    int fragments;
  }

  private final Map<Key, Datagram> unfinished = new LinkedHashMap<>();
  private int heldBytes;
  private long unjoined;

  /** Returns how many fragments have not become part of a whole datagram. */
  long unjoined() {
    return unjoined;
  }

  /** Takes a fragment, and returns the datagram's body if that is now complete. */
  @Nullable Bytes add(Key key, int offset, boolean more, Bytes fragment, long micros) {
    int end = offset + fragment.length();
    unjoined++;
    if (end > MAX_DATAGRAM) {
      return null;
    }
    Datagram datagram = unfinished.remove(key);
    heldBytes -= datagram == null ? 0 : cost(datagram);
    if (datagram == null || Math.abs(micros - datagram.started) > LIFETIME) {
      datagram = new Datagram();
      datagram.started = micros;
    }
    if (datagram.bytes.length < end) {
      datagram.bytes = Arrays.copyOf(datagram.bytes, end);
    }
    System.arraycopy(fragment.copy(), 0, datagram.bytes, offset, fragment.length());
    datagram.received.set(offset, end);
    datagram.fragments++;
    if (!more) {
      datagram.length = end;
    }
    if (datagram.received.nextClearBit(0) >= datagram.length) {
      unjoined -= datagram.fragments;
      return new Bytes(datagram.bytes, 0, datagram.length);
    }
    unfinished.put(key, datagram);
    heldBytes += cost(datagram);
    for (Iterator<Datagram> oldest = unfinished.values().iterator(); heldBytes > MAX_HELD_BYTES; ) {
      heldBytes -= cost(oldest.next());
      oldest.remove();
    }
    return null;
  }

  private static int cost(Datagram datagram) {
    return OVERHEAD + datagram.bytes.length;
  }
}
