package io.speechbeam.codec.internal.g726;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The base-2 logarithm of the quantizer's scale, in Q9 (clauses 4.2.4 and 4.2.5). It is a mix of a
 * fast factor, which suits speech, and a slow one, which suits steady signals such as a modem's.
 */
final class ScaleFactor implements StreamState {
  // 1.06 and 10.
  private static final int LEAST = 544;
  private static final int GREATEST = 5120;

  /** Below this scale, 3, the channel counts as idle. */
  private static final int IDLE = 1536;

  /** The {@link #speed} from which only the fast factor counts. */
  private static final int FULL_SPEED = 256;

  private int fast = LEAST;

  /** Q15. */
  private int slow = LEAST << 6;

  /** The fast factor's share, in Q8; it tends to 2 while the signal changes, and else to 0. */
  private int speed;

  // Averages of the levels' activity over about 32 samples, in Q9, and about 128, in Q11.
  private int shortActivity;
  private int longActivity;

  int value() {
    return (slow >> 6) + (fast - (slow >> 6)) * (Math.min(speed, FULL_SPEED) >> 2) / 64;
  }

  /** Returns whether a difference is over 24 times the slow scale, as when a modem changes tone. */
  boolean isJump(int magnitude) {
    int exponent = slow >> 15;
    int limit = exponent > 9 ? 31 << 10 : (32 + ((slow >> 10) & 31)) << exponent;
    return magnitude > (limit + (limit >> 1)) >> 1;
  }

  /** Follows one level, which was quantized with {@code scale}. */
  void adapt(int scale, int target, int activity, boolean tone) {
    fast = Math.max(LEAST, Math.min(scale + (((target << 5) - scale) >> 5), GREATEST));
    slow += fast + (-slow >> 6);
    shortActivity += ((activity << 9) - shortActivity) >> 5;
    longActivity += ((activity << 11) - longActivity) >> 7;
    boolean steady =
        scale >= IDLE && !tone && Math.abs(4 * shortActivity - longActivity) < longActivity >> 3;
    speed += ((steady ? 0 : 2 * FULL_SPEED) - speed) >> 4;
  }

  void hurry() {
    speed = FULL_SPEED;
  }

  @Override
  public void exchange(StateExchange state) {
    fast = state.value(fast);
    slow = state.value(slow);
    speed = state.value(speed);
    shortActivity = state.value(shortActivity);
    longActivity = state.value(longActivity);
  }
}
