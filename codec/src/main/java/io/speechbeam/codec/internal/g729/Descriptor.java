package io.speechbeam.codec.internal.g729;

import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.AcelpMath;

/**
 * The 15 bits of a silence descriptor: ten for the spectrum, above five for the level (B.4.3).
 * Levels are 4 dB apart up to 12 dB, and 2 dB apart from 16 to 66 dB.
 */
final class Descriptor {
  private static final int LOUDEST = 31;

  /** The Q3 gain of each level. */
  private static final int[] GAINS = Tables.ints("g729/sid-gain");

  // Base-2 logarithms of energies, in Q10: -8, 14 and 65 dB.
  private static final int FAINT = -2721;
  private static final int COARSE = 4762;
  private static final int LOUD = 22111;

  private Descriptor() {}

  /** Returns the descriptor of the half whose values start at {@code at}. */
  static int read(short[] values, int at) {
    return values[at + G729Frames.FIRST_STAGE] << 7 | values[at + G729Frames.SECOND_STAGE] >> 3;
  }

  static void write(int descriptor, short[] values, int at) {
    values[at + G729Frames.FIRST_STAGE] = (short) (descriptor >> 7);
    values[at + G729Frames.SECOND_STAGE] = (short) ((descriptor & 0x7F) << 3);
  }

  static int of(int spectrum, int level) {
    return spectrum << 5 | level;
  }

  static int spectrum(int descriptor) {
    return descriptor >> 5;
  }

  static int level(int descriptor) {
    return descriptor & LOUDEST;
  }

  static int gain(int level) {
    return GAINS[level];
  }

  static int decibels(int level) {
    return level == 0 ? -12 : Math.min(4 * level - 8, 2 * level + 4);
  }

  /** Returns the level of a mean energy that has {@code point} fractional bits (B.4.2.1). */
  static int levelOf(int energy, int point) {
    int log = ((AcelpMath.log2(energy) + 16) >> 5) - (point << 10);
    if (log <= FAINT || log > LOUD) {
      return log <= FAINT ? 0 : LOUDEST;
    }
    // Count steps of 4 dB from -10 dB, or of 2 dB from 3 dB.
    return log <= COARSE
        ? Math.max(((log + 3401) * 24) >> 15, 1)
        : Math.max((((log - 340) * 193) >> 17) - 1, 6);
  }
}
