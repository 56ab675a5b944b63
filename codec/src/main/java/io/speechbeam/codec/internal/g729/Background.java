package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.product;
import static io.speechbeam.codec.internal.FixedPoint.scale32;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/** What the voice detector has learnt of the background noise (B.3.2, B.3.3 and B.3.7). */
final class Background implements StreamState {
  /** The halves from which it starts, whatever they hold. */
  static final int FIRST_HALVES = 32;

  /** The least energy is sought in this many blocks of eight halves, and the present block. */
  private static final int BLOCKS = 16;

  private static final int BLOCK = 8;
  private static final int SETTLED = BLOCKS * BLOCK;

  // In Q11 bels: the background starts 10 dB, and 12 dB in the low band, below the first halves.
  private static final int TEN_DB = 2048;
  private static final int TWELVE_DB = 2458;

  /**
   * The Q15 weights of the old and the new value: for the energies, the crossings and the spectrum.
   * The first row serves for 20 updates, each later one for ten, and the last from then on.
   */
  private static final int[][] SMOOTHING = {
    {24576, 8192, 26214, 6554, 19661, 13017},
    {31130, 1638, 30147, 2621, 21299, 11469},
    {31785, 983, 30802, 1966, 22938, 9830},
    {32440, 328, 31457, 1311, 24576, 8192},
    {32604, 164, 32440, 328, 24576, 8192},
    {32604, 164, 32702, 66, 24576, 8192}
  };

  /** The running means. During the first halves, their sums over 32. */
  final HalfFeatures mean = new HalfFeatures();

  private final int[] blockMinima = new int[BLOCKS];
  private int presentMinimum = Short.MAX_VALUE;

  /** The halves so far; past {@link #SETTLED}, only their place in a block is kept. */
  private int halves;

  private int loudFirstHalves;
  private int updates;

  int halves() {
    return halves;
  }

  /** Returns whether the least energy has been watched for its whole span. */
  boolean isSettled() {
    return halves > SETTLED;
  }

  /** Takes note of every half, before it is judged. */
  void observe(HalfFeatures half, boolean audible) {
    if (halves % BLOCK == 0) {
      System.arraycopy(blockMinima, 1, blockMinima, 0, BLOCKS - 1);
      blockMinima[BLOCKS - 1] = presentMinimum;
      presentMinimum = Short.MAX_VALUE;
    }
    halves = halves == SETTLED + BLOCK ? SETTLED + 1 : halves + 1;
    presentMinimum = Math.min(presentMinimum, half.energy);
    if (halves <= FIRST_HALVES && audible) {
      loudFirstHalves++;
      mean.energy += half.energy >> 5;
      mean.crossings += half.crossings >> 5;
      for (int i = 0; i < ORDER; i++) {
        mean.lsf[i] += half.lsf[i] >> 5;
      }
    }
    if (halves == FIRST_HALVES) {
      mean.lowEnergy = firstMean(mean.energy) - TWELVE_DB;
      mean.energy = firstMean(mean.energy) - TEN_DB;
      mean.crossings = firstMean(mean.crossings);
      for (int i = 0; i < ORDER; i++) {
        mean.lsf[i] = firstMean(mean.lsf[i]);
      }
    }
  }

  /** Moves the means towards a half that is like them. */
  void learn(HalfFeatures half) {
    // The standard counts in 16 bits, and so starts again from the first row after a long pause.
    updates = (short) (updates + 1);
    int[] weights = SMOOTHING[Math.max(0, Math.min(updates / 10 - 1, SMOOTHING.length - 1))];
    mean.energy = smooth(mean.energy, half.energy, weights, 0);
    mean.lowEnergy = smooth(mean.lowEnergy, half.lowEnergy, weights, 0);
    mean.crossings = smooth(mean.crossings, half.crossings, weights, 2);
    for (int i = 0; i < ORDER; i++) {
      mean.lsf[i] = smooth(mean.lsf[i], half.lsf[i], weights, 4);
    }
  }

  /** Resets the energy to the recent least if it is far above it, or below it in steady noise. */
  void anchor(boolean steady) {
    int least = presentMinimum;
    for (int minimum : blockMinima) {
      least = Math.min(least, minimum);
    }
    if (isSettled() && ((mean.energy < least && steady) || mean.energy - least > TEN_DB)) {
      mean.energy = least;
      updates = 0;
    }
  }

  /** Multiplies by 32 over the number of halves in the sum, rounded to a Q15 mantissa. */
  private int firstMean(int sum) {
    if (loudFirstHalves == 0) {
      return 0;
    }
    int shift = Integer.numberOfLeadingZeros(loudFirstHalves) - 26;
    int mantissa = clip16(((1 << 21) / (loudFirstHalves << shift) + 1) >> 1);
    return scale32(product(sum, mantissa), shift) >> 16;
  }

  private static int smooth(int mean, int value, int[] weights, int column) {
    return clip16((weights[column] * mean + weights[column + 1] * value) >> 15);
  }

  @Override
  public void exchange(StateExchange state) {
    mean.exchange(state);
    state.values(blockMinima);
    presentMinimum = state.value(presentMinimum);
    halves = state.value(halves);
    loudFirstHalves = state.value(loudFirstHalves);
    updates = state.value(updates);
  }
}
