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

  /** For each input of the span, its weight in each of the five outputs. */
  private static final double[] TAPS = taps();

  private final SlidingBuffer input = new SlidingBuffer();
  private final SlidingBuffer output;
  private double[] block = new double[0];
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
    int groups = Math.max(0, Math.floorDiv(input.available() - SPAN, 4) + 1);
    if (block.length < 5 * groups) {
      block = new double[5 * groups];
    }
    for (int group = 0; group < groups; group++) {
      filter(input.array(), input.start() + 4 * group, block, 5 * group);
    }
    input.advance(4 * groups);
    int count = (int) Math.min(5L * groups, (5 * received + 3) / 4 - sent);
    output.append(block, count);
    sent += count;
  }

  private static void filter(double[] x, int from, double[] y, int to) {
    double y0 = 0;
    double y1 = 0;
    double y2 = 0;
    double y3 = 0;
    double y4 = 0;
    for (int i = 0; i < SPAN; i++) {
      double sample = x[from + i];
      y0 += sample * TAPS[i];
      y1 += sample * TAPS[SPAN + i];
      y2 += sample * TAPS[2 * SPAN + i];
      y3 += sample * TAPS[3 * SPAN + i];
      y4 += sample * TAPS[4 * SPAN + i];
    }
    y[to] = y0;
    y[to + 1] = y1;
    y[to + 2] = y2;
    y[to + 3] = y3;
    y[to + 4] = y4;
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
