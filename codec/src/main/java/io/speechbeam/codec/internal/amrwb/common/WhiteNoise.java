package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;

/** The standard's 16-bit linear congruential generator. */
public final class WhiteNoise implements StreamState {
  private static final int FACTOR = 31821;
  private static final int INCREMENT = 13849;

  // The n-th number after a seed is seed * FACTORS[n] + INCREMENTS[n], in the upper 16 bits.
  private static final int[] FACTORS = new int[FRAME];
  private static final int[] INCREMENTS = new int[FRAME];

  static {
    for (int n = 0, factor = 1, increment = 0; n < FRAME; n++) {
      factor *= FACTOR;
      increment = increment * FACTOR + INCREMENT;
      FACTORS[n] = factor << 16;
      INCREMENTS[n] = increment << 16;
    }
  }

  private int seed = 21845;

  /** Makes a generator at the start of its sequence. */
  public WhiteNoise() {}

  /** Returns the next number. */
  public int next() {
    seed = (short) (seed * FACTOR + INCREMENT);
    return seed;
  }

  /** Writes up to a frame of numbers, each without its {@code shift} lowest bits. */
  public void fill(int shift, int[] output, int to, int count) {
    Blocks.KERNELS.mix(FACTORS, 0, seed, INCREMENTS, 0, 1, 0, 16 + shift, output, to, count);
    seed = (seed * FACTORS[count - 1] + INCREMENTS[count - 1]) >> 16;
  }

  /**
   * Writes a frame of comfort noise excitation (G.722.2 annex A).
   *
   * @param logEnergy the base-2 logarithm of its level, plus 2, in Q15
   */
  public void excite(int logEnergy, int[] output) {
    int level = AcelpMath.pow2(15 + (logEnergy >> 15), logEnergy & 0x7FFF);
    fill(4, output, 0, FRAME);
    int energy = Blocks.energy(Blocks.squares(output, 0, FRAME));
    int exponent = Mantissas.exponent(energy);
    int gain = times(Mantissas.mantissa(level), Mantissas.inverseRoot(energy, exponent) >> 16);
    // The level is Q16, and the root of a frame's length is 2^4.
    int shift = Mantissas.exponent(level) - 15 + Mantissas.inverseRootExponent(exponent) + 4;
    Blocks.multiply(output, 0, gain, Math.min(15 - Math.min(shift, 0), 31), output, 0, FRAME);
    Blocks.rescale(output, 0, FRAME, Math.max(shift, 0));
  }

  @Override
  public void exchange(StateExchange state) {
    seed = state.value(seed);
  }
}
