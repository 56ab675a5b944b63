package io.speechbeam.codec.internal.format.rtp.timeline;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The packet that is being placed, and those after it. */
final class Lookahead {
  /** About 40 s of speech, in which a queue in the network has time to drain. */
  private static final int PACKETS = 2048;

  private static final int BYTES = 4 << 20;

  private final SpeechPackets source;
  private final @Nullable SpeechPacket[] ring = new SpeechPacket[PACKETS];
  private final ClockPace pace = new ClockPace();
  private int first;
  private int count;
  private long bytes;

  Lookahead(SpeechPackets source) {
    this.source = source;
  }

  /** Moves on by one packet, or to the first. */
  void advance() throws IOException {
    SpeechPacket done = get(0);
    if (done != null) {
      bytes -= done.payload.length;
      ring[first] = null;
      first = (first + 1) % PACKETS;
      count--;
    }
    while (count < PACKETS && bytes < BYTES) {
      SpeechPacket next = source.next();
      if (next == null) {
        break;
      }
      SpeechPacket last = get(count - 1);
      if (last != null) {
        dropWrongTime(get(count - 2), last, next);
        pace.add(last, next);
      }
      ring[(first + count++) % PACKETS] = next;
      bytes += next.payload.length;
    }
  }

  /** Returns the packet that is being placed for 0, a later one, or null past the last in view. */
  @Nullable SpeechPacket get(int distance) {
    return distance >= 0 && distance < count ? ring[(first + distance) % PACKETS] : null;
  }

  /** Returns how the capture's clock has behaved, up to the last packet in view. */
  ClockPace pace() {
    return pace;
  }

  /** A packet can be late, but not seconds earlier than both of its neighbours. */
  private static void dropWrongTime(
      @Nullable SpeechPacket before, SpeechPacket packet, SpeechPacket after) {
    if (before != null
        && packet.clock() + Codec.SAMPLE_RATE < Math.min(before.clock(), after.clock())) {
      packet.timed = false;
    }
  }
}
