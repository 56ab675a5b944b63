package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times32;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.kernels.Kernels;
import io.speechbeam.codec.internal.kernels.PitchKernels;
import io.speechbeam.codec.internal.kernels.SignalKernels;

/**
 * Estimates the pitch lag from the weighted speech of half a frame or a whole one (clause 5.3). It
 * holds scratch space only, from which the voice activity detectors read.
 */
public final class OpenLoopPitch {
  private static final PitchKernels KERNELS = Kernels.active().analysis().pitch();

  private static final SignalKernels SIGNALS = Kernels.active().analysis().signals();
  private static final int START = Weighting.FRAME_START;

  /** The lags that are correlated: 143 down to 16. */
  private static final int LAGS = 128;

  /** A shorter lag wins unless its score is below this share of a longer one's: 0.85 in Q15. */
  private static final int SHORT_LAG_BIAS = 27853;

  /** The past and the present speech, scaled by 2^{@link #exponent}. */
  private final int[] signal = new int[START + Frame.SAMPLES];

  /** By lag, from the longest down. */
  private final int[] correlations = new int[LAGS];

  private final int[] candidateLags = new int[3];
  private final int[] candidateEnergies = new int[3];
  private int candidates;
  private int chosen;
  private int exponent;
  private int length;

  /** Whether no correlation can saturate. */
  private boolean fits;

  OpenLoopPitch() {}

  /** Correlates {@code length} samples, which start at {@code offset} in the frame, at all lags. */
  public void correlate(Weighting weighting, int offset, int length) {
    this.length = length;
    candidates = 0;
    chosen = 0;
    int[] speech = weighting.speech;
    long energy = Sums.squares(speech, offset, START + length);
    for (int n = offset; n < offset + START - MAX_LAG; n++) {
      energy -= (long) speech[n] * speech[n];
    }
    exponent = energy >= 1 << 30 ? -3 : energy < 1 << 19 ? 3 : 0;
    if (exponent == 0) {
      System.arraycopy(speech, offset, signal, 0, START + length);
    } else {
      Sums.shift(speech, offset, START + length, exponent, signal);
    }
    // No partial sum exceeds the energy of all the samples that take part.
    fits = exponent >= 0 || Sums.squares(signal, 0, START + length) < 1 << 30;
    if (fits) {
      SIGNALS.correlate(signal, START, length, signal, START - MAX_LAG, LAGS, 0, correlations, 0);
      return;
    }
    for (int i = 0; i < correlations.length; i++) {
      correlations[i] = computeCorrelation(MAX_LAG - i);
    }
  }

  /**
   * Returns the best of the maxima in three octaves of lags.
   *
   * @param limited whether their scores are scaled and limited, as in EFR and 12.2, or wrap around
   */
  public int pick(int minLag, boolean limited) {
    int best = score(consider(strongest(4 * minLag, MAX_LAG)), limited);
    for (int shortest = 2 * minLag; shortest >= minLag; shortest /= 2) {
      int candidate = consider(strongest(shortest, 2 * shortest - 1));
      int score = score(candidate, limited);
      if (times(best, SHORT_LAG_BIAS) < score) {
        best = score;
        chosen = candidate;
      }
    }
    return candidateLags[chosen];
  }

  /** Makes a lag a candidate, and returns its number. The first is chosen until one beats it. */
  public int consider(int lag) {
    candidateLags[candidates] = lag;
    candidateEnergies[candidates] = Sums.energy(signal, START - lag, length);
    return candidates++;
  }

  /** Returns the shortest lag with the greatest correlation in a range. */
  private int strongest(int shortest, int longest) {
    return MAX_LAG - KERNELS.lastGreatest(correlations, MAX_LAG - longest, MAX_LAG + 1 - shortest);
  }

  /** Returns a candidate's correlation over the root of its energy. */
  private int score(int candidate, boolean limited) {
    int correlation = candidateCorrelation(candidate);
    int inverse = AcelpMath.inverseSqrt(candidateEnergies[candidate]);
    if (!limited) {
      return (short) times32(correlation, inverse);
    }
    return clip16(scale32(times32(correlation, 2 * inverse), exponent) >> 1);
  }

  /** Returns the correlation at a lag from 16 to 143. */
  public int correlation(int lag) {
    return correlations[MAX_LAG - lag];
  }

  /** Computes the correlation at any lag up to 143. */
  public int computeCorrelation(int lag) {
    if (!fits) {
      return Sums.dotSaturating(0, signal, START, signal, START - lag, length);
    }
    int sum = 0;
    for (int n = START; n < START + length; n++) {
      sum += signal[n] * signal[n - lag];
    }
    return 2 * sum;
  }

  /** Returns the number of candidates. */
  public int candidates() {
    return candidates;
  }

  /** Returns the number of the candidate that won. */
  public int chosen() {
    return chosen;
  }

  /** Returns the correlation at a candidate's lag. */
  public int candidateCorrelation(int candidate) {
    return correlation(candidateLags[candidate]);
  }

  /** Returns the energy of the speech that lies a candidate's lag back. */
  public int candidateEnergy(int candidate) {
    return candidateEnergies[candidate];
  }
}
