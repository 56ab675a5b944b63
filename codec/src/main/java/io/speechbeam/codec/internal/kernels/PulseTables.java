package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Dimensions.SUBFRAME;

import java.util.Arrays;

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
  public static final int MARGIN = 4;

  /** A position whose row of the matrix is zero, for a pulse that does not exist. */
  static final int NO_PULSE = SUBFRAME + MARGIN;

  /** The distance between the rows of the matrix: a power of two, which spares index checks. */
  static final int ROW = 64;

  /** The distance between the rows of {@link #carries}: 16 slots, and more to shift in. */
  static final int CARRY_ROW = 32;

  /** The standards' signs are ±32767. Their product rounds down to this, or to its inverse. */
  static final int EQUAL_SIGNS = 32766;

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
  public final int[] matrix = new int[(NO_PULSE + MARGIN + 1) * ROW];

  /** Whether the {@link #correlation}s of two pulses on each track add up within 16 bits. */
  public boolean sumsFit;

  /** The impulse response in reverse, by slot. */
  public final int[] response = new int[5 * 16];

  /** By slot, the Q15 product of its sign with a positive one. Inverted, with a negative one. */
  final int[] signProducts = new int[5 * 16];

  /** The impulse response in reverse, by position plus {@link #MARGIN}. */
  public final int[] rowResponse = new int[SUBFRAME + 2 * MARGIN];

  /** The signs, 0 or -1, by position plus {@link #MARGIN}. */
  public final int[] rowSigns = new int[SUBFRAME + 2 * MARGIN];

  /** For each row, the unrounded sums of the first track. They start from the rounding's half. */
  final int[] carries = new int[(NO_PULSE + MARGIN + 1) * CARRY_ROW];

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
    this.energy = new int[ROW];
    Arrays.fill(carries, 0x4000);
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
  public static int row(int position) {
    return (position + MARGIN) * ROW;
  }

  /** Copies a value for each position to its slot. Fixed strides spare the index checks. */
  public void toSlots(int[] values, int from, int[] target) {
    if (tracks == 5) {
      for (int place = 0; place < 8; place++) {
        target[place] = values[from + 5 * place];
        target[place + 8] = values[from + 5 * place + 1];
        target[place + 16] = values[from + 5 * place + 2];
        target[place + 24] = values[from + 5 * place + 3];
        target[place + 32] = values[from + 5 * place + 4];
      }
    } else {
      for (int place = 0; place < 10; place++) {
        target[place] = values[from + 4 * place];
        target[place + 16] = values[from + 4 * place + 1];
        target[place + 32] = values[from + 4 * place + 2];
        target[place + 48] = values[from + 4 * place + 3];
      }
    }
  }
}
