package io.speechbeam.transforms.quality.internal;

import java.util.stream.IntStream;

/** The 25 Gaussian critical-band filters of Klatt's and Loizou's spectral measures. */
final class CriticalBands {
  static final int COUNT = 25;

  private static final double[] CENTRES = {
    50, 120, 190, 260, 330, 400, 470, 540, 617.372, 703.378, 798.717, 904.128, 1020.38, 1148.30,
    1288.72, 1442.54, 1610.70, 1794.16, 1993.93, 2211.08, 2446.71, 2701.97, 2978.04, 3276.17,
    3597.63
  };
  private static final double[] WIDTHS = {
    70, 70, 70, 70, 70, 70, 70, 77.3724, 86.0056, 95.3398, 105.411, 116.256, 127.914, 140.423,
    153.823, 168.154, 183.457, 199.776, 217.153, 235.631, 255.255, 276.072, 298.126, 321.465,
    346.136
  };
  private static final int[] FIRST_BINS = new int[COUNT];
  private static final double[][] GAINS = new double[COUNT][];

  static {
    double floor = StrictMath.exp(-30 / 4.606);
    for (int i = 0; i < COUNT; i++) {
      int band = i;
      int[] bins = IntStream.range(0, Dsp.BINS).filter(k -> gain(band, k) > floor).toArray();
      FIRST_BINS[band] = bins[0];
      GAINS[band] = IntStream.of(bins).mapToDouble(k -> gain(band, k)).toArray();
    }
  }

  private CriticalBands() {}

  /** Filters a power spectrum and a magnitude spectrum in one pass. */
  static void apply(double[] power, double[] magnitude, double[] powers, double[] magnitudes) {
    for (int band = 0; band < COUNT; band++) {
      double[] gains = GAINS[band];
      int first = FIRST_BINS[band];
      double powerSum = 0;
      double magnitudeSum = 0;
      for (int k = 0; k < gains.length; k++) {
        powerSum += gains[k] * power[first + k];
        magnitudeSum += gains[k] * magnitude[first + k];
      }
      powers[band] = powerSum;
      magnitudes[band] = magnitudeSum;
    }
  }

  private static double gain(int band, int bin) {
    double distance =
        (bin - Math.floor(Dsp.BINS * CENTRES[band] / 4000)) / (Dsp.BINS * WIDTHS[band] / 4000);
    return 70 / WIDTHS[band] * StrictMath.exp(-11 * distance * distance);
  }
}
