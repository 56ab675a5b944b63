package io.speechbeam.codec.internal.amr.encoder;

/** The last fifteen values of a flag, as the bits of an {@code int} with the newest lowest. */
final class Flags {
  private static final int KEPT = 15;

  private Flags() {}

  static int push(int history, boolean flag) {
    return (history << 1 | (flag ? 1 : 0)) & newest(KEPT);
  }

  /** Returns whether the flag was set each of the last {@code count} times. */
  static boolean all(int history, int count) {
    return (~history & newest(count)) == 0;
  }

  /** Returns whether the flag was clear each of the last {@code count} times. */
  static boolean none(int history, int count) {
    return (history & newest(count)) == 0;
  }

  private static int newest(int count) {
    return (1 << count) - 1;
  }
}
