package io.speechbeam.codec.internal.format.rtp.timeline;

import io.speechbeam.codec.Codec;

/**
 * Finds out whether the capture's clock is a real one, which keeps pace with unbroken speech. Tools
 * that make captures from text, or replay them, write zeros or a fixed step instead.
 */
final class ClockPace {
  /** The clock is tried on each half second of speech, and on all of it together. */
  private static final int TRIAL = Codec.SAMPLE_RATE / 2;

  private static final int LEAST_SPEECH = Codec.SAMPLE_RATE / 10;

  /** The time that some packets took, by each of three witnesses. */
  private static final class Times {
    double byPayloads;
    double byTimestamps;
    double byClock;

    void add(int samples, double step, long elapsed) {
      byPayloads += samples;
      byTimestamps += step;
      byClock += (double) elapsed;
    }

    /** Jitter stays within these bounds; a step of 20 ms for packets of 10 or 30 ms does not. */
    boolean agree() {
      return (byClock > 0.7 * byPayloads && byClock < 1.4 * byPayloads)
          || (byClock > 0.7 * byTimestamps && byClock < 1.4 * byTimestamps);
    }
  }

  private final Times all = new Times();
  private Times trial = new Times();

  /** The trials passed, less those failed. */
  private long score;

  private double lastStep;

  /** Whether packets are coming in a burst after a long stall. */
  private boolean draining;

  /** Returns whether the clock has kept pace so far, on the whole or in most trials. */
  boolean isReal() {
    return score > 0 || (all.byPayloads >= LEAST_SPEECH && all.agree());
  }

  /** Returns whether it at least runs at about the right speed. */
  boolean runs() {
    return all.byClock > all.byPayloads / 2 && all.byClock < 2 * all.byPayloads;
  }

  /** Takes two packets that follow one another. */
  void add(SpeechPacket last, SpeechPacket next) {
    double step = last.stepTo(next);
    long elapsed = next.clock() - last.clock();
    boolean regular = Math.abs(step - lastStep) <= last.samples / 2.0;
    lastStep = step;
    draining = Math.abs(elapsed) > TRIAL || (draining && 4 * elapsed < 3L * last.samples);
    if (regular && !draining && next.followsDirectly() && last.timed && next.timed) {
      all.add(last.samples, step, elapsed);
      trial.add(last.samples, step, elapsed);
      if (trial.byPayloads >= TRIAL) {
        score += trial.agree() ? 1 : -1;
        trial = new Times();
      }
    }
  }
}
