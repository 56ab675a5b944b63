package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;

/**
 * What the search of an algebraic codebook reads (TS 26.090 clause 5.7.2), with the signs of the
 * pulses already folded in.
 *
 * <p>Position {@code place * tracks + track} of the subframe has the <em>slot</em> {@code track *
 * stride + place}, so that the candidates of one track lie side by side. Slots without a position
 * hold zero.
 */
public final class PulseTables {
  /** The rows on either side of the matrix that {@link PulseKernels#fillMatrix} may write. */
  static final int MARGIN = 4;

  /** A position whose row of the matrix is zero, for a pulse that does not exist. */
  public static final int NO_PULSE = SUBFRAME + MARGIN;

  /** The number of tracks, 4 or 5. */
  public final int tracks;

  /** The positions on a track. */
  public final int places;

  /** The slots of a track: its places, rounded up to a multiple of 8. */
  public final int stride;

  /** The slots of all tracks. */
  public final int width;

  /** The backward filtered target d, by slot. */
  public final int[] correlation;

  /** The diagonal of the matrix Φ, by slot. */
  public final int[] energy;

  /** 2Φ: a {@link #row} for each position, and a column for each slot. */
  public final int[] matrix;

  /** Whether no sum of the {@link #correlation} of a code vector's pulses can leave 16 bits. */
  public boolean sumsFit;

  /** The impulse response in reverse, by slot. */
  final int[] response;

  /** The Q15 signs of each slot against a positive pulse, then against a negative one. */
  final int[] signProducts;

  /** The impulse response in reverse, by position plus {@link #MARGIN}. */
  final int[] rowResponse = new int[SUBFRAME + 2 * MARGIN];

  /** Where each row's sign products start, by position plus {@link #MARGIN}. */
  final int[] rowSigns = new int[SUBFRAME + 2 * MARGIN];

  /** The unrounded sums of the first track, for each row. */
  final int[] carries;

  /** All ones for each place of a track, zero for its spare slots. */
  final int[] exists;

  private final int[] slots = new int[SUBFRAME];

  /** Makes empty tables for four or five tracks. */
  public PulseTables(int tracks) {
    this.tracks = tracks;
    this.places = SUBFRAME / tracks;
    this.stride = (places + 7) & ~7;
    this.width = tracks * stride;
    this.correlation = new int[width];
    this.energy = new int[width];
    this.matrix = new int[(NO_PULSE + MARGIN + 1) * width];
    this.response = new int[width];
    this.signProducts = new int[2 * width];
    this.carries = new int[(NO_PULSE + MARGIN + 1) * 2 * stride];
    this.exists = new int[stride];
    for (int position = 0; position < SUBFRAME; position++) {
      slots[position] = position % tracks * stride + position / tracks;
      exists[position / tracks] = -1;
    }
  }

  /** Returns a position's slot. */
  public int slot(int position) {
    return slots[position];
  }

  /** Returns where a position's row starts in the {@link #matrix}. */
  public int row(int position) {
    return (position + MARGIN) * width;
  }

  /**
   * Sets what the matrix is made of.
   *
   * @param signs for each position, 0 for a positive pulse and -1 for a negative one
   */
  public void setResponse(int[] impulseResponse, int[] signs) {
    for (int position = 0; position < SUBFRAME; position++) {
      int slot = slots[position];
      int sample = impulseResponse[SUBFRAME - 1 - position];
      int sign = signs[position];
      response[slot] = sample;
      rowResponse[MARGIN + position] = sample;
      // The standards' signs are ±32767, and their product rounds down to 32766 or -32767.
      signProducts[slot] = 32766 ^ sign;
      signProducts[width + slot] = -32767 ^ sign;
      rowSigns[MARGIN + position] = width & sign;
    }
  }
}
