package io.speechbeam.transforms.quality.internal;

/** One frame in critical bands, for the frequency-weighted SNR and the weighted spectral slope. */
final class BandSpectrum {
  private static final int BANDS = CriticalBands.COUNT;
  private static final int SLOPES = BANDS - 1;

  private final double[] magnitude = new double[Dsp.BINS];
  private final double[] shares = new double[BANDS];
  private final double[] shareWeights = new double[BANDS];
  private final double[] levels = new double[BANDS];
  private final double[] slopes = new double[SLOPES];
  private final double[] slopeWeights = new double[SLOPES];

  void analyze(double[] power) {
    for (int k = 0; k < Dsp.BINS; k++) {
      magnitude[k] = Math.sqrt(power[k]);
    }
    double even = 0;
    double odd = 0;
    for (int k = 0; k < Dsp.BINS; k += 2) {
      even += magnitude[k];
      odd += magnitude[k + 1];
    }
    CriticalBands.apply(power, magnitude, levels, shares);
    double highest = -100;
    for (int band = 0; band < BANDS; band++) {
      shares[band] /= even + odd;
      levels[band] = levels[band] > 1e-10 ? Dsp.DECIBELS * Math.log(levels[band]) : -100;
      highest = Math.max(highest, levels[band]);
    }
    for (int i = 0; i < SLOPES; i++) {
      slopes[i] = levels[i + 1] - levels[i];
    }
    weighSlopes(highest);
  }

  /** Adds to the analysis what only a reference needs. */
  void prepareAsReference() {
    double sum = 0;
    for (int band = 0; band < BANDS; band++) {
      shareWeights[band] = Math.pow(shares[band], 0.2);
      sum += shareWeights[band];
    }
    for (int band = 0; band < BANDS; band++) {
      shareWeights[band] /= sum;
    }
  }

  /** Returns the frequency-weighted SNR in dB, not yet limited, with this as the reference. */
  double weightedSnr(BandSpectrum degraded) {
    double sum = 0;
    for (int band = 0; band < BANDS; band++) {
      double share = shares[band];
      double error = share - degraded.shares[band];
      if (share > 0) {
        sum += shareWeights[band] * Math.log(share * share / Math.max(error * error, Dsp.EPSILON));
      }
    }
    return Dsp.DECIBELS * sum;
  }

  double slopeDistance(BandSpectrum other) {
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < SLOPES; i++) {
      double weight = slopeWeights[i] + other.slopeWeights[i];
      double difference = slopes[i] - other.slopes[i];
      sum += weight * difference * difference;
      weights += weight;
    }
    return sum / weights;
  }

  /**
   * Weighs each slope by how near its band is to the highest level and to the nearby peak. Over a
   * rising run the peak is taken one band short of the top, as in Loizou's definition, on which
   * published values depend.
   */
  private void weighSlopes(double highest) {
    for (int first = 0, end = 0; first < SLOPES; first = end) {
      boolean rising = slopes[first] > 0;
      while (end < SLOPES && (slopes[end] > 0) == rising) {
        end++;
      }
      double peak = levels[rising ? end - 1 : first];
      for (int i = first; i < end; i++) {
        slopeWeights[i] = 20 / ((20 + highest - levels[i]) * (1 + peak - levels[i]));
      }
    }
  }
}
