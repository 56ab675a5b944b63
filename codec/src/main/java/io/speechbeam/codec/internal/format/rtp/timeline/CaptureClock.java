package io.speechbeam.codec.internal.format.rtp.timeline;

import io.speechbeam.codec.Codec;
import java.util.Arrays;

/**
 * Checks the timeline against the times at which packets were captured.
 *
 * <p>A packet's lag is its time of capture less its place on the timeline. A network can delay a
 * packet but never hasten it, so the least lag among many packets, their floor, is free of jitter.
 * Drift moves the floor slowly. It steps only where the timeline has gained or missed time.
 */
final class CaptureClock {
  private static final int SECOND = Codec.SAMPLE_RATE;

  /** The packets on either side whose floor measures a step. */
  private static final int NEAR = 50;

  /** The packets behind whose floor shows that a drop is not just a queue draining. */
  private static final int FAR = 1500;

  /** A smaller change of the lag from one packet to the next is not looked into. */
  private static final int LEAST_STEP = SECOND / 50;

  private final long[] lags = new long[FAR];
  private long recorded;

  /** Takes note of a packet that has been placed. */
  void record(SpeechPacket packet) {
    if (packet.timed) {
      lags[(int) (recorded++ % FAR)] = packet.clock() - packet.start;
    }
  }

  /** Returns by how much recent packets were typically later than the earliest. */
  long jitter() {
    long[] recent = new long[(int) Math.min(NEAR, recorded)];
    Arrays.setAll(recent, this::lag);
    Arrays.sort(recent);
    return recent.length == 0 ? 0 : recent[(recent.length - 1) / 2] - recent[0];
  }

  /**
   * Returns the lasting step in the lag if the first packet ahead were to start here: positive if
   * more time has passed than the timeline shows, negative if less, and 0 for jitter.
   */
  long step(SpeechPacket packet, long start, Lookahead ahead, TimestampRate rate) {
    long own = packet.timed && recorded > 0 ? packet.clock() - start - lag(0) : 0;
    if (Math.abs(own) < LEAST_STEP) {
      return 0;
    }
    long before = floorBehind(NEAR);
    long after = floorAhead(packet, start, ahead, rate, NEAR, own < 0);
    long near = after - before;
    if (Long.signum(near) != Long.signum(own) || Math.abs(near) < LEAST_STEP) {
      return 0;
    }
    // A rise that later packets undo was a queue, and so was a drop that undoes an earlier rise.
    long lasting =
        near > 0
            ? Math.max(0, floorAhead(packet, start, ahead, rate, Integer.MAX_VALUE, false) - before)
            : Math.min(0, after - floorBehind(FAR));
    // The near floors have less drift in them, so where both agree theirs is the better figure.
    boolean agreed = Math.abs(near - lasting) <= Math.min(SECOND / 10, Math.abs(lasting) / 4);
    // It must have happened mostly here, and not a little earlier.
    return 3 * Math.abs(own) < Math.abs(lasting) ? 0 : agreed ? near : lasting;
  }

  private long lag(int age) {
    return lags[(int) ((recorded - 1 - age) % FAR)];
  }

  private long floorBehind(int packets) {
    long floor = Long.MAX_VALUE;
    for (int age = 0; age < Math.min(packets, recorded); age++) {
      floor = Math.min(floor, lag(age));
    }
    return floor;
  }

  /**
   * Returns the floor of the packets ahead, up to the next place where the timeline or the clock
   * may itself be at fault. While a queue drains, the lag also drops at each true pause; so unless
   * this one {@code isDrop}, such a place counts only once packets have come at their own pace.
   */
  private long floorAhead(
      SpeechPacket first,
      long start,
      Lookahead ahead,
      TimestampRate rate,
      int packets,
      boolean isDrop) {
    long firstLag = first.clock() - start;
    long floor = firstLag;
    long lastLag = firstLag;
    long position = start;
    long enough = isDrop ? Long.MIN_VALUE : floorBehind(NEAR);
    SpeechPacket last = first;
    for (int i = 1; i < packets && floor > enough; i++) {
      SpeechPacket next = ahead.get(i);
      if (next == null) {
        break;
      }
      long advance = rate.advance(last, next);
      position += advance;
      if (next.timed) {
        long lag = next.clock() - position;
        long elapsed = last.clock() - first.clock();
        boolean paced = elapsed >= SECOND / 2 && firstLag - floor < elapsed / 4;
        boolean breaks =
            advance > last.samples + SECOND / 20 || next.clock() < last.clock() - SECOND;
        if (breaks && (isDrop ? lag < lastLag - SECOND / 10 : paced && lag < floor - SECOND / 4)) {
          break;
        }
        floor = Math.min(floor, lag);
        lastLag = lag;
      }
      last = next;
    }
    return floor;
  }
}
