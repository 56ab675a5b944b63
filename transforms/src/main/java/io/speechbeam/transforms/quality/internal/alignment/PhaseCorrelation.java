package io.speechbeam.transforms.quality.internal.alignment;

import io.speechbeam.codec.Codec;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Span;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Phase-transform cross-correlation (Knapp and Carter, IEEE Trans. ASSP 24(4), 1976) of 8 kHz
 * signals. Plain correlation follows the strong low harmonics, whose phase a codec's high-pass
 * filter shifts; here every frequency from 500 to 3400 Hz has one vote.
 */
final class PhaseCorrelation {
  /** The cut ends of two signals would correlate like a pair of clicks, so they are faded. */
  private static final int FADE = 256;

  /** A peak's own ripples reach this far. */
  private static final int PEAK_WIDTH = 40;

  /** Some equipment inverts the signal, but more often a trough is only a ripple of the peak. */
  private static final double TROUGH_WEIGHT = 0.75;

  /** A plan holds only tables, so threads can share it. There is one for each size in use. */
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  private final Signal reference;
  private final Signal degraded;
  private final int reach;
  private final DoubleFFT_1D fft;
  private final short[] samples;
  private final double[] x;
  private final double[] y;

  /** The cross spectrum, and then the correlation: index {@code reach} is the expected delay. */
  private final double[] cross;

  /** A highest or lowest point of the correlation, to a fraction of a sample. */
  record Peak(double delay, double height) {}

  /**
   * What a search found.
   *
   * @param delay the whole number of samples that fits best
   * @param clarity how many times better it fits than any delay that is not beside it
   * @param upright the peak there, which counts if the signal has kept its polarity
   * @param inverted the trough there, which counts if it has not
   */
  record Result(int delay, double clarity, Peak upright, Peak inverted) {
    /** Unrelated speech does not reach this clarity. */
    private static final double CLEAR = 1.5;

    boolean isClear() {
      return clarity > CLEAR;
    }
  }

  /** Prepares searches of {@code reach} samples either way, with transforms of {@code size}. */
  PhaseCorrelation(Signal reference, Signal degraded, int size, int reach) {
    this.reference = reference;
    this.degraded = degraded;
    this.reach = reach;
    fft = PLANS.computeIfAbsent(size, points -> new DoubleFFT_1D(points));
    samples = new short[size];
    x = new double[size];
    y = new double[size];
    cross = new double[size];
  }

  /** Finds a span of the reference around an expected delay. Silence gives that delay, unclear. */
  Result search(Span span, int expected) throws IOException {
    correlate(span, expected);
    int first = (int) Math.max(0, reach - expected - span.end());
    int last = (int) Math.min(2L * reach, reach - expected + degraded.length() - span.start());
    int best = reach;
    for (int i = first; i <= last; i++) {
      best = fit(i) > fit(best) ? i : best;
    }
    double rival = Double.MIN_NORMAL;
    for (int i = first; i <= last; i++) {
      rival = Math.abs(i - best) > PEAK_WIDTH ? Math.max(rival, fit(i)) : rival;
    }
    int origin = expected - reach;
    return new Result(
        origin + best, fit(best) / rival, peak(best, 1, origin), peak(best, -1, origin));
  }

  private double fit(int index) {
    return cross[index] < 0 ? -TROUGH_WEIGHT * cross[index] : cross[index];
  }

  /** Looks between the samples, in steps of a sixteenth, up to three samples either way. */
  private Peak peak(int index, int sign, int origin) {
    int before = Interpolator.TAPS / 2 - 1;
    Peak best = new Peak(origin + index, 0);
    for (double place = index - 3; place <= index + 3; place += 1.0 / 16) {
      double[] weights = Interpolator.weights(place - Math.floor(place));
      int from = (int) Math.floor(place) - before;
      double sum = 0;
      for (int n = 0; n < weights.length; n++) {
        sum += weights[n] * cross[Math.floorMod(from + n, cross.length)];
      }
      best = sign * sum > best.height ? new Peak(origin + place, sign * sum) : best;
    }
    return best;
  }

  /** Sums over blocks of the span, each against the degraded signal around it. */
  private void correlate(Span span, int expected) throws IOException {
    int size = cross.length;
    int block = size - 2 * reach;
    long end = Math.min(span.end(), degraded.length() - expected + reach);
    Arrays.fill(cross, 0);
    for (long at = span.start(); at < end; at += block) {
      load(reference, at, (int) Math.min(block, span.end() - at), x);
      load(degraded, at + expected - reach, size, y);
      for (int k = 2; k < size; k += 2) {
        cross[k] += x[k] * y[k] + x[k + 1] * y[k + 1];
        cross[k + 1] += x[k] * y[k + 1] - x[k + 1] * y[k];
      }
    }
    for (int k = 0; k < size; k += 2) {
      double hertz = k / 2.0 * Codec.SAMPLE_RATE / size;
      double magnitude = Math.sqrt(cross[k] * cross[k] + cross[k + 1] * cross[k + 1]);
      double weight = hertz >= 500 && hertz <= 3400 && magnitude > 0 ? 1 / magnitude : 0;
      cross[k] *= weight;
      cross[k + 1] *= weight;
    }
    fft.realInverse(cross, false);
  }

  private void load(Signal signal, long at, int count, double[] spectrum) throws IOException {
    signal.read(at, samples, count);
    for (int n = 0; n < spectrum.length; n++) {
      spectrum[n] = n < count ? samples[n] : 0;
    }
    int first = (int) Math.max(0, -at);
    int last = (int) Math.max(-1, Math.min(count, signal.length() - at) - 1);
    for (int n = 0; n < FADE && first + n <= last; n++) {
      double gain = 0.5 - 0.5 * StrictMath.cos(Math.PI * (n + 0.5) / FADE);
      spectrum[first + n] *= gain;
      spectrum[last - n] *= gain;
    }
    fft.realForward(spectrum);
  }
}
