package io.speechbeam.codec.internal.g729;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** The standard's generator of random numbers (clause 4.4.4). */
final class RandomWords implements StreamState {
  private final int firstSeed;
  private int seed;

  RandomWords(int seed) {
    this.firstSeed = seed;
    this.seed = seed;
  }

  /** Returns 16 bits, signed. */
  int next() {
    seed = (short) (seed * 31821 + 13849);
    return seed;
  }

  void restart() {
    seed = firstSeed;
  }

  @Override
  public void exchange(StateExchange state) {
    seed = state.value(seed);
  }
}
