package io.speechbeam.transforms.quality.internal;

import java.util.Arrays;

/** One frame's linear predictor, for the log-likelihood ratio and the cepstral distance. */
final class Predictor {
  static final int ORDER = 10;

  private static final double MAX_RATIO = 2;
  private static final double MAX_DISTANCE = 10;
  private static final double CEPSTRAL_DECIBELS = Dsp.DECIBELS * Math.sqrt(2);

  private final double[] correlation = new double[ORDER + 1];
  private final double[] filter = new double[ORDER + 1];
  private final double[] previous = new double[ORDER + 1];
  private final double[] cepstrum = new double[ORDER + 1];
  private final double[] terms = new double[FrameMeasures.LENGTH];
  private boolean silent;
  private double ownResidual;

  /**
   * Analyzes a windowed frame that is followed by {@link #ORDER} zeros.
   *
   * @param flat whether its samples were all the same, as in digital silence
   * @param allZero whether they were all zero
   */
  void analyze(double[] frame, int length, boolean flat, boolean allZero) {
    silent = allZero;
    if (flat) {
      correlatePairwise(frame, length);
    } else {
      correlate(frame, length);
    }
    solve();
    for (int n = 1; n <= ORDER; n++) {
      double sum = 0;
      for (int k = 1; k < n; k++) {
        sum += k * cepstrum[k] * filter[n - k];
      }
      cepstrum[n] = -filter[n] - sum / n;
    }
  }

  /** Adds to the analysis what only a reference needs. */
  void prepareAsReference() {
    ownResidual = residual(filter);
  }

  /** Returns the log-likelihood ratio with this as the reference. */
  double logLikelihoodRatio(Predictor degraded) {
    double ratio = residual(degraded.filter) / ownResidual;
    return ratio > 0 ? Math.min(MAX_RATIO, Math.log(ratio)) : MAX_RATIO;
  }

  double cepstralDistance(Predictor other) {
    if (silent || other.silent) {
      return MAX_DISTANCE;
    }
    double sum = 0;
    for (int n = 1; n <= ORDER; n++) {
      double difference = cepstrum[n] - other.cepstrum[n];
      sum += difference * difference;
    }
    double distance = CEPSTRAL_DECIBELS * Math.sqrt(sum);
    return distance < MAX_DISTANCE ? distance : MAX_DISTANCE;
  }

  /** One pass with a sum for each lag, so that the additions do not wait for each other. */
  private void correlate(double[] x, int length) {
    double r0 = 0;
    double r1 = 0;
    double r2 = 0;
    double r3 = 0;
    double r4 = 0;
    double r5 = 0;
    double r6 = 0;
    double r7 = 0;
    double r8 = 0;
    double r9 = 0;
    double r10 = 0;
    for (int n = 0; n < length; n++) {
      double sample = x[n];
      r0 += sample * sample;
      r1 += sample * x[n + 1];
      r2 += sample * x[n + 2];
      r3 += sample * x[n + 3];
      r4 += sample * x[n + 4];
      r5 += sample * x[n + 5];
      r6 += sample * x[n + 6];
      r7 += sample * x[n + 7];
      r8 += sample * x[n + 8];
      r9 += sample * x[n + 9];
      r10 += sample * x[n + 10];
    }
    correlation[0] = r0;
    correlation[1] = r1;
    correlation[2] = r2;
    correlation[3] = r3;
    correlation[4] = r4;
    correlation[5] = r5;
    correlation[6] = r6;
    correlation[7] = r7;
    correlation[8] = r8;
    correlation[9] = r9;
    correlation[10] = r10;
  }

  /**
   * A flat frame is just the window, whose predictor is so ill-conditioned that the rounding of
   * these sums shows in the fifth digit of a file's LLR. Pairwise sums round less. Their order is
   * NumPy's, with which the reference values were computed.
   */
  private void correlatePairwise(double[] x, int length) {
    for (int lag = 0; lag <= ORDER; lag++) {
      for (int n = 0; n < length - lag; n++) {
        terms[n] = x[n] * x[n + lag];
      }
      correlation[lag] = sumOfTerms(0, length - lag);
    }
  }

  private double sumOfTerms(int from, int count) {
    if (count > 128) {
      int half = count / 16 * 8;
      return sumOfTerms(from, half) + sumOfTerms(from + half, count - half);
    }
    double[] t = terms;
    int whole = count / 8 * 8;
    for (int n = 8; n < whole; n++) {
      t[from + n % 8] += t[from + n];
    }
    double sum = 0;
    if (whole > 0) {
      sum += (t[from] + t[from + 1]) + (t[from + 2] + t[from + 3]);
      sum += (t[from + 4] + t[from + 5]) + (t[from + 6] + t[from + 7]);
    }
    for (int n = whole; n < count; n++) {
      sum += t[from + n];
    }
    return sum;
  }

  /** The Levinson-Durbin recursion. */
  private void solve() {
    Arrays.fill(filter, 0);
    filter[0] = 1;
    double error = correlation[0];
    for (int order = 1; order <= ORDER; order++) {
      for (int k = 1; k < order; k++) {
        previous[k] = filter[k];
        terms[k] = filter[k] * correlation[order - k];
      }
      double reflection = -(correlation[order] + sumOfTerms(1, order - 1)) / error;
      for (int k = 1; k < order; k++) {
        filter[k] += reflection * previous[order - k];
      }
      filter[order] = reflection;
      error *= 1 - reflection * reflection;
    }
  }

  /** Returns the energy that an inverse filter leaves of this frame. */
  private double residual(double[] inverse) {
    double sum = 0;
    for (int i = 0; i <= ORDER; i++) {
      double row = 0;
      for (int j = 0; j <= ORDER; j++) {
        row += correlation[Math.abs(i - j)] * inverse[j];
      }
      sum += inverse[i] * row;
    }
    return sum;
  }
}
