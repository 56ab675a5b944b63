package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.acelp.Acelp.MAX_LAG;

/**
 * Pitch lags in thirds of a sample, and their indices (clause 3.7.2). A half's first lag is sent
 * outright; the second is sent as its place in a range of ten samples around the first.
 */
final class ThirdLags {
  static final int SHORTEST = 20;

  /** From here on a first lag has no fraction. */
  static final int FIRST_COARSE = 85;

  /** The samples by which the second lag's range reaches past its start. */
  static final int SECOND_SPAN = 9;

  /** The first lag of index 0: 19 1/3. */
  private static final int FIRST_ORIGIN = 58;

  private static final int FIRST_COARSE_INDEX = 3 * FIRST_COARSE - FIRST_ORIGIN;

  private ThirdLags() {}

  /** Returns the nearest whole lag. */
  static int whole(int thirds) {
    return (thirds + 1) / 3;
  }

  /** Returns where a range starts that should start at {@code wanted}, and must hold real lags. */
  static int rangeStart(int wanted, int span) {
    return Math.max(SHORTEST, Math.min(wanted, MAX_LAG - span));
  }

  static int secondRangeStart(int firstThirds) {
    return rangeStart(whole(firstThirds) - 5, SECOND_SPAN);
  }

  static int first(int index) {
    return index < FIRST_COARSE_INDEX
        ? index + FIRST_ORIGIN
        : 3 * (index - FIRST_COARSE_INDEX + FIRST_COARSE);
  }

  static int firstIndex(int thirds) {
    return thirds < 3 * FIRST_COARSE
        ? thirds - FIRST_ORIGIN
        : thirds / 3 - FIRST_COARSE + FIRST_COARSE_INDEX;
  }

  static int second(int index, int firstThirds) {
    return 3 * secondRangeStart(firstThirds) - 2 + index;
  }

  static int secondIndex(int thirds, int firstThirds) {
    return thirds - second(0, firstThirds);
  }
}
