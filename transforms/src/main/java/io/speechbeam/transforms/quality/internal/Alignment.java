package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Finds a delay by phase-transform cross-correlation (Knapp and Carter, IEEE Trans. ASSP 24(4),
 * 1976). Plain correlation follows the strong low harmonics, whose phase a codec's high-pass filter
 * shifts; here every frequency from 500 to 3400 Hz has one vote.
 */
public final class Alignment {
  /** The longest delay that is found, in either direction. */
  public static final int MAX_DELAY = 8 * Codec.SAMPLE_RATE;

  private static final int SIZE = 1 << 18;
  private static final int BLOCK = SIZE - 2 * MAX_DELAY;

  /** The cut ends of two signals would correlate like a pair of clicks, so they are faded. */
  private static final int FADE = 256;

  private Alignment() {}

  /** Returns by how many samples {@code degraded} is late. */
  public static int delay(Signal reference, Signal degraded) throws IOException {
    DoubleFFT_1D fft = new DoubleFFT_1D(SIZE);
    double[] cross = crossSpectrum(reference, degraded, fft);
    for (int k = 0; k < SIZE; k += 2) {
      double hertz = k / 2.0 * Codec.SAMPLE_RATE / SIZE;
      double magnitude = Math.sqrt(cross[k] * cross[k] + cross[k + 1] * cross[k + 1]);
      double weight = hertz >= 500 && hertz <= 3400 && magnitude > 0 ? 1 / magnitude : 0;
      cross[k] *= weight;
      cross[k + 1] *= weight;
    }
    fft.realInverse(cross, false);
    long earliest = -Math.min(MAX_DELAY, reference.length());
    long latest = Math.min(MAX_DELAY, degraded.length());
    int best = 0;
    for (int delay = (int) earliest; delay <= latest; delay++) {
      // By magnitude, because some equipment inverts the signal.
      if (Math.abs(cross[MAX_DELAY + delay]) > Math.abs(cross[MAX_DELAY + best])) {
        best = delay;
      }
    }
    return best;
  }

  /** Sums over blocks of the reference, each against the degraded signal around it. */
  private static double[] crossSpectrum(Signal reference, Signal degraded, DoubleFFT_1D fft)
      throws IOException {
    double[] cross = new double[SIZE];
    double[] x = new double[SIZE];
    double[] y = new double[SIZE];
    short[] samples = new short[SIZE];
    long end = Math.min(reference.length(), degraded.length() + MAX_DELAY);
    for (long at = 0; at < end; at += BLOCK) {
      load(reference, at, BLOCK, samples, x);
      load(degraded, at - MAX_DELAY, SIZE, samples, y);
      fft.realForward(x);
      fft.realForward(y);
      for (int k = 2; k < SIZE; k += 2) {
        cross[k] += x[k] * y[k] + x[k + 1] * y[k + 1];
        cross[k + 1] += x[k] * y[k + 1] - x[k + 1] * y[k];
      }
    }
    return cross;
  }

  private static void load(Signal signal, long at, int count, short[] samples, double[] target)
      throws IOException {
    signal.read(at, samples, count);
    Dsp.toUnit(samples, target, count);
    Arrays.fill(target, count, SIZE, 0);
    int first = (int) Math.max(0, -at);
    int last = (int) Math.min(count, signal.length() - at) - 1;
    for (int n = 0; n < FADE && first + n <= last; n++) {
      double gain = 0.5 - 0.5 * StrictMath.cos(Math.PI * (n + 0.5) / FADE);
      target[first + n] *= gain;
      target[last - n] *= gain;
    }
  }
}
