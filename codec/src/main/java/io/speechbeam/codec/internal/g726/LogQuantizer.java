package io.speechbeam.codec.internal.g726;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.pcm.SampleLayouts;

/**
 * The quantizer of one rate (clauses 4.2.2 and 4.2.3), and how each of its levels steers the
 * adaptation. It works on base-2 logarithms in Q7, from which the scale factor has been taken.
 *
 * <p>A code is its level for a positive difference, and the level's complement for a negative one.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are private and never written.
enum LogQuantizer {
  RATE_16(
      Codec.G726_16, new int[] {261}, new int[] {116, 365}, new int[] {-22, 439}, new int[] {0, 7}),
  RATE_24(
      Codec.G726_24,
      new int[] {8, 218, 331},
      new int[] {-2048, 135, 273, 373},
      new int[] {-4, 30, 137, 582},
      new int[] {0, 1, 2, 7}),
  RATE_32(
      Codec.G726_32,
      new int[] {-124, 80, 178, 246, 300, 349, 400},
      new int[] {-2048, 4, 135, 213, 273, 323, 373, 425},
      new int[] {-12, 18, 41, 64, 112, 198, 355, 1122},
      new int[] {0, 0, 0, 1, 1, 1, 3, 7}),
  RATE_40(
      Codec.G726_40,
      new int[] {-122, -16, 68, 139, 198, 250, 298, 339, 378, 413, 445, 475, 502, 528, 553},
      new int[] {-2048, -66, 28, 104, 169, 224, 274, 318, 358, 395, 429, 459, 488, 514, 539, 566},
      new int[] {14, 14, 24, 39, 40, 41, 58, 100, 141, 179, 219, 280, 358, 440, 529, 696},
      new int[] {0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 3, 4, 5, 6, 6});

  private static final LogQuantizer[] BY_BITS = values();

  private final Codec codec;
  private final int[] thresholds;
  private final int[] outputs;
  private final int[] scaleTargets;
  private final int[] activities;
  private final int bits;
  private final FrameLayout layout;

  LogQuantizer(Codec codec, int[] thresholds, int[] outputs, int[] scaleTargets, int[] activities) {
    this.codec = codec;
    this.thresholds = thresholds;
    this.outputs = outputs;
    this.scaleTargets = scaleTargets;
    this.activities = activities;
    this.bits = Integer.numberOfTrailingZeros(2 * outputs.length);
    this.layout = SampleLayouts.of(bits);
  }

  static LogQuantizer of(int bits) {
    return BY_BITS[bits - 2];
  }

  Codec codec() {
    return codec;
  }

  FrameLayout layout() {
    return layout;
  }

  /** Returns the code of a difference, given the Q9 scale factor. */
  int quantize(int difference, int scale) {
    int magnitude = Math.abs(difference);
    int exponent = 31 - Integer.numberOfLeadingZeros(magnitude | 1);
    int log = (exponent << 7) + ((magnitude << 7 >> exponent) & 0x7F) - (scale >> 2);
    int level = 0;
    while (level < thresholds.length && log >= thresholds[level]) {
      level++;
    }
    // Above 16 kbit/s level 0 stands for zero, and is sent as negative so that no code is all
    // zeros.
    boolean negative = difference < 0 || (level == 0 && this != RATE_16);
    return negative ? (1 << bits) - 1 - level : level;
  }

  /** Returns -1 for the code of a negative difference, and otherwise 0. */
  int sign(int code) {
    return code << -bits >> 31;
  }

  int level(int code) {
    return (code ^ sign(code)) & (outputs.length - 1);
  }

  /** Returns the magnitude of the difference that a level stands for. */
  int magnitude(int level, int scale) {
    int log = outputs[level] + (scale >> 2);
    return log < 0 ? 0 : (0x80 + (log & 0x7F)) << 7 >> (14 - (log >> 7));
  }

  /** Returns W(I) in Q4: where this level draws the scale factor. */
  int scaleTarget(int level) {
    return scaleTargets[level];
  }

  /** Returns F(I), from 0 to 7, whose averages tell a steady signal from a changing one. */
  int activity(int level) {
    return activities[level];
  }

  /** Returns the power of two by which the predictor's zeros leak. */
  int leak() {
    return this == RATE_40 ? 9 : 8;
  }
}
