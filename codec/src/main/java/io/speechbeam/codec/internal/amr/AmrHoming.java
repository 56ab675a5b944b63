package io.speechbeam.codec.internal.amr;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.acelp.HomingFrame;

/**
 * Recognizes decoder homing frames (TS 26.090 clause 8.4).
 *
 * <p>TS 26.073 tests a frame's bits whatever its type. In a test sequence even a silence descriptor
 * or a frame without data has 244 bits, more than its {@link Frame} keeps, so the reader notes in
 * the frame's flags which tests they pass.
 */
public final class AmrHoming {
  private static final HomingFrame[] BY_MODE = {
    new HomingFrame("amr/homing-frame-4k75", 7),
    new HomingFrame("amr/homing-frame-5k15", 7),
    new HomingFrame("amr/homing-frame-5k90", 7),
    new HomingFrame("amr/homing-frame-6k70", 7),
    new HomingFrame("amr/homing-frame-7k40", 7),
    new HomingFrame("amr/homing-frame-7k95", 8),
    new HomingFrame("amr/homing-frame-10k2", 12),
    new HomingFrame("amr/homing-frame-12k2", 18)
  };

  private AmrHoming() {}

  /** Returns the flags for a frame whose bits, one in each 16-bit word, start at {@code offset}. */
  public static int flags(byte[] words, int offset) {
    int flags = 0;
    for (int index = 0; index < BY_MODE.length; index++) {
      AmrMode mode = AmrMode.ofIndex(index);
      int matching = matchingValues(mode, words, offset);
      flags |= matching >= BY_MODE[index].length(true) ? flag(mode, true) : 0;
      flags |= matching >= BY_MODE[index].length(false) ? flag(mode, false) : 0;
    }
    return flags;
  }

  static boolean matches(Frame frame, AmrMode mode, boolean firstSubframeOnly) {
    if (frame.size() == BY_MODE[mode.index()].length(false)) {
      return BY_MODE[mode.index()].matches(frame.values(), firstSubframeOnly);
    }
    return frame.size() > 0 && (frame.flags() & flag(mode, firstSubframeOnly)) != 0;
  }

  /** The lowest eight flags are left to GSM. */
  private static int flag(AmrMode mode, boolean firstSubframeOnly) {
    return 1 << (mode.index() + (firstSubframeOnly ? 8 : 16));
  }

  private static int matchingValues(AmrMode mode, byte[] words, int offset) {
    FrameLayout layout = AmrLayouts.speech(mode);
    int at = offset;
    for (int i = 0; i < layout.size(); i++) {
      for (int bit = layout.width(i) - 1; bit >= 0; bit--, at += 2) {
        if (words[at] != ((BY_MODE[mode.index()].value(i) >> bit) & 1)) {
          return i;
        }
      }
    }
    return layout.size();
  }
}
