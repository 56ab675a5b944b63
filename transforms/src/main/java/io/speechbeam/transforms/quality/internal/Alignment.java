package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import java.io.IOException;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Finds a delay by phase-transform cross-correlation (Knapp and Carter, IEEE Trans. ASSP 24(4),
 * 1976). Plain correlation follows the strong low harmonics, whose phase a codec's high-pass filter
 * shifts; here every frequency from 500 to 3400 Hz has one vote.
 *
 * @param delay by how many samples the degraded signal is late
 * @param isClear whether that delay fits much better than any other that is not beside it
 */
public record Alignment(int delay, boolean isClear) {
  /** The longest delay that is found, in either direction. */
  public static final int MAX_DELAY = 8 * Codec.SAMPLE_RATE;

  /** What to tell a user where the delay is not clear. */
  public static final String UNCLEAR =
      "no one delay stands out; the files may be unrelated, drift, or be more than 8 s apart";

  private static final int SIZE = 1 << 18;
  private static final int BLOCK = SIZE - 2 * MAX_DELAY;

  /** The cut ends of two signals would correlate like a pair of clicks, so they are faded. */
  private static final int FADE = 256;

  /** A peak's own ripples reach this far. */
  private static final int PEAK_WIDTH = 40;

  /** Aligns two signals. If either is silent, the delay is 0. */
  public static Alignment of(Signal reference, Signal degraded) throws IOException {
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
      if (fit(cross, delay) > fit(cross, best)) {
        best = delay;
      }
    }
    double rival = 0;
    for (int delay = (int) earliest; delay <= latest; delay++) {
      if (Math.abs(delay - best) > PEAK_WIDTH) {
        rival = Math.max(rival, fit(cross, delay));
      }
    }
    return new Alignment(best, fit(cross, best) > 1.5 * rival);
  }

  /** Some equipment inverts the signal, but more often a trough is only a ripple of the peak. */
  private static double fit(double[] correlation, int delay) {
    double value = correlation[MAX_DELAY + delay];
    return value < 0 ? -0.75 * value : value;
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
