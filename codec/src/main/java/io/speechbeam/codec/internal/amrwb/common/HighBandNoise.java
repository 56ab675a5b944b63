package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.FULL_SUBFRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/**
 * The noise that stands for the band above 6.4 kHz, at 16 kHz: as loud as the low band's
 * excitation, and coloured by a filter (G.722.2 clause 6.3).
 */
public final class HighBandNoise implements StreamState {
  /** The order of the filter at 6.60 kbit/s. */
  public static final int LONG_ORDER = 20;

  /** How much of the low band's resonances the noise keeps: 0.6 in Q15. */
  private static final int GAMMA = 19661;

  private static final int AT = WideAllPoleFilter.MEMORY;

  private final WhiteNoise source = new WhiteNoise();
  private final int[] scaled = Wideband.vector();
  private final int[] noise = new int[FULL_SUBFRAME];
  private final int[] weighted = new int[ORDER + 1];
  private final int[] coloured = new int[AT + FULL_SUBFRAME];

  /** Makes a source in its home state. */
  public HighBandNoise() {}

  /**
   * Draws a subframe with twice the level of an excitation that has {@code scale} fractional bits.
   */
  public void draw(int[] excitation, int scale) {
    source.fill(3, noise, 0, FULL_SUBFRAME);
    Blocks.scale(excitation, -3, scaled);
    int energy = Blocks.energy(Blocks.squares(noise, 0, FULL_SUBFRAME));
    amplify(Mantissas.matchingGain(energy, Blocks.energy(scaled), 4 - scale), 0);
  }

  /** Multiplies the noise by a Q15 gain, and then by 2^exponent. */
  public void amplify(int gain, int exponent) {
    Blocks.multiply(noise, 0, gain, 15, noise, 0, FULL_SUBFRAME);
    Blocks.rescale(noise, 0, FULL_SUBFRAME, exponent);
  }

  /** Writes the noise coloured like the low band, whose filter is {@code a}. */
  public void colourLike(int[] a, int[] output, int to) {
    IspConverter.weigh(a, GAMMA, weighted);
    colour(weighted, output, to);
  }

  /** Writes the noise through a filter of either order. The shorter leaves older memory alone. */
  public void colour(int[] a, int[] output, int to) {
    int order = a.length - 1;
    WideAllPoleFilter.apply(a, a[0] >> 1, noise, 0, coloured, AT, FULL_SUBFRAME);
    System.arraycopy(coloured, AT, output, to, FULL_SUBFRAME);
    System.arraycopy(coloured, AT + FULL_SUBFRAME - order, coloured, AT - order, order);
  }

  /** Clears the memory that only the longer filter reads. */
  public void clearOlderMemory() {
    Arrays.fill(coloured, AT - LONG_ORDER, AT - ORDER, 0);
  }

  @Override
  public void exchange(StateExchange state) {
    source.exchange(state);
    state.values(coloured, AT - LONG_ORDER, LONG_ORDER);
  }
}
