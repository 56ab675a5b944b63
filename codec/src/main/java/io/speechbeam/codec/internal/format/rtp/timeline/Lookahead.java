package io.speechbeam.codec.internal.format.rtp.timeline;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The packet that is being placed and those after it. As they enter, it also finds out whether the
 * capture's clock is a real one: tools that make captures from text, or replay them, write zeros or
 * a fixed step.
 */
final class Lookahead {
  /** About 40 s of speech, in which a queue in the network has time to drain. */
  private static final int PACKETS = 2048;

  private static final int BYTES = 4 << 20;

  /** The clock is tested on each half second of unbroken speech. */
  private static final int TRIAL = Codec.SAMPLE_RATE / 2;

  /** A stream too short for that is tested if it has a tenth of a second. */
  private static final int SHORTEST_TRIAL = Codec.SAMPLE_RATE / 10;

  private final SpeechPackets source;
  private final @Nullable SpeechPacket[] ring = new SpeechPacket[PACKETS];
  private int first;
  private int count;
  private long bytes;

  // The trial that is going on: the time by the payloads, the timestamps and the clock.
  private long byPayloads;
  private double byTimestamps;
  private long byClock;
  private double lastStep;

  private long passed;
  private long failed;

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
        test(last, next);
      }
      ring[(first + count++) % PACKETS] = next;
      bytes += next.payload.length;
    }
  }

  /** Returns the packet that is being placed for 0, a later one, or null past the last in view. */
  @Nullable SpeechPacket get(int distance) {
    return distance >= 0 && distance < count ? ring[(first + distance) % PACKETS] : null;
  }

  /** Returns whether, in most of the speech so far, the capture's clock has kept pace. */
  boolean hasRealClock() {
    return passed + failed > 0 ? passed > failed : byPayloads >= SHORTEST_TRIAL && keepsPace();
  }

  /** Returns whether it has kept pace anywhere. */
  boolean clockEverKeptPace() {
    return passed > 0;
  }

  /** A packet can be late, but not seconds earlier than both of its neighbours. */
  private static void dropWrongTime(
      @Nullable SpeechPacket before, SpeechPacket packet, SpeechPacket after) {
    if (before != null
        && packet.clock() + Codec.SAMPLE_RATE < Math.min(before.clock(), after.clock())) {
      packet.timed = false;
    }
  }

  private void test(SpeechPacket last, SpeechPacket next) {
    double step = last.stepTo(next);
    long elapsed = next.clock() - last.clock();
    boolean regular = Math.abs(step - lastStep) <= last.samples / 2.0;
    lastStep = step;
    if (!regular
        || !next.followsDirectly()
        || !last.timed
        || !next.timed
        || Math.abs(elapsed) > TRIAL) {
      return;
    }
    byPayloads += last.samples;
    byTimestamps += step;
    byClock += elapsed;
    if (byPayloads >= TRIAL) {
      passed += keepsPace() ? 1 : 0;
      failed += keepsPace() ? 0 : 1;
      byPayloads = 0;
      byTimestamps = 0;
      byClock = 0;
    }
  }

  private boolean keepsPace() {
    return isAbout((double) byPayloads) || isAbout(byTimestamps);
  }

  /** Jitter stays within these bounds; a fixed step for packets of 10, 30 or 40 ms does not. */
  private boolean isAbout(double time) {
    return byClock > 0.7 * time && byClock < 1.4 * time;
  }
}
