package io.speechbeam.transforms.quality.internal.signal;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * A signal's active speech level by ITU-T P.56 method B.
 *
 * @param dbov the level while speech is active; 0 dBov is a mean square of full scale
 * @param activityPercent the share of the time in which it is active
 */
public record SpeechLevel(double dbov, double activityPercent) {
  private static final int THRESHOLDS = 15;
  private static final int SMOOTHING_MS = 30;
  private static final int HANGOVER_MS = 200;
  private static final double MARGIN_DB = 15.9;

  /** An idle A-law channel swings between -8 and 8; dither and a constant offset swing less. */
  private static final int IDLE_SWING = 16;

  /** Measures a signal; empty if it is silent, or holds only clicks. */
  public static Optional<SpeechLevel> of(Signal signal) throws IOException {
    Meter meter = new Meter(signal.rate() / 1000);
    short[] block = new short[2048];
    for (long at = 0; at < signal.length(); at += block.length) {
      int count = (int) Math.min(block.length, signal.length() - at);
      signal.read(at, block, count);
      meter.accept(block, count);
    }
    return meter.level();
  }

  /** The level if activity were judged at some threshold, and its excess over the margin. */
  private record Point(double level, double excess) {
    Point halfwayTo(Point other) {
      return new Point((level + other.level) / 2, (excess + other.excess) / 2);
    }
  }

  private static final class Meter {
    private final long[] active = new long[THRESHOLDS];
    private final long[] activeUntil = new long[THRESHOLDS];
    private final double smoothing;
    private final int hangover;
    private double smoothed;
    private double envelope;
    private double energy;
    private long samples;
    private int lowest = Short.MAX_VALUE;
    private int highest = Short.MIN_VALUE;

    Meter(int samplesAMillisecond) {
      smoothing = StrictMath.exp(-1.0 / (SMOOTHING_MS * samplesAMillisecond));
      hangover = HANGOVER_MS * samplesAMillisecond;
    }

    void accept(short[] block, int count) {
      long squares = 0;
      for (int i = 0; i < count; i++, samples++) {
        int sample = block[i];
        squares += (long) sample * sample;
        lowest = Math.min(lowest, sample);
        highest = Math.max(highest, sample);
        smoothed = smoothing * smoothed + (1 - smoothing) * Math.abs(sample);
        envelope = smoothing * envelope + (1 - smoothing) * smoothed;
        // In units of one step the thresholds are 1, 2, 4 and so on. Each that is reached is
        // credited with its whole hangover, and what lies past the end is taken back later.
        int reached = Math.min(THRESHOLDS - 1, Math.getExponent(envelope));
        long until = samples + 1 + hangover;
        for (int j = 0; j <= reached; j++) {
          active[j] += until - Math.max(samples, activeUntil[j]);
          activeUntil[j] = until;
        }
      }
      energy += squares * 0x1p-30;
      if (envelope < 1e-100) { // Long silence would decay into subnormal numbers, which are slow.
        smoothed = 0;
        envelope = 0;
      }
    }

    Optional<SpeechLevel> level() {
      Arrays.setAll(active, j -> active[j] - Math.max(0, activeUntil[j] - samples));
      if (highest - lowest <= IDLE_SWING || active[0] == 0 || point(0).excess < 0) {
        return Optional.empty();
      }
      for (int j = 1; j < THRESHOLDS && active[j] > 0; j++) {
        if (point(j).excess <= 0) {
          double level = search(point(j - 1), point(j));
          double activity = 100 * energy / samples / StrictMath.pow(10, level / 10);
          return Optional.of(new SpeechLevel(level, activity));
        }
      }
      return Optional.empty();
    }

    private Point point(int j) {
      double level = 10 * StrictMath.log10(energy / active[j]);
      double threshold = 20 * StrictMath.log10(Math.scalb(1.0, j - THRESHOLDS));
      return new Point(level, level - threshold - MARGIN_DB);
    }

    /**
     * Finds where the excess is zero, as the ITU-T's speech voltmeter does. Its bisection moves a
     * bound to the new midpoint and so can stall, until the widening tolerance ends it.
     */
    private static double search(Point below, Point above) {
      double tolerance = 0.5;
      if (Math.abs(above.excess) < tolerance) {
        return above.level;
      }
      if (Math.abs(below.excess) < tolerance) {
        return below.level;
      }
      Point lower = below;
      Point upper = above;
      Point middle = lower.halfwayTo(upper);
      for (int pass = 1; Math.abs(middle.excess) > tolerance; pass++) {
        tolerance *= pass >= 20 ? 1.1 : 1;
        if (middle.excess > tolerance) {
          middle = middle.halfwayTo(upper);
          lower = middle;
        } else if (middle.excess < -tolerance) {
          middle = middle.halfwayTo(lower);
          upper = middle;
        }
      }
      return middle.level;
    }
  }
}
