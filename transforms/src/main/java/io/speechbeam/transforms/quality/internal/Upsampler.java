package io.speechbeam.transforms.quality.internal;

import java.util.Arrays;

/**
 * Resamples 8 kHz to STOI's 10 kHz with the Kaiser-windowed sinc that its published scores depend
 * on. Four samples in give five out, with no delay; the signal is zero outside its ends.
 */
final class Upsampler {
  private static final int HALF_LENGTH = 182;
  private static final double BETA = 5.65326;

  /** A group of five outputs needs this many inputs before its first, and this many in all. */
  private static final int HISTORY = 36;

  private static final int SPAN = 76;

  /** The groups that are filtered together, which fit the processor's first cache. */
  private static final int GROUPS = 400;

  /** For each of a group's five outputs, the weights of the span's inputs. */
  private static final double[] TAPS = taps();

  private final SlidingBuffer input = new SlidingBuffer();
  private final SlidingBuffer output;
  private final double[][] lanes = new double[4][GROUPS + SPAN / 4];
  private final double[][] shifted = new double[4][GROUPS];
  private final double[][] phases = new double[5][GROUPS];
  private final double[] block = new double[5 * GROUPS];
  private long received;
  private long sent;

  Upsampler(SlidingBuffer output) {
    this.output = output;
    input.append(new double[HISTORY], HISTORY);
  }

  void accept(double[] samples, int count) {
    received += count;
    input.append(samples, count);
    drain();
  }

  void finish() {
    input.append(new double[SPAN], SPAN);
    drain();
  }

  private void drain() {
    while (input.available() >= SPAN) {
      int groups = Math.min(GROUPS, (input.available() - SPAN) / 4 + 1);
      filter(input.array(), input.start(), groups);
      input.advance(4 * groups);
      int count = (int) Math.min(5L * groups, (5 * received + 3) / 4 - sent);
      output.append(block, count);
      sent += count;
    }
  }

  /**
   * Works on all groups at once, four taps at a time. The JIT compiler turns a loop into vector
   * instructions only if all its arrays have the same index, hence the shifted copies.
   */
  private void filter(double[] x, int from, int groups) {
    for (int i = 0; i < 4 * (groups - 1) + SPAN; i++) {
      lanes[i & 3][i >> 2] = x[from + i];
    }
    for (double[] phase : phases) {
      Arrays.fill(phase, 0, groups, 0);
    }
    for (int tap = 0; tap < SPAN; tap += 4) {
      for (int lane = 0; lane < 4; lane++) {
        System.arraycopy(lanes[lane], tap / 4, shifted[lane], 0, groups);
      }
      for (int phase = 0; phase < 5; phase++) {
        addFourTaps(phase * SPAN + tap, phases[phase], groups);
      }
    }
    for (int phase = 0; phase < 5; phase++) {
      double[] sums = phases[phase];
      for (int group = 0; group < groups; group++) {
        block[5 * group + phase] = sums[group];
      }
    }
  }

  private void addFourTaps(int first, double[] sums, int groups) {
    double[] x0 = shifted[0];
    double[] x1 = shifted[1];
    double[] x2 = shifted[2];
    double[] x3 = shifted[3];
    double t0 = TAPS[first];
    double t1 = TAPS[first + 1];
    double t2 = TAPS[first + 2];
    double t3 = TAPS[first + 3];
    for (int n = 0; n < groups; n++) {
      sums[n] += (t0 * x0[n] + t1 * x1[n]) + (t2 * x2[n] + t3 * x3[n]);
    }
  }

  /** Every tap of the 40 kHz filter belongs to exactly one of the five phases. */
  private static double[] taps() {
    double[] taps = new double[5 * SPAN];
    Arrays.setAll(taps, i -> tap(4 * (i / SPAN) - 5 * (i % SPAN - HISTORY)));
    double scale = 5 / Arrays.stream(taps).sum();
    Arrays.setAll(taps, i -> scale * taps[i]);
    return taps;
  }

  private static double tap(int t) {
    if (Math.abs(t) > HALF_LENGTH) {
      return 0;
    }
    double angle = Math.PI * t / 5;
    double edge = (double) t / HALF_LENGTH;
    return (t == 0 ? 1 : StrictMath.sin(angle) / angle) * bessel(BETA * Math.sqrt(1 - edge * edge));
  }

  /** The modified Bessel function of order zero, by its power series. */
  private static double bessel(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; k < 30; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
