package io.speechbeam.codec.internal.acelp;

import io.speechbeam.codec.internal.Tables;
import java.util.Arrays;

/** The values of a decoder homing frame. */
public final class HomingFrame {
  private final short[] pattern;
  private final int firstSubframeEnd;

  /** Loads a pattern, of which {@code firstSubframeEnd} values precede the second subframe. */
  public HomingFrame(String table, int firstSubframeEnd) {
    this.pattern = Tables.shorts(table);
    this.firstSubframeEnd = firstSubframeEnd;
  }

  /** Returns how many values the whole test or the shortened one looks at. */
  public int length(boolean firstSubframeOnly) {
    return firstSubframeOnly ? firstSubframeEnd : pattern.length;
  }

  /** Returns one of the values. */
  public int value(int parameter) {
    return pattern[parameter];
  }

  /** Returns whether a frame's values pass the whole test or the shortened one. */
  public boolean matches(short[] values, boolean firstSubframeOnly) {
    int length = length(firstSubframeOnly);
    return values[0] == pattern[0] && Arrays.equals(values, 0, length, pattern, 0, length);
  }
}
