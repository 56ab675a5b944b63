package io.speechbeam.codec.internal.acelp.analysis;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.testing.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded inputs that drive the encoders into saturation and into their rare decisions. */
final class HardSignals {
  private static final int[] LEVELS = {8, 30, 100, 500, 3000, 12000, 32767, 32767, 100000};
  private static final int[] FRAMES = {4, 10, 25, 60};
  private static final int KINDS = 13;

  private final Random random;

  HardSignals(long seed) {
    random = new Random(seed);
  }

  /** Returns stretches of every kind in turn, each at a level and a pitch of its own. */
  short[] pcm(int frames) {
    short[] pcm = new short[frames * Frame.SAMPLES];
    for (int start = 0, kind = 0; start < pcm.length; kind++) {
      // The voice detectors take seconds to mistake a steady sound for noise, or noise for music.
      int length = kind % 14 == 13 ? 130 : FRAMES[random.nextInt(FRAMES.length)];
      double[] stretch = stretch(kind % KINDS, length * Frame.SAMPLES);
      double level = LEVELS[random.nextInt(LEVELS.length)];
      for (int n = 0; n < stretch.length && start < pcm.length; n++) {
        pcm[start++] = (short) Math.max(-32768, Math.min(32767, level * stretch[n]));
      }
    }
    return pcm;
  }

  /** Returns runs of random modes. */
  List<AmrMode> modes(int frames) {
    List<AmrMode> modes = new ArrayList<>();
    while (modes.size() < frames) {
      AmrMode mode = AmrMode.ofIndex(random.nextInt(8));
      for (int left = 1 + random.nextInt(2) * random.nextInt(20); left > 0; left--) {
        modes.add(mode);
      }
    }
    return modes;
  }

  private double[] stretch(int kind, int length) {
    double[] samples = new double[length];
    double step = Math.PI * StrictMath.pow(random.nextDouble(), 2);
    double other = Math.PI * random.nextDouble();
    int period = random.nextBoolean() ? 141 + random.nextInt(4) : 2 + random.nextInt(168);
    long pattern = random.nextLong();
    short[] speech = kind < 2 ? Signals.speech(pattern, length / Frame.SAMPLES) : new short[0];
    for (int n = 0; n < length; n++) {
      double tone = StrictMath.sin(step * n + 0.3);
      samples[n] =
          switch (kind) {
            case 0 -> speech[n] / 500.0;
            case 1 -> speech[n] / 8000.0 + 0.02 * random.nextGaussian();
            case 2 -> 0.1 * random.nextGaussian();
            case 3 -> tone;
            case 4 -> Math.signum(tone);
            case 5 -> n < length / 2 ? pattern % 2 : 0;
            case 6 -> n % period == 0 ? 1 : 0;
            case 7 -> tone + StrictMath.sin(1.3 * step * n) + StrictMath.sin(other * n);
            case 8 -> StrictMath.sin(Math.PI / 2 * n * n / length);
            case 9 -> 2 * ((pattern >> (n % period)) & 1) - 1;
            case 10 -> tone * ((n / (5 * period)) % 2);
            case 11 -> 2.0 * (n % period) / period - 1;
            default -> resonance(samples, n, step);
          };
    }
    return samples;
  }

  private double resonance(double[] samples, int n, double step) {
    double feedback =
        n < 2 ? 0 : 1.99 * StrictMath.cos(step) * samples[n - 1] - 0.99 * samples[n - 2];
    return feedback + 0.03 * random.nextGaussian();
  }
}
