package io.speechbeam.codec.internal.hr;

import java.util.Random;

/** Seeded inputs for single blocks, from tiny to full scale. */
final class Draws {
  private final Random random;

  Draws(long seed) {
    random = new Random(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  /** Returns a value in [-limit, limit), half the time at one of its ends. */
  int within(int limit) {
    int kind = below(4);
    return kind == 0 ? -limit : kind == 1 ? limit - 1 : below(2 * limit) - limit;
  }

  /** Fills a range with values below a random power of two, or below full scale. */
  int[] fill(int[] values, int from, int count) {
    return fill(values, from, count, 1 << Math.min(below(20), 15));
  }

  int[] fill(int[] values, int from, int count, int limit) {
    for (int i = from; i < from + count; i++) {
      values[i] = within(limit);
    }
    return values;
  }

  int[] vector() {
    return fill(Vselp.newVector(), Vselp.START, Vselp.SUBFRAME);
  }

  /** Returns reflection coefficients, of a flat spectrum up to one that does not fit Q11. */
  int[] reflection() {
    return fill(
        new int[Vselp.ORDER],
        0,
        Vselp.ORDER,
        32767 - below(1 << (4 * (1 + below(3)) + 3)) * 15 / 16);
  }
}
