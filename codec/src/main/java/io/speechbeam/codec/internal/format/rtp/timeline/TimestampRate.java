package io.speechbeam.codec.internal.format.rtp.timeline;

/**
 * How fast a sender's timestamps really run, as a multiple of the codec's rate. Some run at twice
 * or half of it, and some stand still. Where they step by other than the payload's duration, the
 * next run of unbroken speech shows whether that is their way.
 */
final class TimestampRate {
  /** So many like steps in a row are not pauses. */
  private static final int RUN = 4;

  private static final int SEARCHED = 200;

  /** The steps that are measured at most; jitter hardly shows in the time of so many. */
  private static final int MEASURED = 100;

  /** Steps that differ by less than this share are alike. */
  private static final double ALIKE = 0.15;

  private double rate = 1;

  /** Returns 1 for a sender that keeps to the standard, and 0 for timestamps that stand still. */
  double value() {
    return rate;
  }

  /** Returns the time from the start of one packet to the start of the next, by the sender. */
  long advance(SpeechPacket from, SpeechPacket to) {
    return rate == 0
        ? from.samples * (1 + to.lostPackets)
        : (long) Math.rint(from.stepTo(to) / rate);
  }

  /** Returns the timestamp that the sender would give to a time after a packet's start. */
  int timestampAfter(SpeechPacket packet, long time) {
    return packet.timestamp
        + (int) Math.round(rate * (double) time * packet.format.ticksInSample());
  }

  /** Takes the step from the last packet that was placed to the first of those ahead. */
  void update(SpeechPacket last, SpeechPacket current, Lookahead ahead) {
    if (Math.abs(last.stepTo(current) - rate * last.samples) < 1) {
      return;
    }
    int run = 0;
    double pattern = 0;
    SpeechPacket from = last;
    for (int i = 0; i < SEARCHED; i++) {
      SpeechPacket to = ahead.get(i);
      if (to == null || to.format != current.format) {
        break;
      }
      double ratio = ratio(from, to);
      run = isAlike(ratio, pattern) ? run + 1 : 1;
      pattern = run == 1 ? ratio : pattern;
      if (run == RUN) {
        rate = isAlike(pattern, rate) && rate != 1 ? rate : measure(ahead, i - RUN + 1, pattern);
        return;
      }
      from = to;
    }
    rate = last.format == current.format ? rate : 1;
  }

  /** Returns the rate that the steps like this one have, from a packet ahead on. */
  private static double measure(Lookahead ahead, int start, double pattern) {
    if (pattern <= 0 || pattern == 1) {
      return Math.max(0, pattern);
    }
    double byPayloads = 0;
    double byTimestamps = 0;
    double byClock = 0;
    double spread = 0;
    SpeechPacket from = ahead.get(start);
    for (int i = start + 1; i <= start + MEASURED && from != null; i++) {
      SpeechPacket to = ahead.get(i);
      if (to != null && isAlike(ratio(from, to), pattern)) {
        spread = Math.max(spread, Math.abs(ratio(from, to) - pattern));
        byPayloads += from.samples;
        byTimestamps += from.stepTo(to);
        long elapsed = to.clock() - from.clock();
        // A hold says nothing about the rate.
        boolean held = Math.abs(elapsed) > 10 * Math.max(1, pattern) * from.samples;
        byClock += held ? from.samples : (double) elapsed;
      }
      from = to;
    }
    double mean = byTimestamps / byPayloads;
    double round = Math.rint(2 * mean) / 2;
    double measured = round > 0 && Math.abs(mean - round) <= spread ? round : mean;
    // The clock has to side with the payloads. Without one, only a doubled rate is assumed.
    boolean sides = Math.abs(byClock - byPayloads) < Math.abs(byClock - byTimestamps);
    return sides && (byClock > byPayloads / 2 || measured == 2) ? measured : 1;
  }

  /** Returns a step as a multiple of the payload before it, or NaN unless speech went on. */
  private static double ratio(SpeechPacket from, SpeechPacket to) {
    boolean unbroken = to.followsDirectly() && from.format == to.format && !from.endsInPause();
    return unbroken ? from.stepTo(to) / from.samples : Double.NaN;
  }

  private static boolean isAlike(double ratio, double pattern) {
    return Math.abs(ratio - pattern) <= ALIKE * Math.abs(pattern);
  }
}
