package io.speechbeam.codec.internal.amrwb.decoder;

import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.amrwb.common.AmrWbLayouts;
import io.speechbeam.codec.internal.amrwb.common.WideMode;
import org.jspecify.annotations.Nullable;

/** A mode's decoder homing frame (G.722.2 clause 8.4). */
final class HomingPattern {
  /** The bits in each number of the tables. */
  private static final int WORD = 15;

  /** Filled on demand. A pattern has only final fields, so threads may race to make it. */
  private static final @Nullable HomingPattern[] BY_MODE =
      new HomingPattern[AmrWbMode.values().length];

  private final int[] expected;
  private final int[] masks;
  private final int shortLength;

  private HomingPattern(AmrWbMode mode) {
    WideMode coding = WideMode.of(mode.index());
    FrameLayout layout = AmrWbLayouts.speech(mode);
    int[] words = Tables.ints("amr-wb/homing-frame-".concat(coding.tableSuffix()));
    expected = new int[layout.size()];
    masks = new int[layout.size()];
    int secondSubframe = 0;
    for (int i = 0, bit = 0; i < layout.size(); i++) {
      for (int end = bit + layout.width(i); bit < end; bit++) {
        expected[i] = expected[i] << 1 | (words[bit / WORD] >> (WORD - 1 - bit % WORD) & 1);
      }
      String name = layout.name(i);
      masks[i] = name.startsWith("GAIN_HIGH_BAND") ? 0 : -1;
      // With the high band's gains, TS 26.173 also masks the bit before the second of them.
      masks[i] &= coding.hasHighBandGain() && name.equals("GAIN_2") ? ~1 : -1;
      secondSubframe = name.equals("LAG_2") ? i : secondSubframe;
    }
    // It has no shortened test at 23.85 kbit/s.
    shortLength = coding.hasHighBandGain() ? layout.size() : secondSubframe;
  }

  static HomingPattern of(AmrWbMode mode) {
    HomingPattern pattern = BY_MODE[mode.index()];
    if (pattern == null) {
      pattern = new HomingPattern(mode);
      BY_MODE[mode.index()] = pattern;
    }
    return pattern;
  }

  boolean matches(short[] values, boolean firstSubframeOnly) {
    int length = firstSubframeOnly ? shortLength : expected.length;
    for (int i = 0; i < length; i++) {
      if (((values[i] ^ expected[i]) & masks[i]) != 0) {
        return false;
      }
    }
    return true;
  }
}
