package io.speechbeam.codec.internal.g722;

import java.util.Arrays;

/**
 * The quantizer of one band, as tables by code. Thresholds and differences are Q12 multiples of the
 * band's scale.
 *
 * <p>The lower band's predictor and scale follow only the upper four of its six bits, so that a
 * network may take the other two for data. Its output uses all six.
 */
final class BandQuantizer {
  /** Powers of two from 0 to 1 in 32 steps, Q11. */
  private static final int[] POWERS = {
    2048, 2093, 2139, 2186, 2233, 2282, 2332, 2383, 2435, 2489, 2543, 2599, 2656, 2714, 2774, 2834,
    2896, 2960, 3025, 3091, 3158, 3228, 3298, 3371, 3444, 3520, 3597, 3676, 3756, 3838, 3922, 4008
  };

  static final BandQuantizer LOWER = lower();
  static final BandQuantizer UPPER = upper();

  /** The difference that the output gets. */
  final int[] fine;

  /** The difference that the predictor gets. */
  final int[] coarse;

  /** What is added to the Q11 logarithm of the scale. */
  private final int[] growth;

  /** The greatest such logarithm, which gives the scale 2^14. */
  private final int greatestLog;

  /** The scale for each logarithm without its six low bits. */
  final int[] scales;

  /** For each magnitude up to the last threshold: the code if positive, then that if negative. */
  private final byte[] codes;

  private final int lastThreshold;

  /**
   * Makes the tables from lists by level, each from the least magnitude to the greatest.
   *
   * @param thresholds where each level but the first starts
   */
  private BandQuantizer(int bits, int octaves, int[] thresholds, int[] positive, int[] negative) {
    fine = new int[1 << bits];
    coarse = new int[1 << bits];
    growth = new int[1 << bits];
    greatestLog = octaves << 11;
    scales = new int[32 * octaves + 1];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = POWERS[i & 31] << 1 >> (octaves - (i >> 5)) << 2;
    }
    lastThreshold = thresholds[thresholds.length - 1];
    codes = new byte[2 * lastThreshold + 2];
    for (int magnitude = 0, level = 0; magnitude <= lastThreshold; magnitude++) {
      level += magnitude == thresholds[level] ? 1 : 0;
      codes[2 * magnitude] = (byte) positive[level];
      codes[2 * magnitude + 1] = (byte) negative[level];
    }
  }

  /**
   * Returns the code of a difference. The standard finds the first threshold t for which {@code t *
   * scale >> 12} exceeds the magnitude; one division tells the same.
   */
  int quantize(int difference, int scale) {
    int sign = difference >> 31;
    int magnitude = ((difference ^ sign) << 12 | 0xFFF) / scale;
    return codes[2 * Math.min(magnitude, lastThreshold) - sign];
  }

  /** Returns the logarithm of the scale after a code. It leaks by 1/128. */
  int nextLog(int log, int code) {
    return Math.max(0, Math.min(((log * 127) >> 7) + growth[code], greatestLog));
  }

  private static BandQuantizer lower() {
    int[] thresholds = {
      35, 72, 110, 150, 190, 233, 276, 323, 370, 422, 473, 530, 587, 650, 714, 786, 858, 940, 1023,
      1121, 1219, 1339, 1458, 1612, 1765, 1980, 2195, 2557, 2919
    };
    int[] outputs = {
      17, 54, 91, 130, 170, 211, 254, 300, 347, 396, 447, 501, 558, 618, 682, 750, 822, 899, 982,
      1072, 1170, 1279, 1399, 1535, 1689, 1873, 2088, 2376, 2738, 3101
    };
    int[] coarseOutputs = {0, 150, 323, 530, 786, 1121, 1612, 2557};
    int[] growths = {-60, -30, 58, 172, 334, 538, 1198, 3042};
    int[] positive = new int[outputs.length];
    int[] negative = new int[outputs.length];
    Arrays.setAll(positive, level -> 61 - level);
    Arrays.setAll(negative, level -> level < 2 ? 63 - level : 33 - level);
    BandQuantizer band = new BandQuantizer(G722Codec.LOWER_BITS, 9, thresholds, positive, negative);
    for (int level = 0; level < outputs.length; level++) {
      int group = (level + 2) / 4;
      band.define(positive[level], outputs[level], coarseOutputs[group], growths[group]);
      band.define(negative[level], -outputs[level], -coarseOutputs[group], growths[group]);
    }
    // No encoder sends these. Errors can, and they then count as the least negative level.
    for (int code = 0; code < 4; code++) {
      band.define(code, -outputs[0], 0, growths[0]);
    }
    return band;
  }

  private static BandQuantizer upper() {
    BandQuantizer band =
        new BandQuantizer(2, 11, new int[] {564}, new int[] {3, 2}, new int[] {1, 0});
    band.define(0, -926, -926, 798);
    band.define(1, -202, -202, -214);
    band.define(2, 926, 926, 798);
    band.define(3, 202, 202, -214);
    return band;
  }

  private void define(int code, int forOutput, int forPredictor, int logGrowth) {
    fine[code] = forOutput;
    coarse[code] = forPredictor;
    growth[code] = logGrowth;
  }
}
