package io.speechbeam.codec.internal.kernels;

/**
 * The rule of every analysis-by-synthesis search: a candidate is better than another if its squared
 * correlation with the target, over its energy, is greater. Of equals, the first stands.
 *
 * <p>The standards compare cross products, one candidate after the other. The vector kernels divide
 * instead, all candidates at once. Rounded division keeps the order of positive quotients, so the
 * best candidate has the greatest float. A candidate's <em>key</em> is that float, with its number
 * in place of the lowest eight bits. A second maximum is taken with those bits inverted. If both
 * name the same candidate, no other comes close to it. If not, or if an energy is not positive, the
 * plain search decides.
 */
public final class BestMatch {
  /** The square before the first candidate, which any with a positive energy beats. */
  public static final int NO_SQUARE = -1;

  /** The energy that goes with {@link #NO_SQUARE}. */
  public static final int NO_ENERGY = 1;

  /** The bits of a key that hold the candidate's number. */
  static final int NUMBER = 0xFF;

  /** Inverts a key's number, and also its sign, so that a negative energy wins and is noticed. */
  static final int INVERT = Integer.MIN_VALUE | NUMBER;

  /** The bits of a quotient by zero. */
  static final int INFINITY = 0x7F80_0000;

  private BestMatch() {}

  /** Returns whether a candidate replaces the best so far. All values have 16 bits. */
  public static boolean beats(int square, int energy, int bestSquare, int bestEnergy) {
    return square * bestEnergy > bestSquare * energy;
  }
}
